// Whether one set of elements lies in another. They may belong to any two semigroups with the same
// home (see home.h). docs/algorithms.md explains the method under "Comparing sets".

#ifndef CORE_COMPARE_CONTAINMENT_H_
#define CORE_COMPARE_CONTAINMENT_H_

#include <cstdint>
#include <optional>

#include "absl/status/statusor.h"
#include "common/big_int.h"
#include "core/base/progress.h"
#include "core/compare/subset.h"

namespace invcong {

inline constexpr uint64_t kMostCompared = 50'000'000;

// The answer, where it follows from what the two sets are. This needs no ElementSet, so it is worth
// asking first.
absl::StatusOr<std::optional<bool>> PlainlyWithin(const Subset& a, const Subset& b,
                                                  Progress& progress);

// `elements` are those of `a`. Takes a few steps for each rectangle of them. Where the structure
// does not decide, it takes a step for each row and column. If those steps would be more than
// `limit` in all, it takes none of them, and is refused with RESOURCE_EXHAUSTED.
absl::StatusOr<bool> IsWithin(const Subset& a, const ElementSet& elements, const Subset& b,
                              Progress& progress, uint64_t limit = kMostCompared);

absl::StatusOr<bool> IsSubsemigroup(const SemigroupPtr& s, const SemigroupPtr& t,
                                    Progress& progress);

// A member of `s` that is not in `t`, if there is one.
absl::StatusOr<std::optional<Element>> FindOutsider(const SemigroupPtr& s, const SemigroupPtr& t,
                                                    Progress& progress);

// Refuses, with RESOURCE_EXHAUSTED, to test more than `limit` members one by one.
absl::Status CheckComparable(const BigInt& count, uint64_t limit = kMostCompared);

}  // namespace invcong

#endif  // CORE_COMPARE_CONTAINMENT_H_
