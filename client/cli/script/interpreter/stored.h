// Values as a session holds them. Loading what was stored gives a value with the same meaning.
// Whoever may write the session may have stored anything that the API takes.

#ifndef CLIENT_CLI_SCRIPT_INTERPRETER_STORED_H_
#define CLIENT_CLI_SCRIPT_INTERPRETER_STORED_H_

#include "absl/status/statusor.h"
#include "client/cli/script/functions/function.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

void Store(const Value& value, v1::Value& out);
absl::StatusOr<Value> Load(Context& context, const v1::Value& stored);

// Parts of Load that need no server.
absl::StatusOr<Member> LoadMember(const v1::Value& stored);
bool IsRange(const v1::Value& stored);

// An error unless the function has a Function::restore, and takes that many arguments.
absl::StatusOr<const Function*> FindStoredFunction(const v1::Value::Application& call);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_INTERPRETER_STORED_H_
