// Chief series of permutation groups. The core does not find one: it is handed a source, and checks
// what that claims. See "Normal subgroups" in docs/algorithms.md.

#ifndef CORE_GROUP_CHIEF_SERIES_H_
#define CORE_GROUP_CHIEF_SERIES_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "common/big_int.h"
#include "core/base/progress.h"
#include "core/group/perm_group.h"

namespace invcong {

struct ClaimedSubgroup {
  BigInt order;
  std::vector<Perm> generators;  // Those of the lower term of its factor are left out.
};

// A factor K/L of a chief series of G.
struct ClaimedFactor {
  ClaimedSubgroup upper;
  // The members of G that centralise K/L. It is read only if K/L is not abelian and K is not G.
  ClaimedSubgroup centraliser;
};

// From the top down. The permutations have the degree of G.
using ClaimedSeries = std::vector<ClaimedFactor>;

// It may be asked for one group many times. If there is nothing to find a series with, it fails
// with UNIMPLEMENTED and says what is missing. So does an empty one, in effect.
using ChiefSeriesSource =
    std::function<absl::StatusOr<std::shared_ptr<const ClaimedSeries>>(const GroupPtr&)>;

// All on the base of G.
struct ChiefFactor {
  GroupPtr upper;
  GroupPtr lower;
  uint32_t prime = 0;    // 0 if it is not abelian.
  GroupPtr centraliser;  // Null if it is abelian, or the first.
};

// Proves that the subgroups are normal in `group` and have the orders claimed, that they fall from
// it to the identity, that abelian factors are elementary and the others perfect, and that the
// centralisers centralise. That no factor can be refined and no centraliser enlarged is tested on
// seeded random elements. Fails with INTERNAL.
absl::StatusOr<std::vector<ChiefFactor>> CheckChiefSeries(const GroupPtr& group,
                                                          const ClaimedSeries& claimed,
                                                          Progress& progress);

}  // namespace invcong

#endif  // CORE_GROUP_CHIEF_SERIES_H_
