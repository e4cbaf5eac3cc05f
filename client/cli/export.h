#ifndef CLIENT_CLI_EXPORT_H_
#define CLIENT_CLI_EXPORT_H_

#include "absl/status/status.h"
#include "client/cli/connection.h"
#include "client/cli/terminal.h"

namespace invcong {

// Prints a script that makes the names of the connection's session again.
absl::Status ExportSession(Connection& connection, Output& output);

}  // namespace invcong

#endif  // CLIENT_CLI_EXPORT_H_
