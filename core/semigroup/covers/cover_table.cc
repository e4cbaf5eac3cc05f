#include "core/semigroup/covers/cover_table.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "common/status_macros.h"

namespace invcong {
namespace {

uint32_t NodeOf(DClassId d) { return static_cast<uint32_t>(Index(d) + 1); }
DClassId DClassOf(uint32_t node) { return DClassId{node - 1}; }

Labels AllPlaces(const DescentDiagram& diagram) {
  Labels places(size_t{diagram.graph.nodes[CoverGraph::kTop].rank} + 1);
  std::iota(places.begin(), places.end(), 0);
  return places;
}

// Numbers the paths to one node in the order of their covers. It keeps the last path, so that
// going on to a near one is quick.
class PathNumbering final : public Numbering {
 public:
  PathNumbering(const DescentDiagram& diagram, const Labelling& base, DClassId d)
      : diagram_(diagram), nodes_(diagram.graph.nodes), base_(base), target_(NodeOf(d)) {
    paths_.resize(size_t{target_} + 1);
    paths_[target_].assign(diagram.states[target_].size(), 1);
    for (uint32_t node = target_; node-- > 0;) {
      const auto leads_there = [&](const Cover& cover) { return Leads(cover.node); };
      if (std::ranges::none_of(nodes_[node].covers, leads_there)) continue;
      const DescentDiagram::States& states = diagram.states[node];
      paths_[node].resize(states.size());
      for (uint32_t state = 0; state < states.size(); ++state) {
        for (uint32_t i = states.starts[state]; i < states.starts[state + 1]; ++i) {
          if (const BigInt* paths = PathsAfter(node, i)) paths_[node][state] += *paths;
        }
      }
    }
    path_.push_back({.labels = AllPlaces(diagram)});
  }

  IdempotentId At(const BigInt& number) override {
    if (number == 0) return BaseOf(DClassOf(target_));
    while (depth_ > 0 && (number < path_[depth_].begin || number >= path_[depth_].end)) --depth_;
    while (path_[depth_].node != target_) StepTowards(number);
    return {.d_class = DClassOf(target_),
            .labelling = std::make_shared<Labelling>(path_[depth_].labels, base_.rank())};
  }

  BigInt NumberOf(const IdempotentId& e) const override {
    BigInt number = 0;
    uint32_t state = 0;
    Labels labels = (e.labelling != nullptr ? *e.labelling : base_).labels;
    diagram_.graph.Descend(CoverGraph::kTop, labels, base_.rank(),
                           [&](uint32_t node, size_t cover) {
                             const DescentDiagram::States& states = diagram_.states[node];
                             uint32_t i = states.starts[state];
                             for (; states.steps[i].cover != cover; ++i) {
                               if (const BigInt* paths = PathsAfter(node, i)) number += *paths;
                             }
                             state = states.steps[i].state;
                           });
    return number;
  }

 private:
  struct Station {
    uint32_t node = CoverGraph::kTop;
    uint32_t state = 0;
    BigInt begin = 0;        // The paths that start like this one have the numbers from here
    BigInt end = 0;          // up to here.
    Labels labels{};         // From the places of the kind to those of the node.
    uint32_t step = 0;       // The step that was last taken from here,
    BigInt before_step = 0;  // and the number of its first path.
  };

  bool Leads(uint32_t node) const { return node <= target_ && !paths_[node].empty(); }

  // Null if there are none.
  const BigInt* PathsAfter(uint32_t node, uint32_t step) const {
    const auto [cover, state] = diagram_.states[node].steps[step];
    const uint32_t below = nodes_[node].covers[cover].node;
    return Leads(below) ? &paths_[below][state] : nullptr;
  }

  void StepTowards(const BigInt& number) {
    if (++depth_ == path_.size()) path_.emplace_back();
    Station& from = path_[depth_ - 1];
    Station& to = path_[depth_];
    if (number < from.before_step) Restart(from);
    for (;; ++from.step) {
      const BigInt* paths = PathsAfter(from.node, from.step);
      if (paths == nullptr) continue;
      to.end = from.before_step + *paths;
      if (number < to.end) break;
      from.before_step = to.end;
    }
    const DescentDiagram::Step step = diagram_.states[from.node].steps[from.step];
    const Cover& cover = nodes_[from.node].covers[step.cover];
    to.node = cover.node;
    to.state = step.state;
    to.begin = from.before_step;
    ComposeInto(from.labels, cover.map.labels, to.labels);
    Restart(to);
  }

  void Restart(Station& station) const {
    station.step = diagram_.states[station.node].starts[station.state];
    station.before_step = station.begin;
  }

  const DescentDiagram& diagram_;
  const std::vector<CoverNode>& nodes_;
  const Labelling& base_;
  uint32_t target_;
  std::vector<std::vector<BigInt>> paths_;  // From each state of each node above the target.
  std::vector<Station> path_;
  size_t depth_ = 0;  // Stations after this one are stale.
};

class CoverTable final : public IdempotentTable, private BasePoints, private CoverSource {
 public:
  CoverTable(const Kind& kind, DescentDiagram diagram)
      : kind_(kind), diagram_(std::move(diagram)) {}

  // Must be called first.
  absl::Status Prepare(Progress& progress) {
    RETURN_IF_ERROR(FindBases(progress));
    covers_.resize(bases_.size());
    for (const DClassId d : DClassRange(bases_.size())) {
      for (const Cover& cover : diagram_.graph.nodes[NodeOf(d)].covers) {
        if (!cover.is_leader) continue;
        RETURN_IF_ERROR(progress.Check());
        RETURN_IF_ERROR(diagram_.lease.Grow(BytesOfLabelling()));
        covers_[Index(d)].push_back(
            Find(Composite(bases_[Index(d)].labels, cover.map.labels), cover.map.rank()).value());
      }
    }
    return absl::OkStatus();
  }

  std::optional<IdempotentId> LeftIdempotent(const Element& s) const override {
    TwoSides sides = kind_.Split(s);
    return Find(std::move(sides.left), sides.rank);
  }

  std::optional<IdempotentId> RightIdempotent(const Element& s) const override {
    TwoSides sides = kind_.Split(s);
    return Find(std::move(sides.right), sides.rank);
  }

  IdempotentId Conjugate(const IdempotentId& e, const Element& s) const override {
    const TwoSides sides = kind_.Split(s);
    const TwoSides product = Pushout(Of(e).labels, Of(e).rank(), sides.left, sides.rank);
    return Find(Composite(sides.right, product.right), product.rank).value();
  }

  bool Below(const IdempotentId& e, const IdempotentId& f) const override {
    return IsBelow(Of(e).labels, Of(f));
  }

  uint32_t NextBelow(DClassId d, uint32_t begin, uint32_t end,
                     const IdempotentId& f) const override {
    return begin < end && Below(BaseOf(d), f) ? begin : end;
  }

  bool GroupPart(const IdempotentId& e, const Element& s, const IdempotentId& f,
                 Perm& out) const override {
    TwoSides sides = kind_.Split(s);
    const Labelling left(std::move(sides.left), sides.rank);
    const Labelling right(std::move(sides.right), sides.rank);
    if (!IsBelow(Of(e).labels, left) || !IsBelow(Of(f).labels, right)) return false;
    // Each block of s joins a block of e to one of f. That must be a map, and is then a bijection.
    const Labels from = Composite(left.firsts, Of(e).labels);
    const Labels to = Composite(right.firsts, Of(f).labels);
    Labels map(Of(e).firsts.size());
    for (size_t block = 0; block < from.size(); ++block) map[from[block]] = to[block];
    if (Composite(from, map) != to) return false;
    for (Point point = 0; point < Of(e).rank(); ++point) out.Set(point, map[point + 1] - 1);
    return true;
  }

  void Assemble(const IdempotentId& e, const Perm& g, const IdempotentId& f,
                Element& out) const override {
    kind_.Assemble(Of(e), &g, Of(f), out);
  }

  void Multiplier(const IdempotentId& e, Element& out) const override {
    kind_.Assemble(bases_[Index(e.d_class)], nullptr, Of(e), out);
  }

  std::vector<Point> PointsOf(DClassId d) const override {
    const Labels& firsts = bases_[Index(d)].firsts;
    std::vector<Point> points(firsts.begin() + 1, firsts.end());
    for (Point& point : points) --point;
    return points;
  }

  absl::StatusOr<std::vector<IdempotentId>> Covers(DClassId d,
                                                   Progress& /*progress*/) const override {
    return covers_[Index(d)];
  }

  WayDown way_down() const override { return ByCovers{this}; }
  Origin origin() const override { return Generated{this}; }

  std::unique_ptr<Numbering> Number(DClassId d) const override {
    return std::make_unique<PathNumbering>(diagram_, bases_[Index(d)], d);
  }

  size_t NumberingBytes() const override {
    size_t limbs = 0;
    size_t states = 0;
    for (uint32_t node = 0; node < diagram_.states.size(); ++node) {
      limbs = std::max(limbs, mpz_size(diagram_.counts[node].get_mpz_t()));
      states += diagram_.states[node].size() + 1;
    }
    return states * (2 * sizeof(BigInt) + (limbs + 1) * sizeof(mp_limb_t)) +
           (kind_.num_points() + 2) * BytesOfLabelling();
  }

 private:
  size_t BytesOfLabelling() const {
    return 4 * sizeof(Labelling) + 2 * (kind_.num_points() + 1) * sizeof(Label);
  }

  const Labelling& Of(const IdempotentId& e) const {
    return e.labelling != nullptr ? *e.labelling : bases_[Index(e.d_class)];
  }

  static bool IsBelow(const Labels& labels, const Labelling& f) {
    for (size_t place = 0; place < labels.size(); ++place) {
      if (labels[place] != labels[f.firsts[f.labels[place]]]) return false;
    }
    return true;
  }

  // The base of a node is its first path, which a depth-first search meets first.
  absl::Status FindBases(Progress& progress) {
    struct Visit {
      uint32_t node;
      uint32_t step;
      uint32_t end;
      Labels labels;
    };
    const std::vector<CoverNode>& nodes = diagram_.graph.nodes;
    RETURN_IF_ERROR(diagram_.lease.Grow(nodes.size() * BytesOfLabelling()));
    bases_.resize(nodes.size() - 1);
    std::vector<std::vector<bool>> seen;
    for (const DescentDiagram::States& states : diagram_.states) seen.emplace_back(states.size());
    std::vector<Visit> stack = {
        {CoverGraph::kTop, 0, diagram_.states[CoverGraph::kTop].starts[1], AllPlaces(diagram_)}};
    for (size_t left = bases_.size(); left > 0;) {
      RETURN_IF_ERROR(progress.Check());
      Visit& from = stack.back();
      if (from.step == from.end) {
        stack.pop_back();
        continue;
      }
      const DescentDiagram::Step step = diagram_.states[from.node].steps[from.step++];
      const Cover& cover = nodes[from.node].covers[step.cover];
      if (seen[cover.node][step.state]) continue;
      seen[cover.node][step.state] = true;
      Labels labels = Composite(from.labels, cover.map.labels);
      if (Labelling& base = bases_[Index(DClassOf(cover.node))]; base.labels.empty()) {
        base = Labelling(labels, cover.map.rank());
        --left;
      }
      const std::vector<uint32_t>& starts = diagram_.states[cover.node].starts;
      stack.push_back({cover.node, starts[step.state], starts[step.state + 1], std::move(labels)});
    }
    return absl::OkStatus();
  }

  std::optional<IdempotentId> Find(Labels labels, uint32_t rank) const {
    // The least idempotent is often asked for, and has the longest descent.
    if (rank == bases_.back().rank() && IsBelow(labels, bases_.back())) {
      return BaseOf(static_cast<DClassId>(bases_.size() - 1));
    }
    Labels carried = labels;
    const CoverGraph::Stop stop = diagram_.graph.Descend(CoverGraph::kTop, carried, rank);
    if (!stop.is_base) return std::nullopt;
    const Labels names = FirstPlaces(carried, rank);
    for (Label& label : labels) label = names[label];
    const DClassId d = DClassOf(stop.node);
    if (labels == bases_[Index(d)].labels) return BaseOf(d);
    return IdempotentId{.d_class = d,
                        .labelling = std::make_shared<Labelling>(std::move(labels), rank)};
  }

  const Kind& kind_;
  DescentDiagram diagram_;
  std::vector<Labelling> bases_;                   // By D-class.
  std::vector<std::vector<IdempotentId>> covers_;  // The leading covers of each base.
};

}  // namespace

absl::StatusOr<SemigroupPtr> SemigroupOfDiagram(std::shared_ptr<const Kind> kind, Alphabet alphabet,
                                                DescentDiagram diagram, MemoryLease lease,
                                                Progress& progress) {
  std::vector<DClass> d_classes;
  for (const CoverNode& node : absl::MakeConstSpan(diagram.graph.nodes).subspan(1)) {
    d_classes.push_back({.rank = node.rank, .num_held = 1, .group = node.group});
  }
  std::vector<BigInt> counts(diagram.counts.begin() + 1, diagram.counts.end());
  auto table = std::make_unique<CoverTable>(*kind, std::move(diagram));
  RETURN_IF_ERROR(table->Prepare(progress));
  return std::make_shared<Semigroup>(std::move(kind), std::move(alphabet), std::move(d_classes),
                                     std::move(counts), std::move(table), std::move(lease));
}

}  // namespace invcong
