// Definitions of semigroups from semigroups, and of congruences that are carried between them.

#ifndef SERVER_HANDLERS_CONSTRUCTIONS_H_
#define SERVER_HANDLERS_CONSTRUCTIONS_H_

#include <functional>
#include <vector>

#include "absl/status/status.h"
#include "invcong/v1/definitions.pb.h"
#include "proto/constructions.h"
#include "server/call.h"
#include "server/handlers/fields.h"
#include "server/handlers/structures.h"

namespace invcong {

// These write the stored form. `to.semigroup()` is set already, if it was given.
absl::Status CopyConstruction(Call& call, const v1::SemigroupDefinition& from,
                              v1::SemigroupDefinition& to);
absl::Status CopyTransfer(Call& call, const v1::CongruenceDefinition& from,
                          v1::CongruenceDefinition& to);

// For a semigroup that has a parent; and for a restriction, an image or a preimage on `semigroup`.
Shared<Semigroup> BuildConstruction(const Definition& definition, JobContext& job);
Shared<Congruence> BuildTransfer(const Definition& definition, const SemigroupPtr& semigroup,
                                 JobContext& job);

// The generators that users are shown.
struct ShownGenerators {
  ElementMessages elements;
  MemoryLease lease;
};
Recipe<ShownGenerators> GeneratorsRecipe();

// Writes the elements that `find` gives, which it charges to its lease. A construction whose
// generators may be found otherwise in a later release stores what this writes.
using FindLiterals = std::function<absl::StatusOr<std::vector<Literal>>(MemoryLease&, Progress&)>;
absl::Status ComputeElements(Call& call, const char* description, FindLiterals find,
                             ElementMessages& to);

}  // namespace invcong

#endif  // SERVER_HANDLERS_CONSTRUCTIONS_H_
