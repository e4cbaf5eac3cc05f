#include "server/transport/arrivals.h"

#include <malloc.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <map>
#include <utility>

#include "absl/strings/str_cat.h"
#include "common/text.h"

namespace invcong {
namespace {

// A few megabytes can arrive on loopback in this time.
constexpr auto kMeasureInterval = std::chrono::milliseconds(3);
constexpr auto kIdleTime = std::chrono::seconds(1);

// For threads, libraries and the allocator, beyond what they took at the start.
constexpr size_t kSlackBytes = size_t{8} << 20;
// Less growth than this is not blamed on what arrives.
constexpr size_t kNoticeableBytes = size_t{2} << 20;

}  // namespace

size_t AnonymousResidentBytes() {
  size_t total = 0;
  size_t resident = 0;
  size_t in_files = 0;
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
  std::ifstream("/proc/self/statm") >> total >> resident >> in_files;
#endif
  return std::min(total, resident - in_files) * sysconf(_SC_PAGESIZE);
}

Arrivals::Arrivals(Cache& cache, std::function<size_t()> resident)
    : cache_(cache),
      resident_(std::move(resident)),
      baseline_(resident_() + kSlackBytes),
      lease_(cache.NewAccount()),
      resident_when_calm_(resident_()),
      watcher_([this] { Watch(); }) {}

Arrivals::~Arrivals() {
  {
    const MutexLock lock(mutex_);
    stopping_ = true;
  }
  woken_.NotifyOne();
  watcher_.join();
}

absl::Status Arrivals::Await(const std::string& user, Refuse refuse,
                             absl::FunctionRef<size_t()> read) {
  const MutexLock lock(mutex_);
  last_arrival_ = Clock::now();
  const auto arrival = arrivals_.insert(arrivals_.end(), {user, refuse, last_arrival_});
  if (asleep_) woken_.NotifyOne();
  const size_t bytes = Unlocked(mutex_, read);
  absl::Status refusal = std::move(arrival->refusal);
  arrivals_.erase(arrival);
  lease_.Shrink(arrivals_.empty() ? lease_.bytes() : std::min(bytes, lease_.bytes()));
  return refusal;
}

void Arrivals::Watch() {
  const MutexLock lock(mutex_);
  while (!stopping_) {
    // It stays awake between the calls of a busy client, as waking it for each would slow them.
    asleep_ = arrivals_.empty() && Clock::now() - last_arrival_ > kIdleTime;
    if (asleep_) {
      woken_.Wait(mutex_);
      resident_when_calm_ = resident_();
    } else {
      woken_.WaitFor(mutex_, kMeasureInterval);
      Measure();
    }
  }
}

size_t Arrivals::Unexplained() const {
  const size_t explained = baseline_ + cache_.stats().memory_bytes - lease_.bytes();
  return std::max(resident_(), explained) - explained;
}

void Arrivals::Measure() {
  const size_t resident = resident_();
  const bool calm = arrivals_.empty() || Clock::now() - arrivals_.front().since < kMeasureInterval;
  if (arrivals_.empty() || resident < resident_when_calm_) resident_when_calm_ = resident;
  if (calm || resident < resident_when_calm_ + kNoticeableBytes) {
    lease_.Shrink(lease_.bytes());
    return;
  }
  if (lease_.Resize(Unexplained()).ok()) return;
  // What was freed, by an eviction or by a request that was refused, may not have been given back.
  malloc_trim(0);
  if (lease_.Resize(Unexplained()).ok()) return;
  RefuseOneUser(OutOfMemoryError(
      absl::StrCat("the requests that are arriving do not fit into the server's memory limit of ",
                   FormatBytes(cache_.memory_limit()), ": send fewer at once, or smaller ones")));
}

void Arrivals::RefuseOneUser(const absl::Status& reason) {
  const Clock::time_point now = Clock::now();
  std::map<std::string, Clock::duration> spent;
  for (const Arrival& arrival : arrivals_) spent[arrival.user] += now - arrival.since;
  const auto longest = std::max_element(
      spent.begin(), spent.end(), [](const auto& a, const auto& b) { return a.second < b.second; });
  for (Arrival& arrival : arrivals_) {
    if (arrival.user != longest->first || !arrival.refusal.ok()) continue;
    arrival.refusal = reason;
    arrival.refuse(reason);
  }
}

}  // namespace invcong
