// What generating pairs do to each D-class of a semigroup whose idempotents are not listed. Instead
// of being restricted to every idempotent, the loops (see pairs.h) are passed down from cover to
// cover. See "Congruences by covers" in docs/algorithms.md.

#ifndef CORE_CONGRUENCE_FALLING_LOOPS_H_
#define CORE_CONGRUENCE_FALLING_LOOPS_H_

#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "core/base/progress.h"
#include "core/congruence/pairs.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

struct FateOfBase {
  IdempotentId lower;  // The base if it is least, and otherwise a smaller one in its trace class.
  GroupPtr normal_subgroup;  // Null unless it is least.
};

// For each D-class. Takes a few products for each orbit of covers, and a normal closure for each
// least D-class that a loop reaches.
absl::StatusOr<std::vector<FateOfBase>> LetLoopsFall(const Semigroup& semigroup,
                                                     absl::Span<const Pair> pairs,
                                                     Progress& progress);

}  // namespace invcong

#endif  // CORE_CONGRUENCE_FALLING_LOOPS_H_
