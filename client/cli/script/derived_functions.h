// What other functions and the interpreter need of those that make semigroups from semigroups.

#ifndef CLIENT_CLI_SCRIPT_DERIVED_FUNCTIONS_H_
#define CLIENT_CLI_SCRIPT_DERIVED_FUNCTIONS_H_

#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/script/arguments.h"
#include "client/cli/script/function.h"

namespace invcong::script {

// For InverseSemigroup and InverseMonoid: whether a semigroup is among the arguments, and what they
// then generate.
absl::StatusOr<bool> HasSemigroupArgument(const Arguments& arguments);
absl::StatusOr<Definition> GenerateWithSemigroup(const Arguments& arguments, bool monoid);

// Whether they are names from a quotient or a table, and what they then generate within that.
bool AreNames(const std::vector<Member>& generators);
absl::StatusOr<Definition> GenerateFromNames(Context& context, std::vector<Member> generators,
                                             bool monoid);

// The function of this name. One that gives a handle for a semigroup, or may give a congruence, is
// replaced by one that gives the definition, so that a job can be started for it.
const Function* FindFunctionToDetach(absl::string_view name);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_DERIVED_FUNCTIONS_H_
