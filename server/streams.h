// The streams that are open. Each keeps a structure alive, so their number is limited. Thread-safe.

#ifndef SERVER_STREAMS_H_
#define SERVER_STREAMS_H_

#include <cstddef>
#include <set>
#include <string>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "common/mutex.h"
#include "server/limits.h"

namespace invcong {

class Streams {
 public:
  explicit Streams(size_t max_per_lane) : max_per_lane_(max_per_lane) {}

  absl::Status Open(const std::string& lane) {
    const MutexLock lock(mutex_);
    const size_t own = lanes_.count(lane);
    if (own >= max_per_lane_ || lanes_.size() >= kFullLanes * max_per_lane_) {
      return absl::ResourceExhaustedError(absl::StrCat(
          "too many streams are open: ", own, " of yours, and ", lanes_.size(), " in all"));
    }
    lanes_.insert(lane);
    return absl::OkStatus();
  }

  void Close(const std::string& lane) {
    const MutexLock lock(mutex_);
    lanes_.erase(lanes_.find(lane));
  }

  size_t size() const {
    const MutexLock lock(mutex_);
    return lanes_.size();
  }

 private:
  const size_t max_per_lane_;
  mutable Mutex mutex_;
  std::multiset<std::string> lanes_ ABSL_GUARDED_BY(mutex_);  // Once for each stream.
};

}  // namespace invcong

#endif  // SERVER_STREAMS_H_
