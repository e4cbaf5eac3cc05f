// Elements of a group such that every normal subgroup is a product of their normal closures.
//
// Alternating factors are split off first, by proof. What is left is gone through element by
// element, or, if it is larger than kMaxSweptOrder, down a chief series. If the source has none to
// give, it is refused with RESOURCE_EXHAUSTED. See "Normal subgroups" in docs/algorithms.md.

#ifndef CORE_GROUP_NORMAL_GENERATORS_H_
#define CORE_GROUP_NORMAL_GENERATORS_H_

#include <cstddef>
#include <cstdint>
#include <optional>

#include "absl/status/status.h"
#include "core/base/progress.h"
#include "core/group/chief_series.h"
#include "core/group/perm_group.h"
#include "core/group/rational_classes.h"

namespace invcong {

inline constexpr uint64_t kMaxSweptOrder = 10'000'000;

// Visits first one member of each alternating factor. If the rest is swept, an element of each
// class of prime-power order follows, and otherwise one for each join-irreducible subgroup. It may
// fail with OUT_OF_RANGE if there are more than `limit` different closures.
absl::Status ForEachNormalGenerator(const GroupPtr& group, const ChiefSeriesSource& source,
                                    size_t limit, PermVisitor visit, Progress& progress);

// How many alternating factors are split off. Nothing if the rest is not swept.
absl::StatusOr<std::optional<size_t>> NumFactorsBeforeSweep(const GroupPtr& group,
                                                            Progress& progress);

// The refusal that ForEachNormalGenerator would give for want of a chief series.
absl::Status CheckNormalSubgroupsAreKnown(const GroupPtr& group, const ChiefSeriesSource& source,
                                          Progress& progress);

}  // namespace invcong

#endif  // CORE_GROUP_NORMAL_GENERATORS_H_
