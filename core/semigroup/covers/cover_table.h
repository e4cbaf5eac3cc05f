// The table of idempotents that holds only bases and their covers. Any other idempotent is found by
// its descent, and carries its own multiplier. A look-up takes a step for each place at each node
// on the way down.

#ifndef CORE_SEMIGROUP_COVERS_COVER_TABLE_H_
#define CORE_SEMIGROUP_COVERS_COVER_TABLE_H_

#include <memory>

#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/semigroup/covers/descent_diagram.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

// `lease` holds the memory of the kind.
absl::StatusOr<SemigroupPtr> SemigroupOfDiagram(std::shared_ptr<const Kind> kind, Alphabet alphabet,
                                                DescentDiagram diagram, MemoryLease lease,
                                                Progress& progress);

}  // namespace invcong

#endif  // CORE_SEMIGROUP_COVERS_COVER_TABLE_H_
