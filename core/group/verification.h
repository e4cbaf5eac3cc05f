// Proves one level of a stabiliser chain complete, after Sims, with far fewer sifts than there are
// Schreier generators. See "Stabiliser chains" in docs/algorithms.md.

#ifndef CORE_GROUP_VERIFICATION_H_
#define CORE_GROUP_VERIFICATION_H_

#include <optional>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "core/base/progress.h"
#include "core/group/basic_orbit.h"

namespace invcong {

// An element of the group of `levels[0]` that fixes its base point and is not in the group H of the
// other levels, or nothing if there is none. Requires that the orbit is closed, that the others are
// complete, and that H is a subgroup. If `is_base`, the points of the levels are known to be a
// base.
absl::StatusOr<std::optional<Perm>> FindMissingElement(absl::Span<const BasicOrbit> levels,
                                                       bool is_base, Progress& progress);

}  // namespace invcong

#endif  // CORE_GROUP_VERIFICATION_H_
