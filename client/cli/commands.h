// The commands that run no script: `invcong sessions`, `invcong jobs` and `invcong --server-info`.

#ifndef CLIENT_CLI_COMMANDS_H_
#define CLIENT_CLI_COMMANDS_H_

#include <string>

#include "absl/status/status.h"
#include "client/cli/connection.h"
#include "client/cli/script/sets/context.h"

namespace invcong {

// Prints the server's version and abilities.
absl::Status ShowServer(Connection& connection, script::Context& context);

// Those about one session take the connection's.
absl::Status ListSessions(Connection& connection, script::Context& context);
absl::Status ShowSession(Connection& connection, script::Context& context);
absl::Status DeleteSession(Connection& connection);

// Prints a script that makes its names again.
absl::Status ExportSession(script::Context& context);

// `role` is read, write or none.
absl::Status ShareSession(Connection& connection, const std::string& user, const std::string& role);

// If the connection has no session, these look through all that the user may read.
absl::Status ListJobs(Connection& connection, script::Context& context);
absl::Status WatchJob(Connection& connection, script::Context& context, const std::string& id);
absl::Status CancelJob(Connection& connection, script::Context& context, const std::string& id);

}  // namespace invcong

#endif  // CLIENT_CLI_COMMANDS_H_
