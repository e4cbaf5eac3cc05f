// The homes of semigroups (see core/compare/home.h), as their definitions give them, and the checks
// that are made wherever two definitions meet.

#ifndef SERVER_HANDLERS_HOMES_H_
#define SERVER_HANDLERS_HOMES_H_

#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "core/compare/home.h"
#include "server/handlers/structures.h"

namespace invcong {

// The semigroup that `definition` is, or is on, or else the nearest one that this is a part of and
// that is a quotient or has no parent.
const DefinitionPtr& HomeDefinition(const DefinitionPtr& definition);

// The id of that semigroup, or "" if the elements of `semigroup`, its part, speak for themselves.
std::string HomeId(const DefinitionPtr& definition, const Semigroup& semigroup);

// The home of a semigroup, or of the semigroup of a congruence.
absl::StatusOr<Home> HomeOf(Call& call, const std::string& id);

// An error in `field` unless the two definitions have the same home.
absl::Status CheckSameHome(JobContext& job, absl::string_view field, const DefinitionPtr& first,
                           const DefinitionPtr& second);

// The congruence `rho`, which is on the semigroup `own`, as one on `semigroup`. It is an error in
// `field` unless the two are equal.
Shared<Congruence> MoveOnto(JobContext& job, absl::string_view field, CongruencePtr rho,
                            const DefinitionPtr& own, const DefinitionPtr& semigroup);

// The same for a congruence that has yet to be built.
Shared<Congruence> NeedOn(JobContext& job, absl::string_view field, const DefinitionPtr& rho,
                          const DefinitionPtr& semigroup);

}  // namespace invcong

#endif  // SERVER_HANDLERS_HOMES_H_
