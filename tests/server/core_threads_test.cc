// The core on several threads at once. These tests stand beside those of the scheduler so that
// ThreadSanitizer runs them.

#include <chrono>
#include <cstdint>
#include <functional>
#include <future>
#include <memory>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "core/base/parallel.h"
#include "core/congruence/classes.h"
#include "core/kinds/families.h"
#include "core/poset/symmetry.h"
#include "core/semigroup/choice/method_choice.h"
#include "tests/support/budget.h"
#include "tests/support/matchers.h"

namespace invcong::testing {
namespace {

// Runs `task` on four threads at once, and then alone.
void ExpectSameOnFourThreads(const std::function<std::string()>& task) {
  std::vector<std::future<std::string>> running(4);
  for (std::future<std::string>& one : running) one = std::async(std::launch::async, task);
  for (const std::future<std::string>& one : running) one.wait();
  const std::string alone = task();
  for (std::future<std::string>& one : running) EXPECT_EQ(one.get(), alone);
}

// Some members from the middle of the kernel, each of which must belong to it.
std::string ReadFromKernel(const Classes& classes) {
  Progress progress;
  const Congruence& rho = classes.congruence();
  const ElementSet kernel = Must(classes.Kernel(progress));
  std::string text;
  for (int part = 1; part < 5; ++part) {
    ElementSet::Cursor cursor(kernel, kernel.size() * part / 5);
    for (int i = 0; i < 5; ++i) {
      const Element& s = *cursor.Next();
      EXPECT_TRUE(rho.semigroup().Contains(s) && rho.KernelContains(s));
      text += ToString(rho.semigroup().kind().Decode(rho.Representative(s)));
      text += ToString(rho.semigroup().kind().Decode(s));
    }
  }
  return text;
}

// The listing is under way on several threads when the covers end it.
TEST(CoreThreads, ShareASemigroupForWhichTheCoversWereChosen) {
  SetParallelism(3);
  constexpr uint32_t kDegree = 18;
  Progress building;
  const SemigroupPtr s =
      Must(GenerateSemigroup(Must(GeneratorsOfFamily(Family::kSymmetric, kDegree)), building));
  ASSERT_FALSE(s->is_listed());
  const auto collapse = [&] {
    Progress progress;
    const Pair pair = {s->Idempotent(BaseOf(DClassId{2})), s->Idempotent(BaseOf(s->bottom()))};
    const CongruencePtr rho = Must(Congruence::Generate(s, {pair}, progress));
    EXPECT_EQ(rho->num_classes(), BigInt::factorial(kDegree) * (kDegree + 1) + 1);
    return ReadFromKernel(*Must(Classes::Of(rho, progress)));
  };
  ExpectSameOnFourThreads(collapse);
}

// The semigroup is the direct product of I_14 and I_2, and the congruence forgets the first factor.
// So there are enough idempotents with several floors for their sorting to be shared.
TEST(CoreThreads, SortIdempotentsThatAreNotListedIntoBuckets) {
  SetParallelism(3);
  constexpr uint32_t kDegree = 14;
  const auto map = [](const std::vector<std::pair<uint32_t, uint32_t>>& changes) -> Literal {
    std::vector<uint32_t> images(kDegree + 2);
    std::iota(images.begin(), images.end(), 1);
    for (const auto& [point, image] : changes) images[point - 1] = image;
    return PartialPerm::FromImages(images).value();
  };
  std::vector<std::pair<uint32_t, uint32_t>> cycle;
  std::vector<std::pair<uint32_t, uint32_t>> loss;
  for (uint32_t point = 1; point <= kDegree; ++point) {
    cycle.emplace_back(point, point % kDegree + 1);
    loss.emplace_back(point, 0);
  }
  const Generators generators = {
      .elements = {map(cycle), map({{1, 2}, {2, 1}}), map({{1, 0}}),
                   map({{kDegree + 1, kDegree + 2}, {kDegree + 2, kDegree + 1}}),
                   map({{kDegree + 1, 0}})}};
  Progress progress;
  const Method before = ForceMethod(Method::kCovers);
  const SemigroupPtr s = Must(GenerateSemigroup(generators, progress));
  ForceMethod(before);
  ASSERT_FALSE(s->is_listed());

  const Pair pair = {s->Member(map({})).value(), s->Member(map(loss)).value()};
  const CongruencePtr rho = Must(Congruence::Generate(s, {pair}, progress));
  EXPECT_EQ(rho->num_classes(), 7);
  const ClassesPtr classes = Must(Classes::Of(rho, progress));
  EXPECT_GE(progress.total(), Semigroup::kWorthSharing);
  EXPECT_EQ(Must(classes->Kernel(progress)).size(), s->size() / 7 * 4);
  const auto read = [&] { return ReadFromKernel(*classes); };
  ExpectSameOnFourThreads(read);
}

// A search of nauty on a thread of its own, which is held up when it finds its first automorphism.
class HeldSearch {
 public:
  explicit HeldSearch(const ColouredGraph& graph)
      : gate_(std::make_shared<Gate>()),
        progress_(gate_),
        result_(std::async(std::launch::async,
                           [this, &graph] { return SymmetryOf(graph, progress_); })) {}

  // False only if the search cannot get there. The limit of time keeps a failure from hanging.
  bool ArrivesAtGate() {
    return gate_->arrived.get_future().wait_for(std::chrono::minutes(2)) ==
           std::future_status::ready;
  }

  void Cancel() { progress_.Cancel(); }

  absl::StatusOr<Symmetry> Finish() {
    gate_->opened.set_value();
    return result_.get();
  }

 private:
  // The first charge is made before the search, and the second for its first automorphism.
  struct Gate final : MemoryBudget {
    absl::Status Charge(size_t /*bytes*/) override {
      if (++charges == 2) {
        arrived.set_value();
        is_open.wait();
      }
      return absl::OkStatus();
    }
    void Release(size_t /*bytes*/) override {}

    int charges = 0;
    std::promise<void> arrived;
    std::promise<void> opened;
    std::future<void> is_open = opened.get_future();
  };

  std::shared_ptr<Gate> gate_;
  Progress progress_;
  std::future<absl::StatusOr<Symmetry>> result_;
};

ColouredGraph StarWithLeaves(uint32_t count) {
  ColouredGraph star = {.colours = std::vector<uint32_t>(count + 1), .edges = {}};
  star.colours[0] = 1;
  for (uint32_t leaf = 1; leaf <= count; ++leaf) star.edges.emplace_back(0, leaf);
  return star;
}

TEST(CoreThreads, SearchesForSymmetryRunSideBySideAndAreCancelledOneByOne) {
  const ColouredGraph star = StarWithLeaves(12);
  Progress progress;
  const Symmetry alone = Must(SymmetryOf(star, progress));
  HeldSearch cancelled(star);
  EXPECT_TRUE(cancelled.ArrivesAtGate());
  HeldSearch finished(star);
  EXPECT_TRUE(finished.ArrivesAtGate());
  cancelled.Cancel();
  EXPECT_TRUE(absl::IsCancelled(cancelled.Finish().status()));
  const Symmetry beside = Must(finished.Finish());
  EXPECT_EQ(beside.automorphisms, alone.automorphisms);
  EXPECT_EQ(beside.canonical_order, alone.canonical_order);
}

// A worker of the server goes on to other jobs after one was stopped.
TEST(CoreThreads, ASearchThatWasStoppedLeavesNothingBehindOnItsThread) {
  const ColouredGraph star = StarWithLeaves(12);
  Progress progress;
  const Symmetry first = Must(SymmetryOf(star, progress));
  ASSERT_EQ(first.automorphisms.size(), 11);
  for (int charge = 1; charge < 11; ++charge) {
    const auto budget = std::make_shared<TestBudget>();
    Progress stopped(budget);
    budget->progress = &stopped;
    budget->cancel_at = charge;
    EXPECT_TRUE(absl::IsCancelled(SymmetryOf(star, stopped).status()));
    EXPECT_LE(budget->charges, charge + 1);
    EXPECT_EQ(budget->used, 0);
    EXPECT_EQ(Must(SymmetryOf(star, progress)).automorphisms, first.automorphisms);
  }
}

}  // namespace
}  // namespace invcong::testing
