// Graph inverse semigroups of finite acyclic graphs.

#ifndef CORE_KINDS_GRAPHS_H_
#define CORE_KINDS_GRAPHS_H_

#include <cstddef>
#include <vector>

#include "core/kinds/digraph.h"
#include "core/kinds/rules.h"

namespace invcong {

// Paths, with those of no edge, are the idempotents other than the zero.
inline constexpr size_t kMaxPaths = 30'000;

// The p q^-1 for paths p and q with the same end, and a zero. A graph with a cycle is refused with
// a witness, and one with too many paths is refused with their number.
absl::StatusOr<SemigroupPtr> GraphInverseSemigroup(const Digraph& graph, Progress& progress);

// The edges, then the vertices, and for a graph with only one vertex also the zero.
std::vector<Literal> GeneratorsOfGraph(const Digraph& graph);

// Words alone say nothing, so Check and Generate refuse them.
template <>
struct Rules<GraphElement> {
  static absl::Status Check(absl::Span<const Literal> /*elements*/) {
    return absl::InvalidArgumentError("elements of a graph inverse semigroup need their semigroup");
  }
  static absl::StatusOr<SemigroupPtr> Generate(const Generators& generators,
                                               Progress& /*progress*/) {
    return Check(generators.elements);
  }
  static uint32_t Rank(const GraphElement& /*idempotent*/, uint32_t held) { return held; }
};

}  // namespace invcong

#endif  // CORE_KINDS_GRAPHS_H_
