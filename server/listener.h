// Where and how the server listens.

#ifndef SERVER_LISTENER_H_
#define SERVER_LISTENER_H_

#include <grpcpp/server.h>

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "server/options.h"
#include "server/transport/exchange.h"

namespace invcong {

struct Listener {
  std::unique_ptr<grpc::Server> server;
  std::string address;  // With the port that was picked.
};

size_t MaxCallsPerUser(const Options& options);

// Serves `service`, with health and reflection added. Refuses an address beyond loopback unless
// there are TLS and tokens, or options.insecure is set.
absl::StatusOr<Listener> Listen(const Options& options, bool requires_tokens,
                                ExchangeService& service);

// The name, in the health service, that is serving until shutdown whatever the store does.
inline constexpr const char* kLivenessService = "liveness";

// Asks the standard health service of the server that these options start.
absl::Status CheckHealth(const Options& options);

// `address`, which is HOST:PORT, with another port.
std::string WithPort(const std::string& address, int port);

}  // namespace invcong

#endif  // SERVER_LISTENER_H_
