// The natural order of the idempotents, and the order of the D-classes that it induces.

#ifndef CORE_SEMIGROUP_ORDER_H_
#define CORE_SEMIGROUP_ORDER_H_

#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "core/base/progress.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

// The orbit of `f`, an idempotent below the base of `d`, under conjugation by the group of `d`.
absl::StatusOr<std::vector<IdempotentId>> OrbitUnderGroup(const Semigroup& semigroup, DClassId d,
                                                          const IdempotentId& f,
                                                          Progress& progress);

// The first idempotent of `d` in each orbit of the group that `units` generate. Requires that they
// are units, and that `d` has fewer than 2^32 idempotents.
absl::StatusOr<std::vector<IdempotentId>> OrbitLeaders(const Semigroup& semigroup, DClassId d,
                                                       absl::Span<const Element> units,
                                                       Progress& progress);

// The idempotents that the base of `d` covers, one from each orbit of its group. In a
// quotient there may be more, which are below those.
// If they are listed, takes O(|d| |X|) steps, and one for each member of an orbit.
absl::StatusOr<std::vector<IdempotentId>> CoveredByBase(const Semigroup& semigroup, DClassId d,
                                                        Progress& progress);

// For each D-class, those that it covers. Takes space quadratic in their number.
absl::StatusOr<std::vector<std::vector<DClassId>>> DClassCovers(const Semigroup& semigroup,
                                                                Progress& progress);

}  // namespace invcong

#endif  // CORE_SEMIGROUP_ORDER_H_
