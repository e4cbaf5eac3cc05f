// Results, gathered into large writes.

#ifndef CLIENT_CLI_SCRIPT_OUTPUT_H_
#define CLIENT_CLI_SCRIPT_OUTPUT_H_

#include <cstddef>
#include <string>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "client/cli/script/host.h"

namespace invcong::script {

class Output {
 public:
  Output(Host& host, bool json) : host_(host), json_(json) {}

  bool json() const { return json_; }

  // Append to this, and then end the line.
  std::string& buffer() { return buffer_; }

  absl::Status EndLine() {
    buffer_ += '\n';
    return buffer_.size() < kBufferBytes ? absl::OkStatus() : Flush();
  }

  absl::Status Line(absl::string_view text) {
    buffer_.append(text.data(), text.size());
    return EndLine();
  }

  absl::Status Flush() {
    absl::Status status = buffer_.empty() ? absl::OkStatus() : host_.Write(buffer_);
    buffer_.clear();
    return status;
  }

 private:
  static constexpr size_t kBufferBytes = size_t{64} << 10;

  Host& host_;
  bool json_;
  std::string buffer_;
};

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_OUTPUT_H_
