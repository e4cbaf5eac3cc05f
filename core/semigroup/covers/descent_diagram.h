// Counts and numbers the idempotents of each D-class by their descents. A state is a node with the
// idempotents that a descent must not be below, as it would then have taken an earlier cover. The
// paths from the top state are the idempotents. See "Counting" in docs/algorithms.md.

#ifndef CORE_SEMIGROUP_COVERS_DESCENT_DIAGRAM_H_
#define CORE_SEMIGROUP_COVERS_DESCENT_DIAGRAM_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "common/big_int.h"
#include "core/base/progress.h"
#include "core/semigroup/covers/cover_graph.h"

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

  // These are all by node. The graph has the covers in the order in which they are tried.
  std::vector<BigInt> counts;
  CoverGraph graph;
  std::vector<States> states;
  MemoryLease lease;
};

class DiagramMaker {
 public:
  // `graph` is whole, and must outlive the maker. `places` is an order from point_orders.h.
  static std::unique_ptr<DiagramMaker> Of(const CoverGraph& graph, Labels places,
                                          Progress& progress);
  virtual ~DiagramMaker() = default;

  // Works for about so many more steps. Once it has given the diagram or an error, it is spent.
  virtual absl::StatusOr<std::optional<DescentDiagram>> GoOn(uint64_t steps) = 0;
};

}  // namespace invcong

#endif  // CORE_SEMIGROUP_COVERS_DESCENT_DIAGRAM_H_
