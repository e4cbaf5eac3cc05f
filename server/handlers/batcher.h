#ifndef SERVER_HANDLERS_BATCHER_H_
#define SERVER_HANDLERS_BATCHER_H_

#include <cstddef>

#include "absl/status/status.h"
#include "common/status_macros.h"
#include "server/call.h"
#include "server/message_memory.h"

namespace invcong {

// Large enough that the cost of a message vanishes, and small enough to stay in the cache.
inline constexpr size_t kBatchBytes = size_t{64} << 10;

// Fills the messages of a stream, and sends each when it is full.
template <typename Response>
class Batcher {
 public:
  Batcher(const Call& call, Sink<Response> send)
      : call_(call), send_(send), lease_(call.NewLease()) {}

  Response& batch() { return batch_; }

  // To be called with each large part of an item, as soon as it is written.
  absl::Status Hold(const google::protobuf::Message& part) {
    RETURN_IF_ERROR(call_.check());
    return lease_.Grow(HeldSize(part));
  }

  // To be called with each item that was added to the batch.
  template <typename Item>
  absl::Status Added(const Item& item) {
    bytes_ += item.ByteSizeLong() + 2;
    return bytes_ < kBatchBytes ? absl::OkStatus() : Flush();
  }

  absl::Status Flush() {
    if (bytes_ == 0) return absl::OkStatus();
    RETURN_IF_ERROR(send_(batch_));
    batch_ = Response();
    lease_.Shrink(lease_.bytes());
    bytes_ = 0;
    return absl::OkStatus();
  }

 private:
  const Call& call_;
  Sink<Response> send_;
  MemoryLease lease_;
  Response batch_;
  size_t bytes_ = 0;
};

}  // namespace invcong

#endif  // SERVER_HANDLERS_BATCHER_H_
