#include "server/transport/arrivals.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <map>
#include <sstream>
#include <utility>

#include "absl/strings/str_cat.h"
#include "common/text.h"
#include "server/freed_memory.h"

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
  // It stays open, as it is read hundreds of times a second.
  static const int statm = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  std::array<char, 160> text{};
  if (pread(statm, text.data(), text.size() - 1, 0) > 0) {
    std::istringstream(text.data()) >> total >> resident >> in_files;
  }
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
  refused_ = refused_ || !refusal.ok();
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
  // What a refused request held must not be blamed on the next.
  if (std::exchange(refused_, false)) ReturnFreedMemory();
  const size_t resident = resident_();
  const bool calm = arrivals_.empty() || Clock::now() - arrivals_.front().since < kMeasureInterval;
  if (arrivals_.empty() || resident < resident_when_calm_) resident_when_calm_ = resident;
  if (calm || resident < resident_when_calm_ + kNoticeableBytes) {
    lease_.Shrink(lease_.bytes());
    growing_since_.reset();
    return;
  }
  const Clock::time_point now = Clock::now();
  if (!growing_since_) growing_since_ = now;
  const auto is_slow_and_anonymous = [now](const Arrival& arrival) {
    return IsAnonymous(arrival.user) && now - arrival.since >= kMeasureInterval;
  };
  if (Unexplained() > lease_.bytes() + cache_.Room() && RefuseAll(is_slow_and_anonymous)) return;
  if (lease_.Resize(Unexplained()).ok()) return;
  // What was freed, by an eviction or by a request that was refused, may not have been given back.
  ReturnFreedMemory();
  if (lease_.Resize(Unexplained()).ok()) return;
  const std::string& sender = LikeliestSender();
  RefuseAll([&](const Arrival& arrival) { return arrival.user == sender; });
}

// Of those who have all been there since the growth began, it is the last to have come.
const std::string& Arrivals::LikeliestSender() const {
  const Clock::time_point now = Clock::now();
  std::map<std::string, Clock::duration> spent;
  for (const Arrival& arrival : arrivals_) {
    spent[arrival.user] += now - std::max(arrival.since, growing_since_.value_or(now));
  }
  return std::max_element(
             arrivals_.rbegin(), arrivals_.rend(),
             [&](const Arrival& a, const Arrival& b) { return spent[a.user] < spent[b.user]; })
      ->user;
}

bool Arrivals::RefuseAll(absl::FunctionRef<bool(const Arrival&)> chosen) {
  bool any = false;
  for (Arrival& arrival : arrivals_) {
    if (!chosen(arrival)) continue;
    any = true;
    if (!arrival.refusal.ok()) continue;
    arrival.refusal = OutOfMemoryError(
        absl::StrCat("the requests that are arriving do not fit into the server's memory limit of ",
                     FormatBytes(cache_.memory_limit()), ": send fewer at once, or smaller ones"));
    arrival.refuse(arrival.refusal);
  }
  return any;
}

}  // namespace invcong
