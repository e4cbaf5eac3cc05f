// The element p q^-1 acts on paths, and takes p w to q w. That is faithful already on the paths
// that stop at a vertex with at most one edge leaving it, and those are the points. They are
// numbered so that the ones that start with p are a run. An element then shifts one run to another,
// and the run of a path is longer than that of any path that continues it.

#include "core/kinds/graphs.h"

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "core/kinds/letters.h"
#include "core/kinds/partial_perms.h"

namespace invcong {
namespace {

// The vertices of the search so far, each with the number of its edges that were followed.
using Trail = std::vector<std::pair<uint32_t, size_t>>;

absl::Status RefuseCycle(const Trail& trail, uint32_t again) {
  constexpr ptrdiff_t kShown = 20;
  const auto first = std::ranges::find(trail, again, &Trail::value_type::first);
  std::string text;
  for (auto step = first; step != trail.end() && step - first <= kShown; ++step) {
    absl::StrAppend(&text, step - first < kShown ? absl::StrCat(step->first + 1) : "...", " -> ");
  }
  return absl::InvalidArgumentError(
      absl::StrCat("the graph has the cycle ", text, again + 1, ", so its semigroup is infinite"));
}

// Each vertex comes after all that it leads to.
absl::StatusOr<std::vector<uint32_t>> FromTheSinks(const Digraph& graph) {
  enum class Visit : uint8_t { kNotYet, kOpen, kDone };
  std::vector<Visit> visits(graph.size());
  std::vector<uint32_t> order;
  Trail trail;
  const auto open = [&](uint32_t v) {
    if (visits[v] != Visit::kNotYet) return;
    visits[v] = Visit::kOpen;
    trail.emplace_back(v, 0);
  };
  for (uint32_t root = 0; root < graph.size(); ++root) {
    for (open(root); !trail.empty();) {
      auto& [v, followed] = trail.back();
      if (followed == graph[v].size()) {
        visits[v] = Visit::kDone;
        order.push_back(v);
        trail.pop_back();
        continue;
      }
      const uint32_t next = graph[v][followed++];
      if (visits[next] == Visit::kOpen) return RefuseCycle(trail, next);
      open(next);
    }
  }
  return order;
}

absl::Status CheckNumberOfPaths(const Digraph& graph, const std::vector<uint32_t>& order) {
  constexpr uint64_t kVast = 1'000'000'000'000'000'000;
  std::vector<uint64_t> from(graph.size(), 1);
  uint64_t total = 0;
  for (const uint32_t v : order) {
    for (const uint32_t next : graph[v]) from[v] = std::min(kVast, from[v] + from[next]);
    total = std::min(kVast, total + from[v]);
  }
  if (total <= kMaxPaths) return absl::OkStatus();
  return absl::ResourceExhaustedError(absl::StrCat("the graph has ",
                                                   total == kVast ? "at least " : "", total,
                                                   " paths, but the limit is ", kMaxPaths));
}

// Where the run of each path lies.
class PathRuns {
 public:
  struct Path {
    uint32_t start = 0;
    uint32_t end = 0;
    Point offset = 0;  // Of its run, within that of `start`.
  };

  PathRuns(const Digraph& graph, const std::vector<uint32_t>& order)
      : lengths_(graph.size()), firsts_({0}), first_edges_({0}) {
    for (const uint32_t v : order) {
      lengths_[v] = graph[v].size() <= 1 ? 1 : 0;
      for (const uint32_t next : graph[v]) lengths_[v] += lengths_[next];
    }
    for (uint32_t v = 0; v < graph.size(); ++v) {
      Point offset = graph[v].size() <= 1 ? 1 : 0;
      for (const uint32_t next : graph[v]) {
        edges_.push_back({.start = v, .end = next, .offset = offset});
        offset += lengths_[next];
      }
      firsts_.push_back(firsts_.back() + lengths_[v]);
      first_edges_.push_back(edges_.size());
    }
  }

  size_t num_vertices() const { return lengths_.size(); }
  size_t num_points() const { return firsts_.back(); }
  Point FirstOf(const Path& path) const { return firsts_[path.start] + path.offset; }
  Point LengthOf(const Path& path) const { return lengths_[path.end]; }

  // Puts the edge with this number, counting from 1, before the path. False if it does not fit.
  bool Prepend(size_t number, std::optional<Path>& path) const {
    if (number == 0 || number > edges_.size()) return false;
    const Path& edge = edges_[number - 1];
    if (path && path->start != edge.end) return false;
    path = path ? Path{edge.start, path->end, edge.offset + path->offset} : edge;
    return true;
  }

  // Appends the numbers of the edges of the path with this run, and returns its end.
  uint32_t AppendEdges(Point first, Point length, std::vector<int32_t>& out) const {
    auto v = static_cast<uint32_t>(std::ranges::upper_bound(firsts_, first) - firsts_.begin() - 1);
    for (Point offset = first - firsts_[v]; lengths_[v] > length;) {
      const auto after =
          std::ranges::upper_bound(edges_.begin() + first_edges_[v],
                                   edges_.begin() + first_edges_[v + 1], offset, {}, &Path::offset);
      out.push_back(static_cast<int32_t>(after - edges_.begin()));
      offset -= after[-1].offset;
      v = after[-1].end;
    }
    return v;
  }

 private:
  std::vector<Point> lengths_;  // These three are by vertex.
  std::vector<Point> firsts_;
  std::vector<uint32_t> first_edges_;
  std::vector<Path> edges_;
};

class GraphKind final : public PartialPermKind {
 public:
  explicit GraphKind(PathRuns runs) : PartialPermKind(runs.num_points()), runs_(std::move(runs)) {}

  std::optional<Element> Encode(const Literal& literal) const override {
    const auto* x = std::get_if<GraphElement>(&literal);
    if (x == nullptr || x->vertex > runs_.num_vertices()) return std::nullopt;
    if (*x == GraphElement()) return Empty();
    std::optional<PathRuns::Path> p;
    std::optional<PathRuns::Path> q;
    for (auto edge = x->edges.rbegin(); edge != x->edges.rend(); ++edge) {
      if (*edge > 0 && !runs_.Prepend(*edge, p)) return std::nullopt;
    }
    for (const int32_t edge : x->edges) {
      if (edge < 0 && !runs_.Prepend(std::abs(edge), q)) return std::nullopt;
    }
    if (p && q && p->end != q->end) return std::nullopt;
    const uint32_t end = p ? p->end : q ? q->end : x->vertex - 1;
    const PathRuns::Path stay = {.start = end, .end = end};
    const Point from = runs_.FirstOf(p.value_or(stay));
    const Point to = runs_.FirstOf(q.value_or(stay));
    Element a = Empty();
    for (Point i = 0; i < runs_.LengthOf(stay); ++i) a.Set(from + i, to + i);
    return a;
  }

  void DecodeInto(const Element& a, Literal& literal) const override {
    auto& x = Reuse<GraphElement>(literal);
    x.edges.clear();
    x.vertex = 0;
    Point first = 0;
    while (first < sink() && a[first] == sink()) ++first;
    if (first == sink()) return;
    Point length = 1;
    while (a[first + length] != sink()) ++length;
    const uint32_t end = runs_.AppendEdges(first, length, x.edges);
    const auto middle = std::ssize(x.edges);
    runs_.AppendEdges(a[first], length, x.edges);
    std::reverse(x.edges.begin() + middle, x.edges.end());
    std::for_each(x.edges.begin() + middle, x.edges.end(), [](int32_t& edge) { edge = -edge; });
    if (x.edges.empty()) x.vertex = end + 1;
  }

 private:
  PathRuns runs_;
};

}  // namespace

std::vector<Literal> GeneratorsOfGraph(const Digraph& graph) {
  std::vector<Literal> generators;
  for (const std::vector<uint32_t>& targets : graph) {
    for (size_t i = 0; i < targets.size(); ++i) {
      generators.emplace_back(GraphElement{.edges = {static_cast<int32_t>(generators.size() + 1)}});
    }
  }
  for (uint32_t v = 1; v <= graph.size(); ++v) generators.emplace_back(GraphElement{.vertex = v});
  // Any other acyclic graph has two vertices, and their product is the zero.
  if (graph.size() == 1) generators.emplace_back(GraphElement());
  return generators;
}

absl::StatusOr<SemigroupPtr> GraphInverseSemigroup(const Digraph& graph, Progress& progress) {
  if (graph.empty()) return absl::InvalidArgumentError("the graph must have a vertex");
  progress.Begin(Phase::kSemigroup, 0);
  size_t size = graph.size();
  for (const std::vector<uint32_t>& targets : graph) size += targets.size();
  MemoryLease lease = progress.NewLease();
  RETURN_IF_ERROR(lease.Grow(48 * size));
  ASSIGN_OR_RETURN(const std::vector<uint32_t> order, FromTheSinks(graph));
  RETURN_IF_ERROR(CheckNumberOfPaths(graph, order));
  const auto kind = std::make_shared<GraphKind>(PathRuns(graph, order));
  RETURN_IF_ERROR(lease.Grow(kind->num_points() * sizeof(uint32_t)));
  const std::vector<Literal> generators = GeneratorsOfGraph(graph);
  const auto letter = [&](size_t i) {
    return CompactLetter(*kind, kind->Encode(generators[i]).value());
  };
  ASSIGN_OR_RETURN(Alphabet alphabet, Alphabet::Of(*kind, generators.size(), letter, progress));
  return ExplorePartialPerms(kind, std::move(alphabet), std::move(lease), progress);
}

}  // namespace invcong
