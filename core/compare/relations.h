// Congruences and traces as sets of pairs, on any two semigroups with the same home (see home.h).

#ifndef CORE_COMPARE_RELATIONS_H_
#define CORE_COMPARE_RELATIONS_H_

#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/congruence/congruence.h"
#include "core/congruence/kernel_trace.h"

namespace invcong {

// The pairs of a congruence, or only those of idempotents.
struct PairSet {
  CongruencePtr rho;
  bool only_trace = false;
};

// If one semigroup lies in the other, these take a few steps for each D-class. Otherwise two traces
// are compared idempotent by idempotent.
absl::StatusOr<bool> IsWithin(const PairSet& a, const PairSet& b, Progress& progress);
absl::StatusOr<bool> AreEqual(const PairSet& a, const PairSet& b, Progress& progress);

// Whether `semigroup` is the kernel of `rho`.
absl::StatusOr<bool> IsKernelOf(const CongruencePtr& rho, const SemigroupPtr& semigroup,
                                Progress& progress);

// The pairs of `rho` that lie in `part`. The reason is kNotASubsemigroup unless that is one.
absl::StatusOr<CongruencePtr> RestrictTo(const CongruencePtr& rho, const SemigroupPtr& part,
                                         Progress& progress);

// The refusal to combine congruences whose semigroups are not equal.
absl::Status DifferentSemigroups();

// `rho` as a congruence on `semigroup`. The reason is kDifferentSemigroups unless that is equal to
// its own.
absl::StatusOr<CongruencePtr> MoveTo(const CongruencePtr& rho, const SemigroupPtr& semigroup,
                                     Progress& progress);

// The trace of `rho` as a partition of the idempotents of `semigroup`, which may not be normal. The
// reason is kDifferentSemigroups unless the two semigroups have the same idempotents. `lease` grows
// to cover the result.
absl::StatusOr<TraceSource> MoveTraceTo(const CongruencePtr& rho, const SemigroupPtr& semigroup,
                                        MemoryLease& lease, Progress& progress);

}  // namespace invcong

#endif  // CORE_COMPARE_RELATIONS_H_
