// Counts and numbers the idempotents of each D-class by their descents. A state is a node with the
// idempotents that a descent must not be below, as it would then have taken an earlier cover. The
// paths from the top state are the idempotents. See "Counting" in docs/algorithms.md.

#ifndef CORE_SEMIGROUP_DESCENT_DIAGRAM_H_
#define CORE_SEMIGROUP_DESCENT_DIAGRAM_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "common/big_int.h"
#include "core/base/progress.h"
#include "core/semigroup/cover_graph.h"

namespace invcong {

struct DescentDiagram {
  struct Step {
    uint32_t cover;
    uint32_t state;  // Of the node of that cover.
  };

  struct States {
    size_t size() const { return starts.size() - 1; }

    std::vector<uint32_t> starts = {0};  // Of the steps of each, and their end.
    std::vector<Step> steps;             // For one state, by rising cover.
  };

  // If not, the work ran out. Then there are only the counts, which are lower bounds.
  bool is_complete = false;

  // These are all by node. The graph has the covers in the order in which they are tried.
  std::vector<BigInt> counts;
  CoverGraph graph;
  std::vector<States> states;
  MemoryLease lease;
};

// For the nodes that `graph` has so far, in at most about `limit` steps. `places` is an order from
// point_orders.h.
absl::StatusOr<DescentDiagram> DrawDescents(const CoverGraph& graph, const Labels& places,
                                            uint64_t limit, Progress& progress);

}  // namespace invcong

#endif  // CORE_SEMIGROUP_DESCENT_DIAGRAM_H_
