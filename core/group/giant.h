// Recognises the alternating and the symmetric group on the points that some permutations move.
//
// A transitive group on m points that has an element with a cycle of prime length p, where
// m/2 < p <= m - 3, is primitive and has a p-cycle. By Jordan's theorem it then contains the
// alternating group (Seress, "Permutation Group Algorithms", 10.2). About one element in 1.5 ln m
// of those groups is such a witness. So a yes is proved, and a missed group only costs time.

#ifndef CORE_GROUP_GIANT_H_
#define CORE_GROUP_GIANT_H_

#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "core/base/progress.h"
#include "core/element/perm.h"

namespace invcong {

struct Giant {
  // Whether `g` is a member. If not, it becomes an element of its coset.
  bool Sift(Perm& g) const;

  std::vector<Point> points;  // Increasing.
  bool alternating = false;
};

absl::StatusOr<std::optional<Giant>> RecogniseGiant(absl::Span<const Perm> generators,
                                                    Progress& progress);

}  // namespace invcong

#endif  // CORE_GROUP_GIANT_H_
