// Estimates, from the covers that have been found so far, the effort of listing all idempotents. An
// estimate only decides how long the search for covers may go on. It depends on the graph alone.

#ifndef CORE_SEMIGROUP_CHOICE_EFFORT_ESTIMATE_H_
#define CORE_SEMIGROUP_CHOICE_EFFORT_ESTIMATE_H_

#include <cstdint>

#include "absl/status/statusor.h"
#include "common/big_int.h"
#include "core/base/progress.h"
#include "core/semigroup/covers/cover_graph.h"

namespace invcong {

// What listing one idempotent is taken to cost.
struct ListingEffort {
  uint64_t At(uint32_t rank) const { return for_edges * (1 + rank / 8) + for_key; }

  uint64_t for_edges;
  uint64_t for_key;
};

// Looks for k covers of one base whose 2^k meets are all different. That shows idempotents far
// below the nodes found so far, but only some semigroups have such covers.
absl::StatusOr<BigInt> EffortByIndependentCovers(const CoverGraph& graph, ListingEffort effort,
                                                 Progress& progress);

// Takes seeded random paths down the graph, for about `steps` steps, and counts how often two end
// in the same idempotent. As in the birthday problem, n paths can show about n^2 idempotents.
absl::StatusOr<BigInt> EffortByRandomDescents(const CoverGraph& graph, ListingEffort effort,
                                              uint64_t steps, Progress& progress);

}  // namespace invcong

#endif  // CORE_SEMIGROUP_CHOICE_EFFORT_ESTIMATE_H_
