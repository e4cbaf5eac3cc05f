// Any semigroup as partial permutations, for those whose kind cannot be explored from generators.
// The points are the pairs of an idempotent and a point of its group, so this lists the
// idempotents, and is refused past kMaxPoints.

#ifndef CORE_DERIVED_FAITHFUL_ACTION_H_
#define CORE_DERIVED_FAITHFUL_ACTION_H_

#include <memory>
#include <optional>

#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/element/partial_perm_kind.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

// It encodes the members of `semigroup`, and keeps that alive.
absl::StatusOr<std::shared_ptr<const PartialPermKind>> FaithfulAction(const SemigroupPtr& semigroup,
                                                                      Progress& progress);

// The member of the semigroup that acts as the partial permutation `a`, if there is one. Requires
// that `action` came from FaithfulAction.
std::optional<Element> MemberThatActsAs(const PartialPermKind& action, const Element& a);

}  // namespace invcong

#endif  // CORE_DERIVED_FAITHFUL_ACTION_H_
