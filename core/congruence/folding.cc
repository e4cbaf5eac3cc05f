#include "core/congruence/folding.h"

#include "core/graph/union_find.h"

namespace invcong {
namespace {

WordGraph::Node NodeOfConjugate(const Semigroup& semigroup, IdempotentId e, const Element& s) {
  return static_cast<WordGraph::Node>(semigroup.NumberOf(semigroup.table().Conjugate(e, s)));
}

}  // namespace

std::vector<IdempotentId> ListIdempotents(const Semigroup& semigroup) {
  std::vector<IdempotentId> idempotents;
  for (const DClassId d : semigroup.d_class_ids()) {
    for (uint32_t member = 0; member < semigroup.d_class(d).num_idempotents; ++member) {
      idempotents.push_back({d, member});
    }
  }
  return idempotents;
}

WordGraph WordGraphOf(const Semigroup& semigroup, absl::Span<const Element> letters) {
  WordGraph graph(semigroup.num_idempotents(), letters.size());
  WordGraph::Node node = 0;
  for (const IdempotentId e : ListIdempotents(semigroup)) {
    for (size_t letter = 0; letter < letters.size(); ++letter) {
      graph.SetTarget(node, letter, NodeOfConjugate(semigroup, e, letters[letter]));
    }
    ++node;
  }
  return graph;
}

std::vector<WordGraph::Node> TraceByFolding(const Semigroup& semigroup,
                                            absl::Span<const Pair> pairs) {
  const std::vector<Element> letters(semigroup.letters().begin(), semigroup.letters().end());
  const WordGraph graph = WordGraphOf(semigroup, letters);
  UnionFind classes(graph.num_nodes());
  for (const IdempotentId e : ListIdempotents(semigroup)) {
    for (const Pair& pair : pairs) {
      graph.Fold(NodeOfConjugate(semigroup, e, pair.a), NodeOfConjugate(semigroup, e, pair.b),
                 classes);
    }
  }
  std::vector<WordGraph::Node> firsts(graph.num_nodes());
  for (WordGraph::Node node = 0; node < firsts.size(); ++node) firsts[node] = classes.Find(node);
  return firsts;
}

}  // namespace invcong
