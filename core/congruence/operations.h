// Congruences from congruences. Both arguments of a function must be on one semigroup.

#ifndef CORE_CONGRUENCE_OPERATIONS_H_
#define CORE_CONGRUENCE_OPERATIONS_H_

#include <vector>

#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/congruence/congruence.h"

namespace invcong {

// J1-J3. Takes one step and one product of normal subgroups for each D-class.
absl::StatusOr<CongruencePtr> Join(const Congruence& rho, const Congruence& sigma,
                                   Progress& progress);

// Takes at most a step for each cover, or listed idempotent and letter, and two kernels and an
// intersection for each D-class of the result.
absl::StatusOr<CongruencePtr> Meet(const Congruence& rho, const Congruence& sigma,
                                   Progress& progress);

// Whether every pair of `rho` is in `sigma`.
absl::StatusOr<bool> IsContained(const Congruence& rho, const Congruence& sigma,
                                 Progress& progress);

// The share of one D-class in a set of pairs that generates `rho`: its base with m of the base, or
// if it is least, its base with each generator of its normal subgroup.
std::vector<Pair> GeneratingPairsAt(const Congruence& rho, DClassId d);

}  // namespace invcong

#endif  // CORE_CONGRUENCE_OPERATIONS_H_
