// The standard streams and the files of this process, for scripts and commands.

#ifndef CLIENT_CLI_SYSTEM_HOST_H_
#define CLIENT_CLI_SYSTEM_HOST_H_

#include <string>

#include "absl/status/statusor.h"
#include "client/cli/script/sets/host.h"

namespace invcong {

class SystemHost final : public script::Host {
 public:
  // Fills the place of any standard stream that is closed, so that no other file takes it and gets
  // the output. Make it before anything is opened.
  SystemHost();

  absl::Status Write(absl::string_view bytes) override;
  bool IsTerminal() const override;
  void Warn(absl::string_view message) override;
  absl::Status CheckInterrupt() const override;
  absl::StatusOr<std::string> ReadFile(const std::string& path) override;
  absl::Status WriteFile(const std::string& path, absl::string_view content) override;

  // An error if any output was lost, also what went through stdio.
  absl::Status Finish();

  // Whether the reader has gone, as `head` does. That is no error worth a message.
  bool closed() const { return closed_; }

 private:
  bool closed_ = false;
  absl::Status lost_;
};

}  // namespace invcong

#endif  // CLIENT_CLI_SYSTEM_HOST_H_
