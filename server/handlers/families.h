// Definitions of semigroups from a few parameters.

#ifndef SERVER_HANDLERS_FAMILIES_H_
#define SERVER_HANDLERS_FAMILIES_H_

#include <vector>

#include "absl/status/statusor.h"
#include "core/semigroup/semigroup.h"
#include "invcong/v1/definitions.pb.h"
#include "server/call.h"

namespace invcong {

// Writes the generators of `from.family()`.
absl::Status ExpandFamily(const v1::SemigroupDefinition& from, v1::SemigroupDefinition& to);

// Whether its construction is dealt with here. If so, this writes its stored form, which refers to
// no other definition.
bool IsFamilyConstruction(const v1::SemigroupDefinition& definition);
absl::Status CopyFamilyConstruction(Call& call, const v1::SemigroupDefinition& from,
                                    v1::SemigroupDefinition& to);

// For a stored form that still has such a construction. The generators are those that users
// expect of it, or none if any will do.
std::vector<Literal> GeneratorsOfFamilyConstruction(const v1::SemigroupDefinition& definition);
absl::StatusOr<SemigroupPtr> BuildFamily(const v1::SemigroupDefinition& definition,
                                         Progress& progress);

}  // namespace invcong

#endif  // SERVER_HANDLERS_FAMILIES_H_
