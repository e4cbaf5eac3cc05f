// Chooses between listing the idempotents and holding only covers. See "Which method" in
// docs/algorithms.md.
//
// The listing starts, and reports its effort. Each time that passes a mark, the covers are tried
// with an allowance of steps, and the first attempt that succeeds ends the listing. The total
// effort, the marks and the outcome of each attempt depend on the generators alone, so the choice
// does too, however the listing is shared between threads. Thread-safe.

#ifndef CORE_SEMIGROUP_CHOICE_METHOD_CHOICE_H_
#define CORE_SEMIGROUP_CHOICE_METHOD_CHOICE_H_

#include <atomic>
#include <cstdint>
#include <optional>

#include "absl/status/status.h"
#include "common/mutex.h"
#include "core/base/progress.h"
#include "core/element/kind.h"
#include "core/semigroup/alphabet.h"
#include "core/semigroup/choice/effort_estimate.h"
#include "core/semigroup/covers/descent_diagram.h"
#include "core/semigroup/listing/listing_watch.h"

namespace invcong {

enum class Method { kChosen, kListing, kCovers };

// For tests and benchmarks: the method of every semigroup that is built from now on. Returns the
// one before. Thread-safe.
Method ForceMethod(Method method);

class MethodChoice final : public ListingWatch {
 public:
  // `edge_cost` is what an edge of the word graph costs, against one for partial permutations.
  MethodChoice(const Kind& kind, const Alphabet& alphabet, uint32_t edge_cost, Progress& progress);

  // Returns an error, and so ends the listing, once the covers have been chosen. Bases do not count
  // as effort, because the covers must find them too.
  absl::Status Report(uint32_t rank, uint64_t count) override {
    const uint64_t more = count * each_.At(rank);
    if (more > 0) effort_.fetch_add(more, std::memory_order_relaxed);
    // The listing is expected to take as much again as it has so far. The sum is read back, because
    // GCC 12 for x86-64 has compiled `fetch_add(more) + more` here as twice the old value.
    const uint64_t effort = more == 0 ? 0 : 2 * effort_.load(std::memory_order_relaxed);
    return effort < mark_.load(std::memory_order_relaxed) ? absl::OkStatus() : TryCovers(effort);
  }

  // What the covers found, if they were chosen. Requires that the listing has ended.
  std::optional<DescentDiagram> TakeDiagram();

 private:
  class Attempt;

  absl::Status TryCovers(uint64_t effort);

  const Kind& kind_;
  const Alphabet& alphabet_;
  Progress& progress_;
  ListingEffort each_;
  std::atomic<uint64_t> effort_ = 0;
  std::atomic<uint64_t> mark_;  // It rises only after a failed attempt.

  Mutex mutex_;
  uint64_t allowance_ ABSL_GUARDED_BY(mutex_);  // For the attempt at the mark.
  absl::Status end_ ABSL_GUARDED_BY(mutex_);
  std::optional<DescentDiagram> diagram_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace invcong

#endif  // CORE_SEMIGROUP_CHOICE_METHOD_CHOICE_H_
