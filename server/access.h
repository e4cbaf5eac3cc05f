// Who a caller is, and what they may do. Both are read from the store for every call.

#ifndef SERVER_ACCESS_H_
#define SERVER_ACCESS_H_

#include <cstdint>
#include <string>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "server/call.h"
#include "server/store/tokens.h"

namespace invcong {

struct Credentials {
  std::string authorization;  // The header.
  std::string session;
};

class Access {
 public:
  Access(Tokens& tokens, int64_t session_ttl_seconds)
      : tokens_(tokens), session_ttl_seconds_(session_ttl_seconds) {}

  // Sets the caller's user and token from the header. It needs nothing of the request's message.
  absl::Status Authenticate(absl::string_view authorization, Call& call) const;

  // Sets the session of an authenticated call, unless `needed` is kNone. If the call has a session
  // already, that must still be the one of this name.
  absl::Status Authorise(const std::string& session_name, Role needed, Call& call) const;

  // Both.
  absl::Status Admit(const Credentials& credentials, Role needed, Call& call) const;

 private:
  Tokens& tokens_;
  int64_t session_ttl_seconds_;
};

}  // namespace invcong

#endif  // SERVER_ACCESS_H_
