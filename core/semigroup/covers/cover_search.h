// Finds the D-classes, groups and covers of a semigroup from its generators, without listing its
// idempotents. See "Finding the covers" in docs/algorithms.md.

#ifndef CORE_SEMIGROUP_COVERS_COVER_SEARCH_H_
#define CORE_SEMIGROUP_COVERS_COVER_SEARCH_H_

#include <cstdint>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "core/base/progress.h"
#include "core/element/kind.h"
#include "core/semigroup/alphabet.h"
#include "core/semigroup/covers/cover_graph.h"

namespace invcong {

// Is told of work, in steps of about one place each, and may end it with an error. The steps
// depend on the input alone.
using Spend = absl::FunctionRef<absl::Status(uint64_t steps)>;

// Fills `graph`, which is empty. Whenever `spend` is called, the nodes that are there have their
// groups, and all the covers that lead to them.
absl::Status FindCovers(const Kind& kind, const Alphabet& alphabet, Spend spend, CoverGraph& graph,
                        Progress& progress);

// What building a group on so many points is taken to cost.
constexpr uint64_t StepsForGroup(uint64_t degree) { return 20 * degree * degree; }

}  // namespace invcong

#endif  // CORE_SEMIGROUP_COVERS_COVER_SEARCH_H_
