#include "core/semigroup/choice/method_choice.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "common/status_macros.h"
#include "core/semigroup/covers/cover_search.h"
#include "core/semigroup/covers/point_orders.h"

namespace invcong {
namespace {

// The listing's work is counted in units of effort, of about ten nanoseconds each, and that of the
// covers in steps, of about one nanosecond. The covers are first tried when the expected effort
// reaches kFirstMark, and may then take kFirstAllowance steps.
constexpr uint64_t kFirstMark = 1 << 20;
constexpr uint64_t kFirstAllowance = 3 << 20;

// A listing of this effort takes gigabytes. Beyond it, the allowance of the covers grows with the
// square of the effort, and not in proportion to it.
constexpr uint64_t kHeavyEffort = 1 << 29;

constexpr uint64_t kNoLimit = uint64_t{1} << 60;

// An attempt may show that the listing will need some effort, because D-classes are large. The
// covers nearly always win in that case, so they get the allowance for this many times the effort.
constexpr uint64_t kEarnedShare = 4;

// Once the covers are found, counting the idempotents seldom fails. So this many steps of counting
// are charged to the allowance as one.
constexpr uint64_t kCountingDiscount = 4;

// Each mark is this many times the one before.
constexpr uint64_t kRise = 4;

std::atomic<Method> forced_method = Method::kChosen;

uint64_t AllowanceFor(const BigInt& effort) {
  const BigInt steps = effort * std::max<BigInt>(1, effort / kHeavyEffort);
  return steps < kNoLimit ? steps.get_ui() : kNoLimit;
}

}  // namespace

// Whenever its allowance runs out, an attempt may earn a larger one by showing that the listing
// would take long.
class MethodChoice::Attempt {
 public:
  Attempt(const MethodChoice& choice, uint64_t allowance)
      : choice_(choice), progress_(choice.progress_), allowance_(allowance) {}

  uint64_t allowance() const { return allowance_; }

  // ABORTED if it is given up.
  absl::StatusOr<DescentDiagram> Run() {
    const Kind& kind = choice_.kind_;
    RETURN_IF_ERROR(FindCovers(
        kind, choice_.alphabet_, [&](uint64_t steps) { return Spend(steps); }, graph_, progress_));
    // The orders of the points take turns, and the first to finish is kept.
    const std::unique_ptr<DiagramMaker> as_named =
        DiagramMaker::Of(graph_, PlacesAsNamed(kind.num_points()), progress_);
    std::unique_ptr<DiagramMaker> along_letters;
    for (size_t turn = 0;; ++turn) {
      if (turn == 1) {
        ASSIGN_OR_RETURN(Labels places, PlacesAlongLetters(kind, choice_.alphabet_, progress_));
        along_letters = DiagramMaker::Of(graph_, std::move(places), progress_);
      }
      const uint64_t steps = kCountingDiscount * spent_ / (turn == 0 ? 2 : 4) + 1;
      RETURN_IF_ERROR(Spend(steps / kCountingDiscount));
      ASSIGN_OR_RETURN(std::optional<DescentDiagram> diagram,
                       (turn % 2 == 0 ? as_named : along_letters)->GoOn(steps));
      if (diagram) return *std::move(diagram);
    }
  }

 private:
  absl::Status Spend(uint64_t steps) {
    spent_ += steps;
    if (spent_ <= allowance_) return progress_.Check();
    const ListingEffort each = choice_.each_;
    const uint64_t for_drawing = allowance_ / 2;
    ASSIGN_OR_RETURN(BigInt effort, EffortByIndependentCovers(graph_, each, progress_));
    if (AllowanceFor(kEarnedShare * effort) < 2 * spent_) {
      ASSIGN_OR_RETURN(effort, EffortByRandomDescents(graph_, each, for_drawing, progress_));
    }
    const uint64_t earned = AllowanceFor(kEarnedShare * effort);
    if (earned < 2 * spent_) return absl::AbortedError("the covers are given up");
    allowance_ = earned;
    return absl::OkStatus();
  }

  const MethodChoice& choice_;
  Progress& progress_;
  uint64_t allowance_;
  uint64_t spent_ = 0;
  CoverGraph graph_;
};

Method ForceMethod(Method method) { return forced_method.exchange(method); }

MethodChoice::MethodChoice(const Kind& kind, const Alphabet& alphabet, uint32_t edge_cost,
                           Progress& progress)
    : kind_(kind),
      alphabet_(alphabet),
      progress_(progress),
      // The listing drops redundant letters, and seldom keeps more than two for each point.
      each_({.for_edges = edge_cost * std::min(alphabet.size(), 2 * kind.num_points() + 2),
             .for_key = kind.num_points() / 8}),
      mark_(kFirstMark),
      allowance_(kFirstAllowance) {
  const Method method = forced_method;
  if (method == Method::kListing || kind.num_points() > kMaxLabelledPoints) {
    mark_ = UINT64_MAX;
  } else if (method == Method::kCovers) {
    mark_ = 0;
    allowance_ = kNoLimit;
  }
}

// The other threads of the listing wait here, and so take no more memory meanwhile.
absl::Status MethodChoice::TryCovers(uint64_t effort) {
  const MutexLock lock(mutex_);
  while (end_.ok() && effort >= mark_) {
    Attempt attempt(*this, allowance_);
    absl::StatusOr<DescentDiagram> diagram = attempt.Run();
    if (diagram.ok()) {
      diagram_ = *std::move(diagram);
      end_ = absl::AbortedError("the covers are chosen");
    } else if (absl::IsAborted(diagram.status())) {
      uint64_t mark = mark_;
      while (mark < kNoLimit && AllowanceFor(mark) < 2 * attempt.allowance()) mark *= kRise;
      allowance_ = AllowanceFor(mark);
      mark_ = mark;
    } else {
      end_ = diagram.status();
    }
  }
  return end_;
}

std::optional<DescentDiagram> MethodChoice::TakeDiagram() {
  const MutexLock lock(mutex_);
  return std::move(diagram_);
}

}  // namespace invcong
