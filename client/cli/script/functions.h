// The functions of the script language, in one table that drives evaluation, help and completion.

#ifndef CLIENT_CLI_SCRIPT_FUNCTIONS_H_
#define CLIENT_CLI_SCRIPT_FUNCTIONS_H_

#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/script/context.h"
#include "client/cli/script/function.h"
#include "client/cli/script/value.h"

namespace invcong::script {

// Also by the other names that GAP has for it. Null if there is none.
const Function* FindFunction(absl::string_view name);
std::vector<std::string> FunctionNames();

absl::Status CheckArity(const Function& function, size_t count);
absl::StatusOr<Value> CallFunction(Context& context, const Function& function, Values values);

// What the call would define. Requires that the function is a Function::Define.
absl::StatusOr<Definition> DefinitionOf(Context& context, const Function& function, Values values);

// The server names the field of the request that is wrong, as in "pairs[0].b: ...". This says the
// same in terms of the script, or leaves the field out where it would mean nothing.
absl::Status InUsersTerms(const absl::Status& status);

// "; did you mean ...?" if one of `names` is close to `name`, and otherwise nothing.
std::string Suggestion(absl::string_view name, const std::vector<std::string>& names);
absl::Status NoSuchFunction(absl::string_view name);

// For an empty name, the list of all functions.
absl::StatusOr<std::string> Help(absl::string_view name);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_FUNCTIONS_H_
