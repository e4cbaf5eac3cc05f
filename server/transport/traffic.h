// The calls that are open. Each holds a thread of gRPC's and some memory, so each user may have
// only so many, their memory counts against the limit, and one that waits too long for its peer is
// ended. Thread-safe.

#ifndef SERVER_TRANSPORT_TRAFFIC_H_
#define SERVER_TRANSPORT_TRAFFIC_H_

#include <chrono>
#include <cstddef>
#include <functional>
#include <list>
#include <map>
#include <memory>
#include <string>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "common/mutex.h"
#include "server/jobs/cache.h"
#include "server/transport/arrivals.h"

namespace invcong {

class Traffic {
 public:
  using Clock = std::chrono::steady_clock;

  struct Entry {
    std::string user;
    std::function<void()> cancel;
    std::shared_ptr<MemoryBudget> budget;  // That of all the user's calls.
    std::shared_ptr<MemoryHolder> holder;  // What a thread that serves the call works for.
    Clock::time_point waiting_since = Clock::time_point::max();
  };
  using Handle = std::list<Entry>::iterator;

  // What the calls of one user may hold uncounted, so that a small call, such as one that cancels a
  // job, is served even when memory is full.
  static constexpr size_t kAllowanceBytes = size_t{2} << 20;

  static constexpr size_t kMaxAnonymousCalls = 1024;

  Traffic(Cache& cache, size_t max_calls_per_user)
      : cache_(cache), max_calls_per_user_(max_calls_per_user), arrivals_(cache) {}

  absl::StatusOr<Handle> Open(const std::string& user, std::function<void()> cancel);
  void Close(Handle call);

  // Runs `wait`, which blocks until the peer has sent or taken a message or the call is cancelled.
  void AwaitPeer(Handle call, absl::FunctionRef<void()> wait);
  void CancelStalled(Clock::duration patience);

  Arrivals& arrivals() { return arrivals_; }

 private:
  struct User {
    size_t calls = 0;
    std::shared_ptr<Cache::Account> account;
    std::shared_ptr<MemoryBudget> budget;
  };

  Cache& cache_;
  const size_t max_calls_per_user_;
  Arrivals arrivals_;
  Mutex mutex_;
  std::list<Entry> entries_ ABSL_GUARDED_BY(mutex_);
  std::map<std::string, User> users_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace invcong

#endif  // SERVER_TRANSPORT_TRAFFIC_H_
