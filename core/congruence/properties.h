// Properties of semigroups that are statements about their congruences.

#ifndef CORE_CONGRUENCE_PROPERTIES_H_
#define CORE_CONGRUENCE_PROPERTIES_H_

#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/congruence/congruence.h"
#include "core/group/chief_series.h"

namespace invcong {

// Whether one class is an ideal and all others are single elements. As in GAP, the trivial
// congruence is one only if the semigroup has a zero.
bool IsReesCongruence(const Congruence& rho);

// Whether it is a union of groups.
bool IsClifford(const Semigroup& semigroup);

// Whether only idempotents lie above idempotents.
absl::StatusOr<bool> IsEUnitary(const SemigroupPtr& semigroup, Progress& progress);

// Whether no congruence but the trivial one separates the idempotents.
absl::StatusOr<bool> IsFundamental(const SemigroupPtr& semigroup, Progress& progress);

// Whether it has no congruence but the trivial and the universal one. For a group this asks for
// its normal subgroups, and may be refused as they may.
absl::StatusOr<bool> IsCongruenceFree(const Semigroup& semigroup, Progress& progress,
                                      const ChiefSeriesSource& source = {});

}  // namespace invcong

#endif  // CORE_CONGRUENCE_PROPERTIES_H_
