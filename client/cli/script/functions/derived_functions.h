// What other functions and the interpreter need of those that make semigroups from semigroups.

#ifndef CLIENT_CLI_SCRIPT_FUNCTIONS_DERIVED_FUNCTIONS_H_
#define CLIENT_CLI_SCRIPT_FUNCTIONS_DERIVED_FUNCTIONS_H_

#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/script/functions/arguments.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

// For InverseSemigroup and InverseMonoid: whether a semigroup is among the arguments, and what they
// then generate.
absl::StatusOr<bool> HasSemigroupArgument(const Arguments& arguments);
absl::StatusOr<Definition> GenerateWithSemigroup(const Arguments& arguments, bool monoid);

// Whether they are names from a quotient or a table, and what they then generate within that.
bool AreNames(const std::vector<Member>& generators);
absl::StatusOr<Definition> GenerateFromNames(Context& context, std::vector<Member> generators,
                                             bool monoid);

// The server refuses this definition if the semigroup has no identity.
absl::StatusOr<Definition> DefineGroupOfUnits(const Arguments& arguments);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_FUNCTIONS_DERIVED_FUNCTIONS_H_
