// Goes through a whole group to find its elements of prime-power order up to conjugacy and
// generating the same cyclic group. It takes one bit for each element and works on images of base
// points alone, so the cost does not depend on the degree.

#ifndef CORE_GROUP_RATIONAL_CLASSES_H_
#define CORE_GROUP_RATIONAL_CLASSES_H_

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/group/perm_group.h"

namespace invcong {

// Returns false to stop.
using PermVisitor = absl::FunctionRef<absl::StatusOr<bool>(const Perm&)>;

// Visits at least one member of each such class. Requires an order below 2^32.
absl::Status ForEachPrimePowerClass(const PermGroup& group, PermVisitor visit, Progress& progress);

}  // namespace invcong

#endif  // CORE_GROUP_RATIONAL_CLASSES_H_
