// The E-unitary semigroups of McAlister triples (G, X, Y).

#ifndef CORE_KINDS_TRIPLES_H_
#define CORE_KINDS_TRIPLES_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/kinds/digraph.h"
#include "core/kinds/rules.h"

namespace invcong {

inline constexpr size_t kMaxTripleVertices = 4096;

struct McAlisterTriple {
  std::vector<Permutation> group;     // Generators. The point v + 1 is the vertex v.
  Digraph order;                      // There is an edge from a to b if b <= a.
  std::vector<uint32_t> semilattice;  // Vertices of `order`.
};

// The pairs (a, g) with both a and a^g in the semilattice, where (a, g)(b, h) is the meet of a and
// b^(g^-1), with g h. What is not a triple is refused with the condition that fails and a witness.
absl::StatusOr<SemigroupPtr> SemigroupOfTriple(const McAlisterTriple& triple, Progress& progress);

// Pairs alone say nothing, so Check and Generate refuse them.
template <>
struct Rules<TripleElement> {
  static absl::Status Check(absl::Span<const Literal> /*elements*/) {
    return absl::InvalidArgumentError(
        "elements of a McAlister triple semigroup need their semigroup");
  }
  static absl::StatusOr<SemigroupPtr> Generate(const Generators& generators,
                                               Progress& /*progress*/) {
    return Check(generators.elements);
  }
  static uint32_t Rank(const TripleElement& /*idempotent*/, uint32_t held) { return held; }
};

}  // namespace invcong

#endif  // CORE_KINDS_TRIPLES_H_
