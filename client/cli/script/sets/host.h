// All that a script can do to the machine that it runs on.

#ifndef CLIENT_CLI_SCRIPT_SETS_HOST_H_
#define CLIENT_CLI_SCRIPT_SETS_HOST_H_

#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace invcong::script {

class Host {
 public:
  virtual ~Host() = default;

  // Results, and whether a person reads them on a terminal.
  virtual absl::Status Write(absl::string_view bytes) = 0;
  virtual bool IsTerminal() const = 0;

  virtual void Warn(absl::string_view message) = 0;

  // CANCELLED after Ctrl-C.
  virtual absl::Status CheckInterrupt() const = 0;

  // A gzipped file is unpacked.
  virtual absl::StatusOr<std::string> ReadFile(const std::string& path) = 0;
  virtual absl::Status WriteFile(const std::string& path, absl::string_view content) = 0;
};

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_SETS_HOST_H_
