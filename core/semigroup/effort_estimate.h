// How much listing the covers that are known so far would spare. It only decides how long they are
// persisted with, and depends on the graph alone.

#ifndef CORE_SEMIGROUP_EFFORT_ESTIMATE_H_
#define CORE_SEMIGROUP_EFFORT_ESTIMATE_H_

#include <cstdint>

#include "absl/status/statusor.h"
#include "common/big_int.h"
#include "core/base/progress.h"
#include "core/semigroup/cover_graph.h"

namespace invcong {

// What listing one idempotent is taken to cost.
struct ListingEffort {
  uint64_t At(uint32_t rank) const { return for_edges * (1 + rank / 8) + for_key; }

  uint64_t for_edges;
  uint64_t for_key;
};

// From covers of one base whose meets are all different. This sees far past the nodes that are
// there, but only in some semigroups.
absl::StatusOr<BigInt> EffortByIndependentCovers(const CoverGraph& graph, ListingEffort effort,
                                                 Progress& progress);

// From how seldom seeded random ways down meet, in about so many steps. As with birthdays, that
// sees about the square of the number of ways.
absl::StatusOr<BigInt> EffortByRandomDescents(const CoverGraph& graph, ListingEffort effort,
                                              uint64_t steps, Progress& progress);

}  // namespace invcong

#endif  // CORE_SEMIGROUP_EFFORT_ESTIMATE_H_
