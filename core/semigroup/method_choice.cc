#include "core/semigroup/method_choice.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "common/status_macros.h"
#include "core/semigroup/cover_search.h"
#include "core/semigroup/point_orders.h"

namespace invcong {
namespace {

// A unit of effort is about five nanoseconds of listing, and a step about one of the covers.
constexpr uint64_t kFirstMark = 1 << 20;
constexpr uint64_t kFirstAllowance = 1 << 22;
constexpr uint64_t kSecondMark = 1 << 26;
constexpr uint64_t kEffortPerStep = 4;

// From here on listing takes gigabytes, so the covers get an ever larger share.
constexpr uint64_t kHeavyEffort = 1 << 28;

constexpr uint64_t kNoLimit = uint64_t{1} << 60;

// By this the marks rise, and so do the limits within which the orders of the points take turns.
constexpr uint64_t kRise = 4;

std::atomic<Method> forced_method = Method::kChosen;

uint64_t AllowanceFor(const BigInt& effort) {
  const BigInt steps = effort / kEffortPerStep * std::max<BigInt>(1, effort / kHeavyEffort);
  return steps < kNoLimit ? steps.get_ui() : kNoLimit;
}

}  // namespace

// The idempotents that an attempt has counted so far bound the effort of listing from below, and so
// earn it a larger allowance.
class MethodChoice::Attempt {
 public:
  Attempt(const MethodChoice& choice, uint64_t allowance)
      : choice_(choice),
        progress_(choice.progress_),
        allowance_(allowance),
        orders_({PlacesAsNamed(choice.kind_.num_points())}) {}

  // ABORTED if it is given up.
  absl::StatusOr<DescentDiagram> Run() {
    RETURN_IF_ERROR(FindCovers(
        choice_.kind_, choice_.alphabet_, [&](uint64_t steps) { return Spend(steps); }, graph_,
        progress_));
    for (uint64_t limit = 2 * spent_;; limit *= kRise) {
      limit = std::min(limit, allowance_);
      ASSIGN_OR_RETURN(DescentDiagram diagram, Count(limit));
      if (diagram.is_complete) return diagram;
      if (allowance_ < 2 * limit) return absl::AbortedError("");
    }
  }

 private:
  absl::Status Spend(uint64_t steps) {
    spent_ += steps;
    if (spent_ <= allowance_) return progress_.Check();
    RETURN_IF_ERROR(Count(allowance_ / kRise).status());
    return allowance_ < 2 * spent_ ? absl::AbortedError("") : absl::OkStatus();
  }

  // With the first order of the points that is done within `limit`, if any is.
  absl::StatusOr<DescentDiagram> Count(uint64_t limit) {
    for (size_t i = 0; i < 2; ++i) {
      if (i == orders_.size()) {
        ASSIGN_OR_RETURN(orders_.emplace_back(),
                         PlacesAlongLetters(choice_.kind_, choice_.alphabet_, progress_));
      }
      ASSIGN_OR_RETURN(DescentDiagram diagram, DrawDescents(graph_, orders_[i], limit, progress_));
      BigInt effort = 0;
      for (size_t node = CoverGraph::kTop + 1; node < diagram.counts.size(); ++node) {
        effort += diagram.counts[node] * choice_.EffortFor(graph_.nodes[node].rank);
      }
      allowance_ = std::max(allowance_, AllowanceFor(effort));
      if (diagram.is_complete) return diagram;
    }
    return DescentDiagram();
  }

  const MethodChoice& choice_;
  Progress& progress_;
  uint64_t allowance_;
  uint64_t spent_ = 0;
  CoverGraph graph_;
  std::vector<Labels> orders_;
};

Method ForceMethod(Method method) { return forced_method.exchange(method); }

MethodChoice::MethodChoice(const Kind& kind, const Alphabet& alphabet, Progress& progress)
    : kind_(kind),
      alphabet_(alphabet),
      progress_(progress),
      num_letters_(std::min(alphabet.size(), 2 * kind.num_points() + 2)),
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
    absl::StatusOr<DescentDiagram> diagram = Attempt(*this, allowance_).Run();
    if (diagram.ok()) {
      diagram_ = *std::move(diagram);
      end_ = absl::AbortedError("the covers are chosen");
    } else if (absl::IsAborted(diagram.status())) {
      mark_ = std::max(kSecondMark, kRise * mark_);
      allowance_ = AllowanceFor(mark_.load());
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
