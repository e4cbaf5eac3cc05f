// Elements of a group such that every normal subgroup is a product of their normal closures.
//
// Alternating factors are split off first, by proof. What is left is gone through element by
// element, and is refused with RESOURCE_EXHAUSTED if it is larger than kMaxSweptOrder. See "Normal
// subgroups" in docs/algorithms.md.

#ifndef CORE_GROUP_NORMAL_GENERATORS_H_
#define CORE_GROUP_NORMAL_GENERATORS_H_

#include <cstddef>
#include <cstdint>

#include "absl/status/status.h"
#include "core/base/progress.h"
#include "core/group/perm_group.h"
#include "core/group/rational_classes.h"

namespace invcong {

inline constexpr uint64_t kMaxSweptOrder = 10'000'000;

// Visits first one member of each alternating factor, and then elements of prime-power order.
absl::Status ForEachNormalGenerator(const GroupPtr& group, PermVisitor visit, Progress& progress);
absl::StatusOr<size_t> NumAlternatingFactors(const GroupPtr& group, Progress& progress);

// The refusal that ForEachNormalGenerator would give, found without the long part of its work.
absl::Status CheckNormalSubgroupsAreKnown(const GroupPtr& group, Progress& progress);

}  // namespace invcong

#endif  // CORE_GROUP_NORMAL_GENERATORS_H_
