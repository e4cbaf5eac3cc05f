// Elements that generate the kernel of a congruence as a semigroup.
//
// In each D-class the kernel is a union of squares of H-classes (see fibre.h). A square gives its
// first idempotent e, generators of the group of e in the kernel, and an element from e to each
// other idempotent with its inverse.

#ifndef CORE_CONGRUENCE_KERNEL_GENERATORS_H_
#define CORE_CONGRUENCE_KERNEL_GENERATORS_H_

#include <cstdint>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "core/base/progress.h"
#include "core/congruence/classes.h"

namespace invcong {

// Visits at most `limit` of them, in the order of the D-classes. The first `offset` are left out,
// and are not made. The order depends on the congruence's definition alone.
absl::Status ForEachKernelGenerator(const Classes& classes, uint64_t offset, uint64_t limit,
                                    absl::FunctionRef<absl::Status(const Element&)> visit,
                                    Progress& progress);

}  // namespace invcong

#endif  // CORE_CONGRUENCE_KERNEL_GENERATORS_H_
