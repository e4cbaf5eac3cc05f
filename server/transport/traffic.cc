#include "server/transport/traffic.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"

namespace invcong {
namespace {

// Callers without a token may hold this part of the limit.
constexpr size_t kAnonymousShare = 16;

// Charges to an account only what passes the allowance.
class Allowance final : public MemoryBudget {
 public:
  Allowance(const Cache& cache, std::shared_ptr<MemoryBudget> account, bool anonymous)
      : cache_(cache), anonymous_(anonymous), excess_(std::move(account)) {}

  absl::Status Charge(size_t bytes) override {
    const MutexLock lock(mutex_);
    const size_t excess = ExcessOf(bytes_ + bytes);
    if (anonymous_ && (excess > cache_.memory_limit() / kAnonymousShare ||
                       excess - excess_.bytes() > cache_.Room())) {
      return OutOfMemoryError("there is no more for calls without a token");
    }
    RETURN_IF_ERROR(excess_.Resize(excess));
    bytes_ += bytes;
    return absl::OkStatus();
  }

  void Release(size_t bytes) override {
    const MutexLock lock(mutex_);
    bytes_ -= bytes;
    excess_.Shrink(excess_.bytes() - ExcessOf(bytes_));
  }

 private:
  static size_t ExcessOf(size_t bytes) { return bytes - std::min(bytes, Traffic::kAllowanceBytes); }

  const Cache& cache_;
  const bool anonymous_;
  Mutex mutex_;
  size_t bytes_ ABSL_GUARDED_BY(mutex_) = 0;
  MemoryLease excess_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace

absl::StatusOr<Traffic::Handle> Traffic::Open(const std::string& user,
                                              std::function<void()> cancel) {
  const MutexLock lock(mutex_);
  User& own = users_[user];
  if (own.calls >= (IsAnonymous(user) ? kMaxAnonymousCalls : max_calls_per_user_)) {
    return absl::ResourceExhaustedError(
        absl::StrCat("too many calls are open: you have ", own.calls, ", so wait for one"));
  }
  if (own.calls++ == 0) {
    own.account = cache_.NewAccount();
    own.budget = std::make_shared<Allowance>(cache_, own.account, IsAnonymous(user));
  }
  const auto holder = std::make_shared<MemoryHolder>();
  const MemoryHolder::Working working(holder);
  own.account->NoteUse();
  return entries_.insert(entries_.end(), {user, std::move(cancel), own.budget, holder});
}

void Traffic::Close(Handle call) {
  const MutexLock lock(mutex_);
  if (--users_[call->user].calls == 0) users_.erase(call->user);
  entries_.erase(call);
}

void Traffic::AwaitPeer(Handle call, absl::FunctionRef<void()> wait) {
  const MutexLock lock(mutex_);
  call->waiting_since = Clock::now();
  Unlocked(mutex_, wait);
  call->waiting_since = Clock::time_point::max();
}

void Traffic::CancelStalled(Clock::duration patience) {
  const MutexLock lock(mutex_);
  const Clock::time_point long_ago = Clock::now() - patience;
  for (const Entry& entry : entries_) {
    if (entry.waiting_since < long_ago) entry.cancel();
  }
}

}  // namespace invcong
