// Semigroups of partial permutations. Most other kinds are represented as these.

#ifndef CORE_KINDS_PARTIAL_PERMS_H_
#define CORE_KINDS_PARTIAL_PERMS_H_

#include <memory>

#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/element/partial_perm_kind.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

// `lease` covers the kind and the alphabet, which has at least one letter.
absl::StatusOr<SemigroupPtr> ExplorePartialPerms(const std::shared_ptr<const PartialPermKind>& kind,
                                                 Alphabet alphabet, MemoryLease lease,
                                                 Progress& progress);

}  // namespace invcong

#endif  // CORE_KINDS_PARTIAL_PERMS_H_
