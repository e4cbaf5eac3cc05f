#ifndef SERVER_HANDLERS_BATCHER_H_
#define SERVER_HANDLERS_BATCHER_H_

#include <cstddef>

#include "absl/status/status.h"
#include "common/status_macros.h"
#include "server/call.h"

namespace invcong {

// Large enough that the cost of a message vanishes, and small enough to stay in the cache.
inline constexpr size_t kBatchBytes = size_t{64} << 10;

// Fills the messages of a stream, and sends each when it is full.
template <typename Response>
class Batcher {
 public:
  explicit Batcher(Sink<Response> send) : send_(send) {}

  Response& batch() { return batch_; }

  // To be called with each item that was added to the batch.
  template <typename Item>
  absl::Status Added(const Item& item) {
    bytes_ += item.ByteSizeLong() + 2;
    return bytes_ < kBatchBytes ? absl::OkStatus() : Flush();
  }

  absl::Status Flush() {
    if (bytes_ == 0) return absl::OkStatus();
    RETURN_IF_ERROR(send_(batch_));
    batch_.Clear();
    bytes_ = 0;
    return absl::OkStatus();
  }

 private:
  Sink<Response> send_;
  Response batch_;
  size_t bytes_ = 0;
};

}  // namespace invcong

#endif  // SERVER_HANDLERS_BATCHER_H_
