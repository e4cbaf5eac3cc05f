#ifndef TESTS_SUPPORT_BUDGET_H_
#define TESTS_SUPPORT_BUDGET_H_

#include <atomic>
#include <cstddef>
#include <cstdint>

#include "absl/status/status.h"
#include "core/base/progress.h"

namespace invcong::testing {

// Refuses past a limit, and can cancel a computation from inside it.
struct TestBudget final : MemoryBudget {
  absl::Status Charge(size_t bytes) override {
    if (++charges == cancel_at) progress->Cancel();
    if (used + bytes > limit) return absl::ResourceExhaustedError("over the limit");
    used += bytes;
    return absl::OkStatus();
  }
  void Release(size_t bytes) override { used -= bytes; }

  size_t limit = SIZE_MAX;
  std::atomic<size_t> used = 0;
  std::atomic<int> charges = 0;
  int cancel_at = -1;
  Progress* progress = nullptr;
};

}  // namespace invcong::testing

#endif  // TESTS_SUPPORT_BUDGET_H_
