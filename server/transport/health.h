// The standard service grpc.health.v1.Health. It needs no token, and gRPC's own would take a
// request of any size from anyone, so this one is served within the limits. Thread-safe.

#ifndef SERVER_TRANSPORT_HEALTH_H_
#define SERVER_TRANSPORT_HEALTH_H_

#include <grpcpp/health_check_service_interface.h>

#include <memory>

#include "server/transport/exchange.h"

namespace invcong {

// Adds its methods, and returns what sets their answers, which must outlive the calls. At first
// only the empty name, that of the whole server, is known, and it is serving.
std::unique_ptr<grpc::HealthCheckServiceInterface> AddHealth(ExchangeService& service);

}  // namespace invcong

#endif  // SERVER_TRANSPORT_HEALTH_H_
