// What the rest of the script language needs to know of the families of semigroups.

#ifndef CLIENT_CLI_SCRIPT_FUNCTIONS_FAMILY_FUNCTIONS_H_
#define CLIENT_CLI_SCRIPT_FUNCTIONS_FAMILY_FUNCTIONS_H_

#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/values/value.h"
#include "common/syntax/parser.h"

namespace invcong::script {

// What a name that is not bound stands for: a filter, or an element such as e_1e_2.
std::optional<Value> ValueOfFamilyName(const Node& name);

// The call that makes it again, if it is stored as a graph or a triple.
std::optional<std::string> SpellFamily(const v1::SemigroupDefinition& definition);

// False where defining the semigroup would be refused as not inverse.
absl::StatusOr<Value> IsInverse(Context& context, v1::SemigroupDefinition definition);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_FUNCTIONS_FAMILY_FUNCTIONS_H_
