// The word graph of a semigroup (I2) and the trace as the paper computes it (T1-T2). Both take
// O(|E| |X|) memory, which Trace does without, so they serve for pictures and as the reference that
// Trace is tested against. Both require few idempotents.

#ifndef CORE_CONGRUENCE_FOLDING_H_
#define CORE_CONGRUENCE_FOLDING_H_

#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/types/span.h"
#include "core/congruence/pairs.h"
#include "core/graph/word_graph.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

// The idempotents, D-class by D-class, as the nodes of a graph.
class IdempotentList {
 public:
  // Of all D-classes, or of these.
  explicit IdempotentList(const Semigroup& semigroup);
  IdempotentList(const Semigroup& semigroup, absl::Span<const DClassId> d_classes);

  const std::vector<IdempotentId>& all() const { return all_; }
  WordGraph::Node NodeOf(const IdempotentId& e) const { return nodes_.at(e); }

 private:
  void Append(const Semigroup& semigroup, DClassId d);

  std::vector<IdempotentId> all_;
  absl::flat_hash_map<IdempotentId, WordGraph::Node> nodes_;
};

// The graph with an edge e -> x^-1 e x for each of `letters`, which are in the semigroup. `list`
// has all its idempotents.
WordGraph WordGraphOf(const Semigroup& semigroup, const IdempotentList& list,
                      absl::Span<const Element> letters);

// The trace of the congruence that `pairs` generate, as the first node of each node's class.
std::vector<WordGraph::Node> TraceByFolding(const Semigroup& semigroup,
                                            absl::Span<const Pair> pairs);

}  // namespace invcong

#endif  // CORE_CONGRUENCE_FOLDING_H_
