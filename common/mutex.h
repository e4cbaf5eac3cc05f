// Locks that Clang's thread-safety analysis understands: mark each member that one protects with
// ABSL_GUARDED_BY, and each function that needs one with ABSL_EXCLUSIVE_LOCKS_REQUIRED.
//
// They wrap the standard ones, because ThreadSanitizer cannot see into Debian's build of
// absl::Mutex. The analysis does not look into lambdas, so wait in a loop, not with a predicate.

#ifndef COMMON_MUTEX_H_
#define COMMON_MUTEX_H_

#include <chrono>
#include <condition_variable>
#include <mutex>

#include "absl/base/thread_annotations.h"

namespace invcong {

class ABSL_LOCKABLE Mutex {
 public:
  void Lock() ABSL_EXCLUSIVE_LOCK_FUNCTION() { mutex_.lock(); }
  void Unlock() ABSL_UNLOCK_FUNCTION() { mutex_.unlock(); }

 private:
  friend class Condition;
  std::mutex mutex_;
};

class ABSL_SCOPED_LOCKABLE MutexLock {
 public:
  explicit MutexLock(Mutex& mutex) ABSL_EXCLUSIVE_LOCK_FUNCTION(mutex) : mutex_(mutex) {
    mutex_.Lock();
  }
  MutexLock(const MutexLock&) = delete;
  MutexLock& operator=(const MutexLock&) = delete;
  ~MutexLock() ABSL_UNLOCK_FUNCTION() { mutex_.Unlock(); }

 private:
  Mutex& mutex_;
};

// Runs `body` with a mutex released that the caller holds, and takes it again however that ends.
template <typename Body>
auto Unlocked(Mutex& mutex, Body body) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex) {
  struct Gap {
    explicit Gap(Mutex& held) ABSL_NO_THREAD_SAFETY_ANALYSIS : released(held) { released.Unlock(); }
    ~Gap() ABSL_NO_THREAD_SAFETY_ANALYSIS { released.Lock(); }
    Mutex& released;
  };
  const Gap gap(mutex);
  return body();
}

// A wait may end for no reason, so test the condition again after it.
class Condition {
 public:
  void Wait(Mutex& mutex) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex) {
    std::unique_lock lock(mutex.mutex_, std::adopt_lock);
    variable_.wait(lock);  // NOLINT(bugprone-spuriously-wake-up-functions): callers loop.
    lock.release();
  }

  void WaitFor(Mutex& mutex, std::chrono::steady_clock::duration time)
      ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex) {
    std::unique_lock lock(mutex.mutex_, std::adopt_lock);
    variable_.wait_for(lock, time);  // NOLINT(bugprone-spuriously-wake-up-functions): as above.
    lock.release();
  }

  void NotifyOne() { variable_.notify_one(); }
  void NotifyAll() { variable_.notify_all(); }

 private:
  std::condition_variable variable_;
};

}  // namespace invcong

#endif  // COMMON_MUTEX_H_
