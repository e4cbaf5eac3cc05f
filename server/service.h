#ifndef SERVER_SERVICE_H_
#define SERVER_SERVICE_H_

#include <atomic>
#include <cstddef>

#include "server/access.h"
#include "server/call.h"
#include "server/streams.h"
#include "server/transport/exchange.h"

namespace invcong {

inline constexpr const char* kServiceName = "invcong.v1.InvcongService";

// Adds the methods of that service. For every call it checks the token, reads the request, checks
// the role, runs the handler, and counts and logs the outcome. A call that waits for a job or for a
// slow reader holds a thread of gRPC's, and never a worker. The arguments must outlive the calls.
void AddApi(ExchangeService& service, const Backend& backend, const Access& access,
            Streams& streams, std::atomic<size_t>& open_calls);

}  // namespace invcong

#endif  // SERVER_SERVICE_H_
