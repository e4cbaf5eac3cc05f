// Kinds whose semigroups are held as isomorphic semigroups of partial permutations. Such a kind
// checks that its input gives an inverse semigroup, and makes a Kind that converts between the
// user's elements and the partial permutations.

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
  bool shows_letters = false;  // Whether pictures use the letters, as the user gave no generators.
};

// Requires at least one generator.
absl::StatusOr<SemigroupPtr> ExploreRepresentation(Representation found, Progress& progress);

}  // namespace invcong

#endif  // CORE_KINDS_REPRESENTATION_H_
