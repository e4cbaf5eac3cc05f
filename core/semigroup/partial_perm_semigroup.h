#ifndef CORE_SEMIGROUP_PARTIAL_PERM_SEMIGROUP_H_
#define CORE_SEMIGROUP_PARTIAL_PERM_SEMIGROUP_H_

#include <memory>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "core/base/progress.h"
#include "core/element/partial_perm_kind.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

// The inverse semigroup that `generators`, elements of `kind`, generate.
absl::StatusOr<SemigroupPtr> GeneratePartialPermSemigroup(
    const std::shared_ptr<const PartialPermKind>& kind, absl::Span<const Element> generators,
    Progress& progress);

}  // namespace invcong

#endif  // CORE_SEMIGROUP_PARTIAL_PERM_SEMIGROUP_H_
