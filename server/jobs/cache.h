// The server's memory: one limit for running jobs and cached structures together, and the cache,
// which gives way when a job needs room. Thread-safe.
//
// Every byte is charged to the Account of the computation that allocated it, and stays charged
// until it is freed. So a structure that a stream still reads is counted, cached or not.

#ifndef SERVER_JOBS_CACHE_H_
#define SERVER_JOBS_CACHE_H_

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <list>
#include <memory>
#include <string>

#include "absl/container/flat_hash_map.h"
#include "absl/status/status.h"
#include "common/mutex.h"
#include "core/base/memory.h"
#include "server/jobs/request_memory.h"

namespace invcong {

// Something immutable. Its type follows from its key.
using Structure = std::shared_ptr<const void>;

class Cache {
 public:
  class Account final : public MemoryBudget, public MemoryHolder {
   public:
    explicit Account(Cache& cache) : cache_(cache) {}
    absl::Status Charge(size_t bytes) override;
    void Release(size_t bytes) override;

   private:
    Cache& cache_;
  };

  struct Stats {
    size_t memory_bytes = 0;
    size_t cache_bytes = 0;
    size_t entries = 0;
    uint64_t hits = 0;
    uint64_t misses = 0;
    uint64_t evictions = 0;
  };

  // It must outlive all accounts and all that is charged to them.
  Cache(size_t memory_limit, size_t cache_limit, size_t max_entries = SIZE_MAX)
      : memory_limit_(memory_limit), cache_limit_(cache_limit), max_entries_(max_entries) {}
  ~Cache();

  std::shared_ptr<Account> NewAccount();

  // Null if it is not cached. An entry is not evicted while a pointer from here is alive.
  Structure Find(const std::string& key);

  // Keeps `value`, whose size is what its account holds. Use the pointer that is returned.
  Structure Insert(const std::string& key, Structure value,
                   const std::shared_ptr<Account>& account);

  // Evicts, least recently used first, until the cache is within its limits or all of it is in use.
  void Trim();

  // What a large account could still be given without an eviction.
  size_t Room() const;

  size_t memory_limit() const { return memory_limit_; }
  Stats stats() const;

 private:
  struct Entry {
    std::string key;
    size_t bytes;
    std::shared_ptr<Account> account;
    MemoryLease lease;
    Structure value;
  };
  using Entries = std::list<std::shared_ptr<Entry>>;

  bool TryCharge(size_t bytes, size_t limit);
  absl::Status Charge(size_t bytes, Account& account);

  // `needed` is all that the request would hold, and `limit` what it may.
  absl::Status Refuse(size_t needed, size_t held_by_others, size_t limit) const;

  bool IsOverfull() const;

  // False if everything is in use.
  bool EvictOne() ABSL_EXCLUSIVE_LOCKS_REQUIRED(eviction_mutex_);

  const size_t memory_limit_;
  const size_t cache_limit_;
  const size_t max_entries_;
  std::atomic<size_t> memory_bytes_ = 0;

  // Held until what was evicted is freed, so that no job is refused memory that is on its way.
  Mutex eviction_mutex_ ABSL_ACQUIRED_BEFORE(mutex_);

  mutable Mutex mutex_;
  Entries entries_ ABSL_GUARDED_BY(mutex_);  // Least recently used first.
  absl::flat_hash_map<std::string, Entries::iterator> by_key_ ABSL_GUARDED_BY(mutex_);
  Stats stats_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace invcong

#endif  // SERVER_JOBS_CACHE_H_
