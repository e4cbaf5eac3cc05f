#ifndef SERVER_TRANSPORT_REFLECTION_H_
#define SERVER_TRANSPORT_REFLECTION_H_

#include <string>

#include "server/transport/exchange.h"

namespace invcong {

// Adds the standard reflection service, which lists `api`, health and itself. It stands in for
// gRPC's own for the reason in health.h.
void AddReflection(ExchangeService& service, const std::string& api);

}  // namespace invcong

#endif  // SERVER_TRANSPORT_REFLECTION_H_
