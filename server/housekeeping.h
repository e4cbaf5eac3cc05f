// What the server does with its store unasked: it expires sessions, tells the health service
// whether the store answers, and ends the detached jobs of users who may no longer write. Each has
// a thread of its own, since each may wait for the database.

#ifndef SERVER_HOUSEKEEPING_H_
#define SERVER_HOUSEKEEPING_H_

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <thread>

#include "absl/status/status.h"
#include "common/mutex.h"
#include "server/jobs/scheduler.h"
#include "server/store/store.h"

namespace invcong {

class Housekeeping {
 public:
  // `on_health` is called whenever the store stops answering, or starts again.
  Housekeeping(const Store& store, Scheduler& scheduler, int64_t session_ttl_seconds,
               std::function<void(bool)> on_health);
  ~Housekeeping();

  // Reports the store as away if it has held the probe for this long: in a file system that hangs,
  // no wait can be ended. To be called a few times a second.
  void Tick(std::chrono::seconds patience) ABSL_LOCKS_EXCLUDED(mutex_);

  // Ends the waits for the database too, but does not wait for the threads.
  void Stop() ABSL_LOCKS_EXCLUDED(mutex_);

 private:
  absl::Status CheckRunning() ABSL_LOCKS_EXCLUDED(mutex_);
  // False once it is time to stop.
  bool Sleep(std::chrono::seconds time) ABSL_LOCKS_EXCLUDED(mutex_);
  void KeepExpiring();
  void KeepProbing() ABSL_LOCKS_EXCLUDED(mutex_);
  void KeepCheckingErrands();
  void Report(const absl::Status& status) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);

  Store store_;
  Scheduler& scheduler_;
  const int64_t session_ttl_seconds_;
  const std::function<void(bool)> on_health_;

  Mutex mutex_;
  Condition stopped_;
  bool stopping_ ABSL_GUARDED_BY(mutex_) = false;
  bool answers_ ABSL_GUARDED_BY(mutex_) = true;
  std::optional<std::chrono::steady_clock::time_point> probing_since_ ABSL_GUARDED_BY(mutex_);

  std::jthread expiring_;
  std::jthread probing_;
  std::jthread checking_;
};

}  // namespace invcong

#endif  // SERVER_HOUSEKEEPING_H_
