#include "core/congruence/folding.h"

#include "core/graph/union_find.h"
#include "core/semigroup/member_walk.h"

namespace invcong {

IdempotentList::IdempotentList(const Semigroup& semigroup) {
  for (const DClassId d : semigroup.d_class_ids()) Append(semigroup, d);
}

IdempotentList::IdempotentList(const Semigroup& semigroup, absl::Span<const DClassId> d_classes) {
  for (const DClassId d : d_classes) Append(semigroup, d);
}

void IdempotentList::Append(const Semigroup& semigroup, DClassId d) {
  MemberWalk walk(semigroup);
  for (uint32_t number = 0; number < semigroup.d_class(d).num_idempotents(); ++number) {
    nodes_.emplace(all_.emplace_back(walk.At(d, number)), nodes_.size());
  }
}

WordGraph WordGraphOf(const Semigroup& semigroup, const IdempotentList& list,
                      absl::Span<const Element> letters) {
  WordGraph graph(list.all().size(), letters.size());
  for (WordGraph::Node node = 0; node < graph.num_nodes(); ++node) {
    for (size_t letter = 0; letter < letters.size(); ++letter) {
      graph.SetTarget(node, letter,
                      list.NodeOf(semigroup.table().Conjugate(list.all()[node], letters[letter])));
    }
  }
  return graph;
}

std::vector<WordGraph::Node> TraceByFolding(const Semigroup& semigroup,
                                            absl::Span<const Pair> pairs) {
  const std::vector<Element> letters(semigroup.letters().begin(), semigroup.letters().end());
  const IdempotentList list(semigroup);
  const WordGraph graph = WordGraphOf(semigroup, list, letters);
  UnionFind classes(graph.num_nodes());
  for (const IdempotentId& e : list.all()) {
    for (const Pair& pair : pairs) {
      graph.Fold(list.NodeOf(semigroup.table().Conjugate(e, pair.a)),
                 list.NodeOf(semigroup.table().Conjugate(e, pair.b)), classes);
    }
  }
  std::vector<WordGraph::Node> firsts(graph.num_nodes());
  for (WordGraph::Node node = 0; node < firsts.size(); ++node) firsts[node] = classes.Find(node);
  return firsts;
}

}  // namespace invcong
