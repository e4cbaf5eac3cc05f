// Threads that give way to those that answer calls. A task starts at once, on an idle thread or on
// a new one, so the caller bounds how many run. Thread-safe.

#ifndef SERVER_JOBS_THREADS_H_
#define SERVER_JOBS_THREADS_H_

#include <cstddef>
#include <deque>
#include <functional>
#include <thread>
#include <vector>

#include "common/mutex.h"

namespace invcong {

class BackgroundThreads {
 public:
  // `niceness` is added to that of the calling thread. One thread is started now, so that tasks
  // still run, in turn, if the system refuses more.
  explicit BackgroundThreads(int niceness);

  // Waits for all tasks. None may call Run meanwhile.
  ~BackgroundThreads();

  void Run(std::function<void()> task);

 private:
  void Spawn() ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  void Serve();

  const int nice_;
  const bool yields_;
  Mutex mutex_;
  Condition available_;
  std::deque<std::function<void()>> tasks_ ABSL_GUARDED_BY(mutex_);
  std::vector<std::thread> threads_ ABSL_GUARDED_BY(mutex_);
  size_t busy_ ABSL_GUARDED_BY(mutex_) = 0;
  bool stopping_ ABSL_GUARDED_BY(mutex_) = false;
};

}  // namespace invcong

#endif  // SERVER_JOBS_THREADS_H_
