// The join-irreducible normal subgroups of a group: those that are not trivial, and not a product
// of smaller ones. Every normal subgroup is a product of them, and each is the normal closure of
// one element. See "Normal subgroups" in docs/algorithms.md.

#ifndef CORE_GROUP_JOIN_IRREDUCIBLES_H_
#define CORE_GROUP_JOIN_IRREDUCIBLES_H_

#include <cstddef>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "core/base/progress.h"
#include "core/group/chief_series.h"
#include "core/group/rational_classes.h"

namespace invcong {

// Visits one such element for each, by rising order of the subgroup. The elements and their order
// depend on the chain of `group` alone, and not on the series. Fails with OUT_OF_RANGE, before any
// visit, if there are more than `limit`.
absl::Status ForEachJoinIrreducible(const PermGroup& group, absl::Span<const ChiefFactor> series,
                                    size_t limit, PermVisitor visit, Progress& progress);

}  // namespace invcong

#endif  // CORE_GROUP_JOIN_IRREDUCIBLES_H_
