// How long one use of the database may wait, and for what. It belongs to one thread.

#ifndef SERVER_STORE_PATIENCE_H_
#define SERVER_STORE_PATIENCE_H_

#include <atomic>
#include <chrono>
#include <cstddef>
#include <functional>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"

namespace invcong {

enum class Pace {
  kCall,     // Tries a lock again and again, and lets others have the connection in between.
  kBrief,    // Tries once, for what can be left undone.
  kCommand,  // Keeps its place in the queue for a lock, as nobody else needs its connection.
};

// What the user of a database says about one use of it.
struct Terms {
  // Polled while waiting. Its error ends the wait, and is the result.
  std::function<absl::Status()> check{};
  Pace pace = Pace::kCall;
  // The most that one statement reads, writes or deletes, for which it is given more time.
  size_t bytes = 0;
  // More time still, for statements that work on whole tables.
  std::chrono::seconds work{0};
};

class Patience {
 public:
  using Clock = std::chrono::steady_clock;
  using Duration = std::chrono::milliseconds;

  // How often a wait calls Check.
  static constexpr Duration kPollInterval{20};
  // One try at a lock.
  static constexpr Duration kLockTry{250};

  // `closing` may be null.
  explicit Patience(Duration bound, Terms terms = {}, const std::atomic<bool>* closing = nullptr);

  // Fails once the caller has gone or the database is closing.
  absl::Status Check() const;

  // Whether the time for getting a connection and locks, which runs from the start, is over.
  bool IsSpent() const { return Clock::now() >= spent_at_; }
  // The same, if it runs anew from `moved_at`. Brief patience is not renewed.
  bool IsSpent(Clock::time_point moved_at) const {
    return IsSpent() && (terms_.pace == Pace::kBrief || Clock::now() >= moved_at + allowance_);
  }

  // How long a statement may wait for a lock, how long the database may be silent about it, and how
  // long we may be silent within a transaction.
  Duration for_lock() const { return terms_.pace == Pace::kCommand ? allowance_ : kLockTry; }
  Duration for_statement() const { return allowance_ + terms_.work; }
  Duration for_pause() const { return allowance_; }

  static absl::Status GaveUp(absl::string_view waiting_for);

 private:
  Terms terms_;
  const std::atomic<bool>* closing_;
  Duration allowance_;
  Clock::time_point spent_at_;
};

}  // namespace invcong

#endif  // SERVER_STORE_PATIENCE_H_
