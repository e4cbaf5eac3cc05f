// Kinds whose semigroups are held as isomorphic semigroups of partial permutations. Each function
// here checks that its input gives an inverse semigroup, and returns a kind that converts between
// the user's elements and the partial permutations.

#ifndef CORE_KINDS_REPRESENTATION_H_
#define CORE_KINDS_REPRESENTATION_H_

#include <memory>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/element/partial_perm_kind.h"
#include "core/kinds/kinds.h"

namespace invcong {

struct Representation {
  std::shared_ptr<const PartialPermKind> kind;
  std::vector<Literal> generators;  // Of the semigroup, with the identity if it is a monoid.
  MemoryLease lease;                // For the kind.
};

// These require elements that are all of the one kind.
absl::StatusOr<Representation> RepresentTransformations(const Generators& generators,
                                                        Progress& progress);
absl::StatusOr<Representation> RepresentBooleanMatrices(const Generators& generators,
                                                        Progress& progress);
absl::StatusOr<Representation> RepresentFieldMatrices(const Generators& generators,
                                                      Progress& progress);

absl::StatusOr<Representation> RepresentTable(const MultiplicationTable& table, Progress& progress);

}  // namespace invcong

#endif  // CORE_KINDS_REPRESENTATION_H_
