// Congruences that have names.

#ifndef CORE_CONGRUENCE_SPECIAL_H_
#define CORE_CONGRUENCE_SPECIAL_H_

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "core/base/progress.h"
#include "core/congruence/congruence.h"

namespace invcong {

absl::StatusOr<CongruencePtr> TrivialCongruence(const SemigroupPtr& semigroup, Progress& progress);
absl::StatusOr<CongruencePtr> UniversalCongruence(const SemigroupPtr& semigroup,
                                                  Progress& progress);

// The least congruence whose quotient is a group.
absl::StatusOr<CongruencePtr> MinimumGroupCongruence(const SemigroupPtr& semigroup,
                                                     Progress& progress);

// Its kernel is the centraliser of the idempotents.
absl::StatusOr<CongruencePtr> MaximumIdempotentSeparatingCongruence(const SemigroupPtr& semigroup,
                                                                    Progress& progress);

// Makes one class of the ideal that `generators`, members of the semigroup, generate.
absl::StatusOr<CongruencePtr> ReesCongruence(const SemigroupPtr& semigroup,
                                             absl::Span<const Element> generators,
                                             Progress& progress);

}  // namespace invcong

#endif  // CORE_CONGRUENCE_SPECIAL_H_
