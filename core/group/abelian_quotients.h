// A quick proof that a group has very many normal subgroups.

#ifndef CORE_GROUP_ABELIAN_QUOTIENTS_H_
#define CORE_GROUP_ABELIAN_QUOTIENTS_H_

#include <cstddef>

#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/group/perm_group.h"

namespace invcong {

enum class Counted { kAllSubgroups, kCyclicSubgroups };

// Whether an elementary abelian quotient of `group` has more than `limit` subgroups of that sort.
// Each is the image of a normal subgroup, and a cyclic one of the closure of an element. It costs
// next to nothing if the group has few generators.
absl::StatusOr<bool> HasAbelianQuotientPast(size_t limit, Counted counted, const PermGroup& group,
                                            Progress& progress);

}  // namespace invcong

#endif  // CORE_GROUP_ABELIAN_QUOTIENTS_H_
