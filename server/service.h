#ifndef SERVER_SERVICE_H_
#define SERVER_SERVICE_H_

#include <grpcpp/impl/service_type.h>

#include <atomic>
#include <cstddef>
#include <memory>

#include "server/access.h"
#include "server/call.h"
#include "server/streams.h"

namespace invcong {

// invcong.v1.InvcongService. For every call it checks access, runs the handler, and counts and logs
// the outcome. It uses gRPC's synchronous API: a call that waits for a job or for a slow reader
// holds a thread of gRPC's, and never a worker. The arguments must outlive it.
std::unique_ptr<grpc::Service> MakeService(const Backend& backend, const Access& access,
                                           Streams& streams, std::atomic<size_t>& open_calls);

}  // namespace invcong

#endif  // SERVER_SERVICE_H_
