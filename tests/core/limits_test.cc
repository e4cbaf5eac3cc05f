// What the core allocates for wide and numerous generators stays near what it charges.

#include <malloc.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <vector>

#include "common/mutex.h"
#include "core/congruence/special.h"
#include "core/group/perm_group.h"
#include "core/kinds/kinds.h"
#include "tests/support/matchers.h"

namespace invcong::testing {
namespace {

constexpr int64_t kMiB = 1 << 20;

// Looks at the heap whenever it is asked for more.
class WatchingBudget final : public MemoryBudget {
 public:
  explicit WatchingBudget(int64_t limit) : limit_(limit) {}

  absl::Status Charge(size_t bytes) override {
    const MutexLock lock(mutex_);
    uncharged_ = std::max(uncharged_, HeapInUse() - heap_at_start_ - charged_);
    if (charged_ + static_cast<int64_t>(bytes) > limit_) {
      return absl::ResourceExhaustedError("over the budget");
    }
    charged_ += bytes;
    return absl::OkStatus();
  }

  void Release(size_t bytes) override {
    const MutexLock lock(mutex_);
    charged_ -= bytes;
  }

  // The most that was in use without being charged.
  int64_t uncharged() {
    const MutexLock lock(mutex_);
    return uncharged_;
  }

 private:
  static int64_t HeapInUse() {
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
  }

  const int64_t limit_;
  const int64_t heap_at_start_ = HeapInUse();
  Mutex mutex_;
  int64_t charged_ ABSL_GUARDED_BY(mutex_) = 0;
  int64_t uncharged_ ABSL_GUARDED_BY(mutex_) = 0;
};

class Limits : public ::testing::Test {
 protected:
  void SetUp() override {
#if defined(__SANITIZE_ADDRESS__)
    GTEST_SKIP() << "AddressSanitizer has a heap of its own";
#endif
  }
};

TEST_F(Limits, AWideBlockBijectionTakesNoMoreThanIsCharged) {
  const Generators generators = {{Bipartition{std::vector<uint32_t>(400'000)}}};
  const auto budget = std::make_shared<WatchingBudget>(64 * kMiB);
  Progress progress(budget);
  EXPECT_EQ(Must(GenerateSemigroup(generators, progress))->size(), 1);
  EXPECT_LT(budget->uncharged(), 8 * kMiB);
}

TEST_F(Limits, ManyGeneratorsOnDisjointPointsAreRefusedBeforeTheyAreEncoded) {
  Generators generators;
  for (uint32_t i = 0; i < 100'000; ++i) {
    generators.elements.emplace_back(PartialPerm{{2 * i + 1}, {2 * i + 2}});
  }
  const auto budget = std::make_shared<WatchingBudget>(64 * kMiB);
  Progress progress(budget);
  EXPECT_TRUE(absl::IsResourceExhausted(GenerateSemigroup(generators, progress).status()));
  EXPECT_LT(budget->uncharged(), 8 * kMiB);
}

// Otherwise a single sift, which nothing can stop, would take minutes at the largest degree.
TEST_F(Limits, ALongOrbitAmongVeryManyPointsNeedsRoomForItsTransversal) {
  Perm cycle(1'000'000);
  for (Point point = 0; point < cycle.degree(); ++point)
    cycle.Set(point, point / 2000 * 2000 + (point + 1) % 2000);
  // There is room for the generator and the first element of the transversal, but not for another.
  Progress progress(std::make_shared<WatchingBudget>(24 * kMiB));
  EXPECT_TRUE(absl::IsResourceExhausted(PermGroup(cycle.degree()).Add(cycle, progress)));
}

TEST_F(Limits, TheAtomsOfThePointsAreCharged) {
  Generators generators;
  for (uint32_t i = 0; i < 600; ++i)
    generators.elements.emplace_back(PartialPerm{{i + 1}, {i + 1}});
  Progress unlimited;
  const SemigroupPtr semigroup = Must(GenerateSemigroup(generators, unlimited));
  // The word graph of 600 letters on 600 points alone is larger than this.
  Progress progress(std::make_shared<WatchingBudget>(kMiB));
  EXPECT_TRUE(absl::IsResourceExhausted(
      MaximumIdempotentSeparatingCongruence(semigroup, progress).status()));
}

}  // namespace
}  // namespace invcong::testing
