#include "server/jobs/cache.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "common/text.h"

namespace invcong {
namespace {

// For the entry itself, and the small parts of a structure that are not charged one by one.
constexpr size_t kEntryBytes = 2048;

// The last sixteenth of the memory is kept for computations that hold less than half of that, so a
// job that takes all it can leaves room for small ones.
constexpr size_t kReserveShare = 16;

// A refusal does not mention other work that holds less than this part of the memory.
constexpr size_t kNegligibleShare = 64;

}  // namespace

absl::Status Cache::Account::Charge(size_t bytes) {
  RETURN_IF_ERROR(cache_.Charge(bytes, *this));
  Add(bytes);
  return absl::OkStatus();
}

void Cache::Account::Release(size_t bytes) {
  Subtract(bytes);
  cache_.memory_bytes_ -= bytes;
}

Cache::~Cache() {
  by_key_.clear();
  entries_.clear();
}

std::shared_ptr<Cache::Account> Cache::NewAccount() {
  auto account = std::make_shared<Account>(*this);
  account->NoteUse();
  return account;
}

bool Cache::TryCharge(size_t bytes, size_t limit) {
  size_t used = memory_bytes_;
  while (bytes <= limit && used <= limit - bytes) {
    if (memory_bytes_.compare_exchange_weak(used, used + bytes)) return true;
  }
  return false;
}

absl::Status Cache::Charge(size_t bytes, Account& account) {
  const size_t account_bytes = account.bytes();
  const size_t reserve = memory_limit_ / kReserveShare;
  const size_t limit =
      account_bytes + bytes < reserve / 2 ? memory_limit_ : memory_limit_ - reserve;
  if (TryCharge(bytes, limit)) return absl::OkStatus();
  const MutexLock lock(eviction_mutex_);
  while (!TryCharge(bytes, limit)) {
    if (account_bytes + bytes <= limit && EvictOne()) continue;
    const size_t own = account.BytesOfRequest();
    const size_t all = memory_bytes_;
    return Refuse(own + bytes, all - std::min(all, own), limit);
  }
  return absl::OkStatus();
}

absl::Status Cache::Refuse(size_t needed, size_t held_by_others, size_t limit) const {
  // Other work is named only if the request might fit without it.
  const bool crowded = needed <= limit && held_by_others > memory_limit_ / kNegligibleShare;
  return OutOfMemoryError(absl::StrCat(
      "this needs more than ", FormatBytes(needed),
      crowded ? ", other work holds " + FormatBytes(held_by_others) : "",
      ", and the server's memory limit is ", FormatBytes(memory_limit_),
      limit == memory_limit_ ? ""
                             : absl::StrCat(", of which ", FormatBytes(memory_limit_ - limit),
                                            " is kept for small requests")));
}

size_t Cache::Room() const {
  const size_t limit = memory_limit_ - memory_limit_ / kReserveShare;
  return limit - std::min<size_t>(limit, memory_bytes_);
}

Structure Cache::Find(const std::string& key) {
  const MutexLock lock(mutex_);
  const auto found = by_key_.find(key);
  if (found == by_key_.end()) return nullptr;
  ++stats_.hits;
  (*found->second)->account->NoteUse();
  entries_.splice(entries_.end(), entries_, found->second);
  return {entries_.back(), entries_.back()->value.get()};
}

Structure Cache::Insert(const std::string& key, Structure value,
                        const std::shared_ptr<Account>& account) {
  MemoryLease lease(account);
  if (!lease.Grow(kEntryBytes + 2 * key.size()).ok()) return value;
  const auto entry = std::make_shared<Entry>(
      Entry{key, account->bytes(), account, std::move(lease), std::move(value)});
  account->ForgetMaker();
  const MutexLock lock(mutex_);
  ++stats_.misses;
  const auto [place, is_new] = by_key_.try_emplace(key);
  if (is_new) {
    place->second = entries_.insert(entries_.end(), entry);
    stats_.cache_bytes += entry->bytes;
  }
  return {*place->second, (*place->second)->value.get()};
}

bool Cache::EvictOne() {
  std::shared_ptr<Entry> victim;  // Freed after the lock is released.
  const MutexLock lock(mutex_);
  for (auto entry = entries_.begin(); entry != entries_.end(); ++entry) {
    if (entry->use_count() > 1) continue;
    victim = std::move(*entry);
    entries_.erase(entry);
    by_key_.erase(victim->key);
    stats_.cache_bytes -= victim->bytes;
    ++stats_.evictions;
    return true;
  }
  return false;
}

bool Cache::IsOverfull() const {
  const Stats now = stats();
  return now.cache_bytes > cache_limit_ || now.entries > max_entries_;
}

void Cache::Trim() {
  if (!IsOverfull()) return;
  const MutexLock lock(eviction_mutex_);
  while (IsOverfull() && EvictOne()) {
  }
}

Cache::Stats Cache::stats() const {
  const MutexLock lock(mutex_);
  Stats stats = stats_;
  stats.memory_bytes = memory_bytes_;
  stats.entries = entries_.size();
  return stats;
}

}  // namespace invcong
