#include "core/group/random_chain.h"

#include <algorithm>
#include <bit>
#include <deque>
#include <optional>
#include <utility>

#include "common/status_macros.h"
#include "core/group/orbits.h"
#include "core/group/random_elements.h"
#include "core/group/verification.h"

namespace invcong {
namespace {

// A level is taken as complete, until it is verified, after so many members in a row.
constexpr int kEnoughMembers = 3;

// Each generator costs sifts in the verification, so more are replaced by random elements.
constexpr size_t kMaxGivenGenerators = 4;

// What the first generators of a level miss costs one more in each level below it.
constexpr size_t kFirstGenerators = 3;

// A short chain is cheap even with many generators.
constexpr size_t kSpareLevels = 16;

class RandomChain {
 public:
  RandomChain(size_t degree, const ChainFacts& facts, Progress& progress)
      : degree_(degree), facts_(facts), progress_(progress) {}

  absl::StatusOr<std::vector<BasicOrbit>> Build(absl::Span<const Perm> generators) {
    for (const Point base : facts_.base_prefix) RETURN_IF_ERROR(AddLevel(base));
    std::vector<Perm> first;
    if (generators.size() <= kMaxGivenGenerators) {
      first.assign(generators.begin(), generators.end());
    } else {
      ASSIGN_OR_RETURN(RandomElements random, RandomElements::Of(generators, progress_));
      first = {generators[0], random.Next(), random.Next()};
    }
    RETURN_IF_ERROR(Enlarge(0, first));
    RETURN_IF_ERROR(Guess(0, 0));
    for (const Perm& g : generators) {
      RETURN_IF_ERROR(progress_.Check());
      if (IsOver() || IsMember(g, 0)) continue;
      ASSIGN_OR_RETURN(const size_t last, Insert(g, 0));
      RETURN_IF_ERROR(Guess(last, 0));
    }
    RETURN_IF_ERROR(Prove());
    if (!reached_bound_ && IsGivenUp()) return std::vector<BasicOrbit>();
    for (BasicOrbit& level : levels_) level.SetComplete();
    return std::move(levels_);
  }

 private:
  struct Guesses {
    std::optional<RandomElements> random;  // Of the group of the level.
    int members = 0;
  };

  bool IsGivenUp() const {
    return num_generators_ > facts_.generators_per_level * (levels_.size() + kSpareLevels);
  }
  bool IsOver() const { return reached_bound_ || IsGivenUp(); }

  absl::Status AddLevel(Point base) {
    ASSIGN_OR_RETURN(BasicOrbit level, BasicOrbit::MakeShallow(base, degree_, progress_));
    levels_.push_back(std::move(level));
    guesses_.emplace_back();
    return absl::OkStatus();
  }

  absl::StatusOr<Perm> Draw(size_t level) {
    std::optional<RandomElements>& random = guesses_[level].random;
    if (!random) {
      ASSIGN_OR_RETURN(random,
                       RandomElements::Of(levels_[level].generators(), progress_, level > 0));
    }
    return random.value().Next();
  }

  // The first of `generators` is not a member. A new base point is taken from the longest orbit,
  // which the verification of the level above gains most from.
  absl::Status Enlarge(size_t index, absl::Span<const Perm> generators) {
    if (index == levels_.size()) {
      const std::vector<std::vector<Point>> orbits = MovedOrbits(generators);
      RETURN_IF_ERROR(AddLevel(std::ranges::max_element(orbits, {}, std::ranges::size)->front()));
    }
    BasicOrbit& level = levels_[index];
    for (const Perm& g : generators) {
      if (!g.IsIdentity()) RETURN_IF_ERROR(level.AddGenerator(g));
    }
    num_generators_ += generators.size();
    guesses_[index] = {};
    std::vector<bool> seen(degree_);
    const size_t size = MarkOrbit(level.point(0), level.generators(), seen).size();
    if (size == level.size()) return absl::OkStatus();
    // With a shortcut for each doubling, the tree has a depth of three to five.
    const size_t doublings = std::bit_width(size / level.size());
    for (size_t i = 2; level.HasTree() && i < doublings; ++i) {
      ASSIGN_OR_RETURN(const Perm shortcut, Draw(index));
      RETURN_IF_ERROR(level.AddShortcut(shortcut));
    }
    RETURN_IF_ERROR(level.Close(progress_));
    if (facts_.bound == 0) return absl::OkStatus();
    // The product of the orbits is never more than the order.
    BigInt order = 1;
    for (const BasicOrbit& each : levels_) order *= each.size();
    reached_bound_ = order == facts_.bound;
    return absl::OkStatus();
  }

  // A yes is certain even if the levels are not complete.
  bool IsMember(Perm g, size_t from) const {
    return std::all_of(levels_.begin() + static_cast<ptrdiff_t>(from), levels_.end(),
                       [&](const BasicOrbit& level) { return level.Strip(g); }) &&
           g.IsIdentity();
  }

  // The next element of the stabiliser to try, or nothing if the level seems complete.
  absl::StatusOr<std::optional<Perm>> NextToTry(size_t index) {
    BasicOrbit& level = levels_[index];
    Perm g(degree_);
    if (level.IsTiny()) {
      int64_t unlimited = INT64_MAX;
      ASSIGN_OR_RETURN(const auto edge, level.NextLoop(unlimited, progress_));
      if (!edge) return std::nullopt;
      level.Transversal(edge->position, g);
      g.SetProduct(g, level.generators()[edge->generator]);
    } else if (guesses_[index].members++ < kEnoughMembers) {
      ASSIGN_OR_RETURN(g, Draw(index));
    } else {
      return std::nullopt;
    }
    level.Strip(g);
    return g;
  }

  // Gives `g`, which is not a member, to the level `index`, and what is left of it to each level
  // that it sifts on to. Returns the last of them.
  absl::StatusOr<size_t> Insert(Perm g, size_t index) {
    for (;; ++index) {
      RETURN_IF_ERROR(progress_.Check());
      const bool is_first = index == levels_.size() || levels_[index].generators().empty();
      std::vector<Perm> generators = {g};
      const bool passes = !is_first && levels_[index].Strip(g);
      while (is_first && index > 0 && !levels_[index - 1].IsTiny() &&
             generators.size() < kFirstGenerators) {
        ASSIGN_OR_RETURN(generators.emplace_back(), Draw(index - 1));
        levels_[index - 1].Strip(generators.back());
      }
      RETURN_IF_ERROR(Enlarge(index, generators));
      if (!passes || IsOver()) return index;
    }
  }

  // From the level `index` up to `top`, gives those below what random elements show that they lack.
  absl::Status Guess(size_t index, size_t top) {
    while (!IsOver()) {
      RETURN_IF_ERROR(progress_.Check());
      ASSIGN_OR_RETURN(std::optional<Perm> g, NextToTry(index));
      if (!g && index == top) break;
      if (!g) {
        --index;
      } else if (!IsMember(*g, index + 1)) {
        guesses_[index].members = 0;
        ASSIGN_OR_RETURN(index, Insert(*std::move(g), index + 1));
      }
    }
    return absl::OkStatus();
  }

  // From the bottom up. A level that is verified stays so until it is given a generator.
  absl::Status Prove() {
    for (size_t done = 0; done < levels_.size() && !IsOver();) {
      const size_t index = levels_.size() - 1 - done;
      std::optional<Perm> missing;
      if (!levels_[index].IsComplete()) {
        ASSIGN_OR_RETURN(missing, FindMissingElement(absl::MakeConstSpan(levels_).subspan(index),
                                                     facts_.is_base, progress_));
      }
      if (!missing) {
        levels_[index].SetComplete();
        ++done;
        continue;
      }
      ASSIGN_OR_RETURN(const size_t last, Insert(*std::move(missing), index + 1));
      guesses_[index].members = 0;
      RETURN_IF_ERROR(Guess(last, index));
      done = 0;
    }
    return absl::OkStatus();
  }

  size_t degree_;
  const ChainFacts& facts_;
  Progress& progress_;
  std::vector<BasicOrbit> levels_;
  std::deque<Guesses> guesses_;  // For each level.
  size_t num_generators_ = 0;
  bool reached_bound_ = false;
};

}  // namespace

absl::StatusOr<std::vector<BasicOrbit>> BuildRandomChain(absl::Span<const Perm> generators,
                                                         const ChainFacts& facts,
                                                         Progress& progress) {
  return RandomChain(generators[0].degree(), facts, progress).Build(generators);
}

}  // namespace invcong
