// The calls that --detach can start as a job.

#ifndef CLIENT_CLI_SCRIPT_INTERPRETER_DETACH_H_
#define CLIENT_CLI_SCRIPT_INTERPRETER_DETACH_H_

#include "client/cli/script/functions/function.h"

namespace invcong::script {

// The function of this name. One that gives a handle for a semigroup, or may give a congruence, is
// replaced by one that gives the definition, so that a job can be started for it.
const Function* FindFunctionToDetach(absl::string_view name);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_INTERPRETER_DETACH_H_
