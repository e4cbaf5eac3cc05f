// Semigroups that are explored anew, from generators that come from others.

#ifndef CORE_DERIVED_GENERATED_H_
#define CORE_DERIVED_GENERATED_H_

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "core/base/progress.h"
#include "core/kinds/kinds.h"

namespace invcong {

// Whether its elements are names that mean nothing outside a table, a quotient or the like.
bool HasOnlyNames(const Semigroup& semigroup);

// What `members` of `semigroup` generate with their inverses.
absl::StatusOr<SemigroupPtr> SubsemigroupOf(const SemigroupPtr& semigroup,
                                            absl::Span<const Element> members, Progress& progress);

// What `semigroup` generates with `elements`. Where its elements are only names, as in a table or a
// quotient, these must be names from that table or quotient.
absl::StatusOr<SemigroupPtr> ExtensionOf(const SemigroupPtr& semigroup,
                                         absl::Span<const Literal> elements, Progress& progress);

}  // namespace invcong

#endif  // CORE_DERIVED_GENERATED_H_
