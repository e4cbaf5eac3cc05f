// Definitions of semigroups from semigroups, and of congruences that are carried between them.

#ifndef SERVER_HANDLERS_CONSTRUCTIONS_H_
#define SERVER_HANDLERS_CONSTRUCTIONS_H_

#include <string>

#include "absl/status/status.h"
#include "invcong/v1/definitions.pb.h"
#include "server/call.h"
#include "server/handlers/fields.h"
#include "server/handlers/structures.h"

namespace invcong {

// The semigroup or the congruence that a stored definition is made from, or "".
std::string ParentOf(const v1::SemigroupDefinition& definition);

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

}  // namespace invcong

#endif  // SERVER_HANDLERS_CONSTRUCTIONS_H_
