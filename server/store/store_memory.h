// What the store's writes take of the server's memory: the copies that a database makes of large
// values and, if it lies in memory, the database itself. Thread-safe.

#ifndef SERVER_STORE_STORE_MEMORY_H_
#define SERVER_STORE_STORE_MEMORY_H_

#include <cstddef>
#include <memory>
#include <optional>
#include <utility>

#include "absl/status/statusor.h"
#include "common/mutex.h"
#include "core/base/memory.h"
#include "server/store/database.h"

namespace invcong {

// Up to this size, the copies of a value are not counted.
inline constexpr size_t kSmallValueBytes = size_t{64} << 10;

class StoreMemory {
 public:
  // A database in memory may grow by `limit` over what it takes before the first write.
  StoreMemory(const Database& database, std::shared_ptr<MemoryBudget> budget, size_t limit)
      : in_memory_(database.traits().in_memory),
        budget_(std::move(budget)),
        limit_(limit),
        lease_(budget_) {}

  // Within a writing transaction, before it adds and removes this much. The lease is to be held
  // until the transaction has ended. What adds nothing is never refused.
  absl::StatusOr<MemoryLease> MakeRoom(Connection& connection, size_t added, size_t removed)
      ABSL_LOCKS_EXCLUDED(mutex_);

  // After each writing transaction: charges what the database takes, and gives back the rest.
  void Settle(Connection& connection) ABSL_LOCKS_EXCLUDED(mutex_);

 private:
  absl::StatusOr<size_t> Measure(Connection& connection) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);

  const bool in_memory_;
  const std::shared_ptr<MemoryBudget> budget_;
  const size_t limit_;

  Mutex mutex_;
  MemoryLease lease_ ABSL_GUARDED_BY(mutex_);
  size_t freed_ ABSL_GUARDED_BY(mutex_) = 0;  // Since malloc last gave pages back to the system.
  std::optional<size_t> when_empty_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace invcong

#endif  // SERVER_STORE_STORE_MEMORY_H_
