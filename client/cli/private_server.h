#ifndef CLIENT_CLI_PRIVATE_SERVER_H_
#define CLIENT_CLI_PRIVATE_SERVER_H_

#include <memory>
#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "common/process.h"

namespace invcong {

// An invcongd for this process alone, on a socket in a folder that only its user can enter. It ends
// when its standard input does, and so with this process, however that ends.
class PrivateServer {
 public:
  // With an empty `data_dir` it keeps its sessions in memory. It is killed if it hangs as it
  // starts, or is slow to end.
  static absl::StatusOr<std::unique_ptr<PrivateServer>> Start(const std::string& data_dir);

  PrivateServer(std::string address, File lifeline, File output, Process process)
      : address_(std::move(address)),
        lifeline_(std::move(lifeline)),
        output_(std::move(output)),
        process_(std::move(process)) {}
  ~PrivateServer();

  const std::string& address() const { return address_; }

 private:
  std::string address_;
  File lifeline_;
  File output_;  // Ends when the server does.
  Process process_;
};

// The folder "invcong" in the base directory that the XDG `variable` names, or else in
// ~/`fallback`. Empty if there is neither.
std::string UserFolder(const char* variable, const char* fallback);

}  // namespace invcong

#endif  // CLIENT_CLI_PRIVATE_SERVER_H_
