// The word graph of a semigroup (I2) and the trace as the paper computes it (T1-T2). Both take
// O(|E| |X|) memory, which Trace does without, so they serve for pictures and as the reference that
// Trace is tested against. Nodes are numbered by Semigroup::NumberOf.

#ifndef CORE_CONGRUENCE_FOLDING_H_
#define CORE_CONGRUENCE_FOLDING_H_

#include <vector>

#include "absl/types/span.h"
#include "core/congruence/pairs.h"
#include "core/graph/word_graph.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

// The idempotents in the order of their numbers.
std::vector<IdempotentId> ListIdempotents(const Semigroup& semigroup);

// The graph with an edge e -> x^-1 e x for each of `letters`, which are in the semigroup.
WordGraph WordGraphOf(const Semigroup& semigroup, absl::Span<const Element> letters);

// The trace of the congruence that `pairs` generate, as the first node of each node's class.
std::vector<WordGraph::Node> TraceByFolding(const Semigroup& semigroup,
                                            absl::Span<const Pair> pairs);

}  // namespace invcong

#endif  // CORE_CONGRUENCE_FOLDING_H_
