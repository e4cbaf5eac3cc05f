// Congruences carried from one semigroup to another.

#ifndef CORE_CONGRUENCE_TRANSFER_H_
#define CORE_CONGRUENCE_TRANSFER_H_

#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/congruence/congruence.h"

namespace invcong {

// The pairs of `rho` that lie in `part`. On the semilattice of idempotents that is the trace.
// Requires that `part` is a subsemigroup of that of `rho`; RestrictTo (compare/) checks that.
absl::StatusOr<CongruencePtr> Restriction(const Congruence& rho, const SemigroupPtr& part,
                                          Progress& progress);

// On `quotient`, which is by `rho`: what the images of the pairs of `sigma` generate.
absl::StatusOr<CongruencePtr> ImageInQuotient(const Congruence& sigma, const Congruence& rho,
                                              const SemigroupPtr& quotient, Progress& progress);

// `sigma` is on the quotient by `rho`. The result contains `rho`.
absl::StatusOr<CongruencePtr> PreimageFromQuotient(const Congruence& sigma, const Congruence& rho,
                                                   Progress& progress);

}  // namespace invcong

#endif  // CORE_CONGRUENCE_TRANSFER_H_
