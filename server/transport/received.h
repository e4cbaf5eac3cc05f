// A message as gRPC has received it: in pieces, and perhaps compressed.

#ifndef SERVER_TRANSPORT_RECEIVED_H_
#define SERVER_TRANSPORT_RECEIVED_H_

#include <grpc/byte_buffer.h>
#include <grpcpp/impl/serialization_traits.h>
#include <grpcpp/support/status.h>

#include <cstddef>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "core/base/memory.h"

namespace invcong {

struct Received {
  size_t size() const { return buffer == nullptr ? 0 : grpc_byte_buffer_length(buffer.get()); }

  std::unique_ptr<grpc_byte_buffer, decltype(&grpc_byte_buffer_destroy)> buffer{
      nullptr, grpc_byte_buffer_destroy};
};

// Its bytes in one piece, charged to `lease`. They are unpacked here and not by gRPC, which would
// apply its limit only after a megabyte had grown to a gigabyte.
absl::StatusOr<std::string> BytesOf(Received received, MemoryLease& lease);

}  // namespace invcong

template <>
class grpc::SerializationTraits<invcong::Received> {
 public:
  static grpc::Status Deserialize(grpc_byte_buffer* buffer, invcong::Received* received) {
    received->buffer.reset(buffer);
    return grpc::Status::OK;
  }
};

#endif  // SERVER_TRANSPORT_RECEIVED_H_
