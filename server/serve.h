#ifndef SERVER_SERVE_H_
#define SERVER_SERVE_H_

#include "absl/status/status.h"
#include "server/options.h"
#include "server/store/database.h"

namespace invcong {

// Puts the server together, and runs it until SIGTERM or SIGINT has come and it has drained. Call
// it before any thread is started.
absl::Status Serve(const Options& options, Database& database);

}  // namespace invcong

#endif  // SERVER_SERVE_H_
