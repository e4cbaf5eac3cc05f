// Ends the calls of clients that hang, or whose machines have vanished.
//
// gRPC pings every client that has a call open, but would wait equally long for each answer. A
// proxy stops reading a connection, pings and all, while the reader of its stream pauses. So the
// time is kept here: a connection on which nothing arrives for the silence limit is shut down, and
// one that carries an answer to a proxy, which sends a `via` header, gets the stall limit on top.

#ifndef SERVER_SILENT_CLIENTS_H_
#define SERVER_SILENT_CLIENTS_H_

#include <grpcpp/server_builder.h>

#include "server/options.h"

namespace invcong {

// Sets the pings and the interceptors of `builder`.
void DropSilentClients(const Options& options, grpc::ServerBuilder& builder);

}  // namespace invcong

#endif  // SERVER_SILENT_CLIENTS_H_
