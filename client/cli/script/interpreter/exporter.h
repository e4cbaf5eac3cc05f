// A session as a script.

#ifndef CLIENT_CLI_SCRIPT_INTERPRETER_EXPORTER_H_
#define CLIENT_CLI_SCRIPT_INTERPRETER_EXPORTER_H_

#include <string>

#include "absl/status/statusor.h"
#include "client/cli/script/sets/server.h"

namespace invcong::script {

// A script that gives each name of the server's session its value again, and does nothing else,
// whatever a writer has stored. An error that names the variable if some value cannot be written.
absl::StatusOr<std::string> ExportScript(Server& server);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_INTERPRETER_EXPORTER_H_
