// Results, gathered into large writes.

#ifndef CLIENT_CLI_SCRIPT_SETS_OUTPUT_H_
#define CLIENT_CLI_SCRIPT_SETS_OUTPUT_H_

#include <chrono>
#include <cstddef>
#include <string>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "client/cli/script/sets/host.h"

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

  // After text that may come slowly: writes it, unless the last such write was a moment ago.
  absl::Status FlushSoon() {
    const Clock::time_point now = Clock::now();
    if (buffer_.size() < kBufferBytes && now < next_flush_) return absl::OkStatus();
    next_flush_ = now + kMoment;
    return Flush();
  }

  absl::Status Flush() {
    absl::Status status = buffer_.empty() ? absl::OkStatus() : host_.Write(buffer_);
    buffer_.clear();
    return status;
  }

 private:
  using Clock = std::chrono::steady_clock;

  static constexpr std::chrono::milliseconds kMoment{1};
  static constexpr size_t kBufferBytes = size_t{64} << 10;

  Host& host_;
  bool json_;
  std::string buffer_;
  Clock::time_point next_flush_;
};

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_SETS_OUTPUT_H_
