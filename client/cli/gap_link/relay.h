// Makes any call of the API from its name and the text format of its request.

#ifndef CLIENT_CLI_GAP_LINK_RELAY_H_
#define CLIENT_CLI_GAP_LINK_RELAY_H_

#include <set>
#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "client/cli/connection.h"

namespace invcong {

class Relay {
 public:
  explicit Relay(Connection& connection) : connection_(connection) {}

  // A GAP list of the responses: one, or all those of a stream, which is resumed if it breaks.
  absl::StatusOr<std::string> Call(absl::string_view method, const std::string& request_text);

  // Deletes the temporary sessions that it has made and not deleted. What it cannot delete expires.
  void Leave();

 private:
  void NoteSessions(const Connection::Message& request, const Connection::Message& response);

  Connection& connection_;
  std::set<std::string> temporary_sessions_;
};

}  // namespace invcong

#endif  // CLIENT_CLI_GAP_LINK_RELAY_H_
