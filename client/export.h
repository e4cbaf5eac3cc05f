#ifndef CLIENT_EXPORT_H_
#define CLIENT_EXPORT_H_

#include "absl/status/status.h"
#include "client/connection.h"
#include "client/terminal.h"

namespace invcong {

// Prints a script that makes the names of the connection's session again.
absl::Status ExportSession(Connection& connection, Output& output);

}  // namespace invcong

#endif  // CLIENT_EXPORT_H_
