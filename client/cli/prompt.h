#ifndef CLIENT_CLI_PROMPT_H_
#define CLIENT_CLI_PROMPT_H_

#include "client/cli/script/interpreter/interpreter.h"

namespace invcong {

// Reads statements from the terminal, with editing, history and completion, until `quit` or
// Ctrl-D. Errors and Ctrl-C only end the statement.
void RunPrompt(script::Interpreter& interpreter);

}  // namespace invcong

#endif  // CLIENT_CLI_PROMPT_H_
