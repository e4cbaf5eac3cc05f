// Keeps the requests that are still arriving within the memory limit. Thread-safe.
//
// gRPC gathers a whole message, of up to 4 GiB, before it says how large that is or applies its own
// limit. So the bytes cannot be asked for beforehand, and are measured instead: while a request is
// arriving and the process grows, all memory that no account explains is charged to one here. If
// that is refused, so are the arriving requests of the user who has spent longest on them
// since the growth began.

#ifndef SERVER_TRANSPORT_ARRIVALS_H_
#define SERVER_TRANSPORT_ARRIVALS_H_

#include <chrono>
#include <cstddef>
#include <functional>
#include <list>
#include <optional>
#include <string>
#include <thread>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "common/mutex.h"
#include "server/jobs/cache.h"

namespace invcong {

// The users whom calls without a valid token are counted for. They never cause an eviction. Checks
// of health have one of their own, so that no crowd of other calls fails them. No real user's name
// has a control character.
inline constexpr const char* kAnybody = "\tanybody";
inline constexpr const char* kHealthProbe = "\tprobe";
inline bool IsAnonymous(const std::string& user) { return user.starts_with('\t'); }

// The bytes of this process that are in memory and in no file. 0 under a sanitizer, whose own
// memory would swamp them.
size_t AnonymousResidentBytes();

class Arrivals {
 public:
  using Refuse = absl::FunctionRef<void(const absl::Status&)>;

  explicit Arrivals(Cache& cache, std::function<size_t()> resident = AnonymousResidentBytes);
  ~Arrivals();

  // Runs `read`, which returns the size of what came; the caller must charge that next. Meanwhile
  // another thread may call `refuse`, which must make `read` return. The result is its reason.
  absl::Status Await(const std::string& user, Refuse refuse, absl::FunctionRef<size_t()> read);

 private:
  using Clock = std::chrono::steady_clock;

  struct Arrival {
    std::string user;
    Refuse refuse;
    Clock::time_point since;
    absl::Status refusal{};
  };

  void Watch();
  void Measure() ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  size_t Unexplained() const ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  const std::string& LikeliestSender() const ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  // Returns whether there was any.
  bool RefuseAll(absl::FunctionRef<bool(const Arrival&)> chosen)
      ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);

  Cache& cache_;
  const std::function<size_t()> resident_;
  const size_t baseline_;
  Mutex mutex_;
  Condition woken_;
  std::list<Arrival> arrivals_ ABSL_GUARDED_BY(mutex_);  // Oldest first.
  MemoryLease lease_ ABSL_GUARDED_BY(mutex_);
  size_t resident_when_calm_ ABSL_GUARDED_BY(mutex_) = 0;
  std::optional<Clock::time_point> growing_since_ ABSL_GUARDED_BY(mutex_);
  Clock::time_point last_arrival_ ABSL_GUARDED_BY(mutex_);
  bool refused_ ABSL_GUARDED_BY(mutex_) = false;
  bool asleep_ ABSL_GUARDED_BY(mutex_) = false;
  bool stopping_ ABSL_GUARDED_BY(mutex_) = false;
  std::thread watcher_;
};

}  // namespace invcong

#endif  // SERVER_TRANSPORT_ARRIVALS_H_
