// The congruence with a given kernel and trace. Whatever is not a congruence pair is refused with
// INVALID_ARGUMENT, the condition that fails and a witness. The conditions are those of Howie,
// "Fundamentals of semigroup theory", Theorem 5.3.3, and are checked in O(|E| |X|) steps on
// generators of the kernel as a groupoid.

#ifndef CORE_CONGRUENCE_KERNEL_TRACE_H_
#define CORE_CONGRUENCE_KERNEL_TRACE_H_

#include <variant>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/congruence/classes.h"
#include "core/congruence/congruence.h"

namespace invcong {

// An inverse semigroup with the same home (see compare/home.h), or the kernel of a congruence on
// the same semigroup.
using KernelSource = std::variant<SemigroupPtr, ClassesPtr>;

// Blocks of members of the semigroup, or the trace of a congruence on it.
using TraceSource = std::variant<std::vector<std::vector<Element>>, CongruencePtr>;

absl::StatusOr<CongruencePtr> FromKernelAndTrace(const SemigroupPtr& semigroup,
                                                 const KernelSource& kernel,
                                                 const TraceSource& trace, Progress& progress);

}  // namespace invcong

#endif  // CORE_CONGRUENCE_KERNEL_TRACE_H_
