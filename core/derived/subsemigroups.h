// Inverse subsemigroups that are read off the structure of a semigroup, and keep it alive. They
// have its elements, and no letters.

#ifndef CORE_DERIVED_SUBSEMIGROUPS_H_
#define CORE_DERIVED_SUBSEMIGROUPS_H_

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "core/base/progress.h"
#include "core/congruence/classes.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

// `generators` are members, and there is one. Takes a step for each D-class.
absl::StatusOr<SemigroupPtr> IdealOf(const SemigroupPtr& semigroup,
                                     absl::Span<const Element> generators, Progress& progress);

// The H-class of an idempotent. That of the least one is the minimal ideal.
absl::StatusOr<SemigroupPtr> MaximalSubgroup(const SemigroupPtr& semigroup, const IdempotentId& e,
                                             Progress& progress);

// The reason is kNoIdentity if there is none.
absl::StatusOr<SemigroupPtr> GroupOfUnits(const SemigroupPtr& semigroup, Progress& progress);

// These hold each idempotent of the D-classes that they do not contain, as most are then D-classes
// of their own. What does not fit is refused from the counts.
absl::StatusOr<SemigroupPtr> KernelAsSemigroup(const Classes& classes, Progress& progress);
absl::StatusOr<SemigroupPtr> SemilatticeOf(const SemigroupPtr& semigroup, Progress& progress);

}  // namespace invcong

#endif  // CORE_DERIVED_SUBSEMIGROUPS_H_
