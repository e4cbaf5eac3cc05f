#include "core/semigroup/covers/descent_diagram.h"

#include <algorithm>
#include <memory>
#include <numeric>
#include <optional>
#include <utility>

#include "absl/container/node_hash_map.h"
#include "common/status_macros.h"
#include "core/semigroup/covers/cover_search.h"

namespace invcong {
namespace {

constexpr uint32_t kNotYet = UINT32_MAX;

// In steps and in bytes, for an entry of a hash table with its small blocks.
constexpr uint64_t kStepsPerEntry = 100;
constexpr size_t kBytesPerEntry = 192;

// Idempotents below a base, by rising number. None is below another.
using Antichain = std::vector<uint32_t>;

// What is kept of a node from when it is first reached until its steps are made.
struct OpenNode {
  Labels order;                       // Its places but 0.
  std::vector<const Cover*> covers;   // Sorted.
  std::optional<PermGroup> in_order;  // Its group with `order` as the base, once that is needed.

  // The covers have the first numbers.
  absl::node_hash_map<Ties, uint32_t> idempotent_numbers;
  std::vector<const Ties*> idempotents;

  absl::node_hash_map<Antichain, uint32_t> state_numbers;
  std::vector<const Antichain*> states;
  std::vector<BigInt> ways;  // The paths from the top to each state.
  MemoryLease lease;
};

// The labels of `map` as they first come up along `order`, but 0.
Labels LabelsAlong(const Labels& order, const Labels& map, uint32_t rank) {
  std::vector<bool> seen(size_t{rank} + 1);
  seen[0] = true;
  Labels labels;
  labels.reserve(rank);
  for (const Label place : order) {
    if (!seen[map[place]]) labels.push_back(map[place]);
    seen[map[place]] = true;
  }
  return labels;
}

// Counts from 1.
Labels PositionsIn(const Labels& order) {
  Labels positions(order.size() + 1);
  for (size_t i = 0; i < order.size(); ++i) positions[order[i]] = static_cast<Label>(i + 1);
  return positions;
}

class StateSearch final : public DiagramMaker {
 public:
  StateSearch(const CoverGraph& graph, Labels places, Progress& progress)
      : nodes_(graph.nodes),
        places_(std::move(places)),
        progress_(progress),
        mapper_(places_.size()),
        leasts_(places_.size()) {
    std::iota(leasts_.begin(), leasts_.end(), 0);
  }

  absl::StatusOr<std::optional<DescentDiagram>> GoOn(uint64_t steps) override {
    if (open_.empty()) RETURN_IF_ERROR(Start());
    for (limit_ += steps; spent_ <= limit_;) {
      if (diagram_.states.size() == node_) RETURN_IF_ERROR(LayOutSteps());
      // What the steps take was spent just now, and may have to wait for a later turn.
      if (spent_ > limit_) break;
      if (diagram_.graph.nodes.back().covers.size() < open_[node_]->covers.size()) {
        RETURN_IF_ERROR(TakeNextCover());
        continue;
      }
      BigInt& count = diagram_.counts.emplace_back();
      for (const BigInt& ways : open_[node_]->ways) count += ways;
      open_[node_] = nullptr;
      if (++node_ == nodes_.size()) return std::move(diagram_);
    }
    return std::nullopt;
  }

 private:
  absl::Status Spend(uint64_t steps) {
    spent_ += steps;
    return progress_.Check();
  }

  absl::Status Start() {
    diagram_.lease = progress_.NewLease();
    RETURN_IF_ERROR(diagram_.lease.Grow(nodes_.size() * 2 * kBytesPerEntry));
    open_.resize(nodes_.size());
    RETURN_IF_ERROR(Open(CoverGraph::kTop));
    RETURN_IF_ERROR(StateOf(*open_[CoverGraph::kTop], {}).status());
    open_[CoverGraph::kTop]->ways[0] = 1;
    return absl::OkStatus();
  }

  // Sorts the covers so that those which merge or lose the earliest places come first.
  absl::Status Open(uint32_t node) {
    if (open_[node] != nullptr) return absl::OkStatus();
    RETURN_IF_ERROR(Spend(kStepsPerEntry + 2 * places_.size()));
    OpenNode& open = *(open_[node] = std::make_unique<OpenNode>());
    open.lease = progress_.NewLease();
    open.order = LabelsAlong(places_, nodes_[node].points, nodes_[node].rank);
    RETURN_IF_ERROR(open.lease.Grow(sizeof(OpenNode) + open.order.size() * sizeof(Label)));
    MemoryLease temporary = progress_.NewLease();
    std::vector<std::pair<Labels, const Cover*>> keyed;
    for (const Cover& cover : nodes_[node].covers) {
      RETURN_IF_ERROR(Spend(kStepsPerEntry + 6 * open.order.size()));
      RETURN_IF_ERROR(temporary.Grow(cover.Bytes()));
      const Labels& map = cover.map.labels;
      keyed.emplace_back(Composite(Composite(open.order, map),
                                   PositionsIn(LabelsAlong(open.order, map, cover.map.rank()))),
                         &cover);
    }
    std::sort(keyed.begin(), keyed.end());
    for (const auto& [key, cover] : keyed) {
      open.covers.push_back(cover);
      RETURN_IF_ERROR(NumberOf(open, cover->ties).status());
    }
    return absl::OkStatus();
  }

  absl::StatusOr<uint32_t> NumberOf(OpenNode& open, const Ties& ties) {
    RETURN_IF_ERROR(Spend(kStepsPerEntry / 2 + 8 * ties.size()));
    const auto [entry, is_new] = open.idempotent_numbers.try_emplace(ties, open.idempotents.size());
    if (is_new) {
      RETURN_IF_ERROR(open.lease.Grow(kBytesPerEntry + ties.size() * sizeof(ties[0])));
      open.idempotents.push_back(&entry->first);
    }
    return entry->second;
  }

  // Leaves the maximal ones of `excluded`, by rising number. Covers are maximal anyway.
  absl::Status Reduce(const OpenNode& open, Antichain& excluded) {
    RETURN_IF_ERROR(Spend(4 * excluded.size()));
    std::sort(excluded.begin(), excluded.end());
    excluded.erase(std::unique(excluded.begin(), excluded.end()), excluded.end());
    for (size_t i = excluded.size(); i-- > 0 && excluded[i] >= open.covers.size();) {
      const Ties& ties = *open.idempotents[excluded[i]];
      RETURN_IF_ERROR(Spend(3 * excluded.size() + 2 * ties.size()));
      for (const auto& [place, least] : ties) leasts_[place] = least;
      const bool is_below = std::ranges::any_of(excluded, [&](uint32_t other) {
        return other != excluded[i] && Respects(leasts_, *open.idempotents[other]);
      });
      for (const auto& [place, least] : ties) leasts_[place] = place;
      if (is_below) excluded.erase(excluded.begin() + static_cast<ptrdiff_t>(i));
    }
    return absl::OkStatus();
  }

  absl::StatusOr<uint32_t> StateOf(OpenNode& open, const Antichain& excluded) {
    RETURN_IF_ERROR(Spend(kStepsPerEntry + excluded.size()));
    const auto [entry, is_new] = open.state_numbers.try_emplace(excluded, open.states.size());
    if (is_new) {
      RETURN_IF_ERROR(open.lease.Grow(kBytesPerEntry + excluded.size() * sizeof(uint32_t)));
      open.states.push_back(&entry->first);
      open.ways.emplace_back();
    }
    return entry->second;
  }

  // Of the maps that the group below allows for `cover`, the one that best keeps the order.
  absl::StatusOr<Labels> TidyMap(const OpenNode& above, const Cover& cover) {
    const PermGroup& group = *nodes_[cover.node].group;
    OpenNode& below = *open_[cover.node];
    if (group.IsTrivial() || below.covers.empty()) return cover.map.labels;
    RETURN_IF_ERROR(Spend(kStepsPerEntry + 10 * above.order.size()));
    const Labels blocks = LabelsAlong(above.order, cover.map.labels, cover.map.rank());
    // It takes each place below to the position of its block in the order above.
    const Perm positions = PermOf(PositionsIn(blocks));
    const Perm wanted = PermOf(PositionsIn(below.order));
    Perm best = wanted;
    if (!group.Contains(wanted * positions.Inverse())) {
      if (!below.in_order) {
        RETURN_IF_ERROR(Spend(StepsForGroup(group.degree())));
        std::vector<Point> base;
        for (const Label place : below.order) base.push_back(place - 1);
        RETURN_IF_ERROR(below.in_order.emplace(group.degree(), std::move(base))
                            .AddAll(group.generators(), progress_, group.Order()));
      }
      best = positions;
      Perm step = best;
      for (const BasicOrbit& level : below.in_order->levels()) {
        size_t least = 0;
        for (size_t i = 1; i < level.size(); ++i) {
          if (best[level.point(i)] < best[level.point(least)]) least = i;
        }
        if (least == 0) continue;
        RETURN_IF_ERROR(Spend(level.size() + group.degree() / 2));
        level.Transversal(least, step);
        step.SetProduct(step, best);
        best = step;
      }
    }
    return Composite(cover.map.labels, LabelsOf(positions * best.Inverse()));
  }

  absl::Status LayOutSteps() {
    const OpenNode& open = *open_[node_];
    RETURN_IF_ERROR(diagram_.lease.Grow(3 * open.states.size() * sizeof(uint32_t)));
    DescentDiagram::States& states = diagram_.states.emplace_back();
    uint64_t count = 0;
    for (const Antichain* excluded : open.states) {
      count += open.covers.size() -
               (std::ranges::lower_bound(*excluded, open.covers.size()) - excluded->begin());
      states.starts.push_back(static_cast<uint32_t>(count));
    }
    if (count > UINT32_MAX) return OutOfMemoryError("a D-class has over 2^32 ways down");
    diagram_.graph.nodes.push_back(
        {.rank = nodes_[node_].rank, .points = {}, .group = nodes_[node_].group, .covers = {}});
    diagram_.graph.nodes.back().covers.reserve(open.covers.size());
    passed_.assign(open.states.size(), 0);
    return Spend(10 * count + 2 * open.covers.size() * open.states.size());
  }

  absl::Status TakeNextCover() {
    DescentDiagram::States& states = diagram_.states.back();
    std::vector<Cover>& taken = diagram_.graph.nodes.back().covers;
    if (taken.empty()) {
      RETURN_IF_ERROR(diagram_.lease.Grow(states.starts.back() * sizeof(DescentDiagram::Step)));
      states.steps.resize(states.starts.back());
    }
    const OpenNode& open = *open_[node_];
    const auto number = static_cast<uint32_t>(taken.size());
    const Cover& cover = *open.covers[number];
    RETURN_IF_ERROR(Open(cover.node));
    RETURN_IF_ERROR(diagram_.lease.Grow(cover.Bytes()));
    ASSIGN_OR_RETURN(Labels map, TidyMap(open, cover));
    taken.emplace_back(cover.node, std::move(map), cover.map.rank()).is_leader = cover.is_leader;
    return StepThrough(open, number, taken.back(), states);
  }

  // Makes the step through the cover with this number from each state that allows it.
  absl::Status StepThrough(const OpenNode& above, uint32_t number, const Cover& cover,
                           DescentDiagram::States& states) {
    OpenNode& below = *open_[cover.node];
    // Nothing is below a node without covers, so all its states are alike.
    const bool is_last = below.covers.empty();
    RETURN_IF_ERROR(Spend(above.idempotents.size() / 4));
    images_.assign(is_last ? 0 : above.idempotents.size(), kNotYet);
    const auto exclude = [&](uint32_t idempotent, Antichain& excluded) -> absl::Status {
      uint32_t& image = images_[idempotent];
      if (image == kNotYet) {
        ASSIGN_OR_RETURN(image, NumberOf(below, mapper_.Image(*above.idempotents[idempotent],
                                                              cover.map.labels)));
      }
      excluded.push_back(image);
      return absl::OkStatus();
    };
    Antichain earlier;
    for (uint32_t i = 0; i < number && !is_last; ++i) RETURN_IF_ERROR(exclude(i, earlier));
    RETURN_IF_ERROR(Reduce(below, earlier));
    uint32_t usual = kNotYet;  // The step of a state that excludes only earlier covers.
    Antichain all;
    for (uint32_t state = 0; state < above.states.size(); ++state) {
      const Antichain& excluded = *above.states[state];
      uint32_t& passed = passed_[state];
      if (passed < excluded.size() && excluded[passed] == number) {
        ++passed;
        continue;
      }
      uint32_t target = usual;
      if (passed < excluded.size() && !is_last) {
        all = earlier;
        for (size_t i = passed; i < excluded.size(); ++i)
          RETURN_IF_ERROR(exclude(excluded[i], all));
        RETURN_IF_ERROR(Reduce(below, all));
        ASSIGN_OR_RETURN(target, StateOf(below, all));
      } else if (usual == kNotYet) {
        ASSIGN_OR_RETURN(usual, StateOf(below, earlier));
        target = usual;
      }
      states.steps[states.starts[state] + number - passed] = {.cover = number, .state = target};
      below.ways[target] += above.ways[state];
    }
    return absl::OkStatus();
  }

  const std::vector<CoverNode>& nodes_;
  Labels places_;
  uint32_t node_ = CoverGraph::kTop;  // Whose steps are being made.
  uint64_t limit_ = 0;
  uint64_t spent_ = 0;
  Progress& progress_;
  DescentDiagram diagram_;
  std::vector<std::unique_ptr<OpenNode>> open_;

  // Scratch space.
  TieMapper mapper_;
  Labels leasts_;                 // The identity between uses.
  std::vector<uint32_t> passed_;  // For each state, how many of its excluded covers are done.
  std::vector<uint32_t> images_;  // Of the idempotents of a node, through one cover.
};

}  // namespace

std::unique_ptr<DiagramMaker> DiagramMaker::Of(const CoverGraph& graph, Labels places,
                                               Progress& progress) {
  return std::make_unique<StateSearch>(graph, std::move(places), progress);
}

}  // namespace invcong
