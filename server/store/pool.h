// Connections to a database, handed out in the order in which they were asked for. Thread-safe.
//
// They are opened on threads of their own, since looking up a host cannot be interrupted. Whoever
// waits takes the first that is opened or given back, and may leave at any time.

#ifndef SERVER_STORE_POOL_H_
#define SERVER_STORE_POOL_H_

#include <cstddef>
#include <functional>
#include <list>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/status/statusor.h"
#include "common/mutex.h"
#include "server/store/connection.h"

namespace invcong {

// It must be owned by a shared_ptr, which a thread that opens a connection shares.
class Pool : public std::enable_shared_from_this<Pool> {
 public:
  using Opened = absl::StatusOr<std::unique_ptr<Connection>>;
  using Connect = std::function<Opened()>;
  // A writer's lane, which has one connection at a time. Readers have none.
  using Lane = std::optional<std::string>;

  Pool(Connect connect, size_t max_connections, size_t max_writers)
      : connect_(std::move(connect)),
        max_connections_(max_connections),
        max_writers_(max_writers) {}

  Opened Take(const Lane& lane, const Patience& patience) ABSL_LOCKS_EXCLUDED(mutex_);
  // If it has `served` its user, those who wait behind it start their patience anew: a queue that
  // moves is no hang.
  void GiveBack(const Lane& lane, std::unique_ptr<Connection> connection, bool served)
      ABSL_LOCKS_EXCLUDED(mutex_);

  // Waits this long for the connections to come back, and closes them. False if some have not.
  bool Empty(Patience::Duration time) ABSL_LOCKS_EXCLUDED(mutex_);

 private:
  struct Waiter {
    const Lane& lane;
    std::optional<Opened> outcome{};
    Condition settled{};
    Patience::Clock::time_point moved_at{};
  };

  // Gives idle connections to the waiters whose turn it is, and opens more for the rest.
  void NoteMovement(const Lane& served) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  void Dispatch() ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  void StartOpening() ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  void Arrive(Opened opened) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);

  const Connect connect_;
  const size_t max_connections_;
  const size_t max_writers_;

  Mutex mutex_;
  Condition returned_;
  std::list<Waiter*> waiters_ ABSL_GUARDED_BY(mutex_);
  std::vector<std::unique_ptr<Connection>> idle_ ABSL_GUARDED_BY(mutex_);
  absl::flat_hash_set<std::string> writing_ ABSL_GUARDED_BY(mutex_);
  size_t in_use_ ABSL_GUARDED_BY(mutex_) = 0;
  size_t opening_ ABSL_GUARDED_BY(mutex_) = 0;
  // After a failure to open one, while there are others to wait for.
  std::optional<Patience::Clock::time_point> open_again_at_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace invcong

#endif  // SERVER_STORE_POOL_H_
