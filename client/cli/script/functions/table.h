// The functions of the script language, in one table that drives evaluation, help and completion.

#ifndef CLIENT_CLI_SCRIPT_FUNCTIONS_TABLE_H_
#define CLIENT_CLI_SCRIPT_FUNCTIONS_TABLE_H_

#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/script/functions/function.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

// The function with this name, or with this as another name in GAP. Null if there is none.
const Function* FindFunction(absl::string_view name);
std::vector<std::string> FunctionNames();

// See NestedCall. Null if there is none.
Function::Compute FindNestedCall(absl::string_view outer, absl::string_view inner);

// The function as a value, which must not outlive the context.
Value AsValue(Context& context, const Function& function);

absl::Status CheckArity(const Function& function, size_t count);
absl::StatusOr<Value> CallFunction(Context& context, const Function& function, Values values);

// What the call would define. Requires that the function is a Function::Define.
absl::StatusOr<Definition> DefinitionOf(Context& context, const Function& function, Values values);

absl::Status NoSuchFunction(absl::string_view name);

// For an empty name, the list of all functions.
absl::StatusOr<std::string> Help(absl::string_view name);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_FUNCTIONS_TABLE_H_
