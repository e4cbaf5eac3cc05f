// What a long computation shares with whoever started it: how far it is, whether it should stop,
// and the memory it may use. Thread-safe.

#ifndef CORE_BASE_PROGRESS_H_
#define CORE_BASE_PROGRESS_H_

#include <array>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <map>
#include <memory>
#include <utility>

#include "absl/status/status.h"
#include "core/base/memory.h"

namespace invcong {

enum class Phase {
  kNone,
  kSemigroup,  // Steps are the idempotents found; the total is not known beforehand.
  kTrace,      // From here on, steps are idempotents dealt with.
  kGroups,
  kKernel,
  kLattice,  // Steps are the congruences found; the total is not known beforehand.
};

// As the API and the metrics spell it.
inline const char* PhaseName(Phase phase) {
  constexpr std::array kNames = {"other", "semigroup", "trace", "groups", "kernel", "lattice"};
  return kNames[static_cast<size_t>(phase)];
}

class Progress {
 public:
  using Time = std::chrono::steady_clock::time_point;

  Progress() = default;

  // A `stop_at` makes every check read the clock, so it is for short work.
  explicit Progress(std::shared_ptr<MemoryBudget> budget, Time stop_at = Time::max())
      : budget_(std::move(budget)), stop_at_(stop_at) {}

  // `total` is 0 if it is not known. Only the thread that leads the computation may call this.
  void Begin(Phase phase, uint64_t total) {
    CloseTimer();
    done_.store(0, std::memory_order_relaxed);
    total_.store(total, std::memory_order_relaxed);
    phase_.store(phase, std::memory_order_relaxed);
  }

  // Counts finished steps, then does as Check.
  absl::Status Advance(uint64_t steps) {
    done_.fetch_add(steps, std::memory_order_relaxed);
    return Check();
  }

  // CANCELLED once Cancel was called or the time to stop has come. Cheap enough for any loop that
  // multiplies elements.
  absl::Status Check() const {
    const bool stop = cancelled_.load(std::memory_order_relaxed) ||
                      (stop_at_ != Time::max() && std::chrono::steady_clock::now() >= stop_at_);
    return stop ? absl::CancelledError("cancelled") : absl::OkStatus();
  }

  void Cancel() { cancelled_.store(true, std::memory_order_relaxed); }

  bool is_brief() const { return stop_at_ != Time::max(); }

  MemoryLease NewLease() const { return MemoryLease(budget_); }

  Phase phase() const { return phase_.load(std::memory_order_relaxed); }
  uint64_t done() const { return done_.load(std::memory_order_relaxed); }
  uint64_t total() const { return total_.load(std::memory_order_relaxed); }

  // The time spent in each phase that was begun. For the leading thread, at the end.
  const std::map<Phase, double>& SecondsByPhase() {
    CloseTimer();
    return seconds_;
  }

 private:
  void CloseTimer() {
    const auto now = std::chrono::steady_clock::now();
    const std::chrono::duration<double> spent = now - std::exchange(phase_start_, now);
    if (phase() != Phase::kNone) seconds_[phase()] += spent.count();
  }

  std::chrono::steady_clock::time_point phase_start_;
  std::map<Phase, double> seconds_;
  std::shared_ptr<MemoryBudget> budget_;
  std::atomic<Phase> phase_ = Phase::kNone;
  std::atomic<uint64_t> done_ = 0;
  std::atomic<uint64_t> total_ = 0;
  // On a cache line of its own, as all threads read it all the time.
  alignas(64) std::atomic<bool> cancelled_ = false;
  Time stop_at_ = Time::max();
};

}  // namespace invcong

#endif  // CORE_BASE_PROGRESS_H_
