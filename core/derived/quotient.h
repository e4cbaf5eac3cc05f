// The quotient by a congruence, as a semigroup like any other. Its elements are the
// representatives of the classes, and any member of a class is read as that. Its D-classes are the
// least ones, with the groups G/N, so nothing is listed.

#ifndef CORE_DERIVED_QUOTIENT_H_
#define CORE_DERIVED_QUOTIENT_H_

#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/congruence/congruence.h"

namespace invcong {

// It keeps `rho` alive. A group G/N may be refused: see factor_group.h.
absl::StatusOr<SemigroupPtr> QuotientBy(const CongruencePtr& rho, Progress& progress);

// The congruence that this kind is the quotient by, or null.
CongruencePtr CongruenceOfKind(const Kind& kind);

}  // namespace invcong

#endif  // CORE_DERIVED_QUOTIENT_H_
