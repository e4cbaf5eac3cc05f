// The streams that are open. Each holds a thread of gRPC's and keeps a structure alive, so their
// number is limited, and one whose reader has stalled for long is ended. Thread-safe.

#ifndef SERVER_STREAMS_H_
#define SERVER_STREAMS_H_

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <functional>
#include <list>
#include <mutex>
#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"

namespace invcong {

class Streams {
 public:
  using Clock = std::chrono::steady_clock;

  struct Entry {
    std::string lane;
    std::function<void()> cancel;
    Clock::time_point writing_since = Clock::time_point::max();
  };
  using Handle = std::list<Entry>::iterator;

  // The server as a whole takes as many as this many users may have.
  static constexpr size_t kFullLanes = 4;

  explicit Streams(size_t max_per_lane) : max_per_lane_(max_per_lane) {}

  absl::StatusOr<Handle> Open(const std::string& lane, std::function<void()> cancel) {
    const std::lock_guard lock(mutex_);
    const size_t own = std::count_if(entries_.begin(), entries_.end(),
                                     [&](const Entry& entry) { return entry.lane == lane; });
    if (own >= max_per_lane_ || entries_.size() >= kFullLanes * max_per_lane_) {
      return absl::ResourceExhaustedError(absl::StrCat(
          "too many streams are open: ", own, " of yours, and ", entries_.size(), " in all"));
    }
    return entries_.insert(entries_.end(), {.lane = lane, .cancel = std::move(cancel)});
  }

  void Close(Handle stream) {
    const std::lock_guard lock(mutex_);
    entries_.erase(stream);
  }

  void SetWriting(Handle stream, bool writing) {
    const std::lock_guard lock(mutex_);
    stream->writing_since = writing ? Clock::now() : Clock::time_point::max();
  }

  void CancelStalled(Clock::duration patience) {
    const std::lock_guard lock(mutex_);
    for (const Entry& entry : entries_) {
      if (entry.writing_since < Clock::now() - patience) entry.cancel();
    }
  }

  size_t size() const {
    const std::lock_guard lock(mutex_);
    return entries_.size();
  }

 private:
  const size_t max_per_lane_;
  mutable std::mutex mutex_;
  std::list<Entry> entries_;
};

}  // namespace invcong

#endif  // SERVER_STREAMS_H_
