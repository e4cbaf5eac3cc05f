// Looks again, once a second, at whether a long call may go on. The store is asked on another
// thread, so one that hangs holds up no stream. Used by the thread of its call alone.

#ifndef SERVER_READMISSION_H_
#define SERVER_READMISSION_H_

#include <atomic>
#include <chrono>
#include <functional>
#include <future>
#include <utility>

#include "absl/status/status.h"

namespace invcong {

class Readmission {
 public:
  // It must end soon after its argument fails.
  using Look = std::function<absl::Status(const std::function<absl::Status()>&)>;

  explicit Readmission(Look look) : look_(std::move(look)) {}
  Readmission(const Readmission&) = delete;
  Readmission& operator=(const Readmission&) = delete;
  ~Readmission() { over_ = true; }

  // The last answer. A failure stays.
  absl::Status Check() {
    if (!status_.ok() || Clock::now() < due_) return status_;
    Clock::duration wait{0};
    if (!answer_.valid()) {
      wait = kPromptAnswer;
      answer_ = std::async(std::launch::async, [this] {
        return look_([this] { return over_ ? absl::CancelledError("over") : absl::OkStatus(); });
      });
    }
    if (answer_.wait_for(wait) == std::future_status::ready) {
      status_ = answer_.get();
      due_ = Clock::now() + kInterval;
    }
    return status_;
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr auto kInterval = std::chrono::seconds(1);
  // So that a stream which has waited long for its reader sends nothing more that it may not.
  static constexpr auto kPromptAnswer = std::chrono::milliseconds(250);

  const Look look_;
  Clock::time_point due_ = Clock::now() + kInterval;
  absl::Status status_;
  std::atomic<bool> over_ = false;
  std::future<absl::Status> answer_;  // Last, as its end waits for the thread.
};

}  // namespace invcong

#endif  // SERVER_READMISSION_H_
