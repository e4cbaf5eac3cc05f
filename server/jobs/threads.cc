#include "server/jobs/threads.h"

#include <sched.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <system_error>
#include <utility>

namespace invcong {
namespace {

// The first version of Linux's sched_attr, for which the C library has no declaration.
struct SchedulingAttributes {
  uint32_t size = sizeof(SchedulingAttributes);
  uint32_t policy = SCHED_BATCH;
  uint64_t flags = 0;
  int32_t nice = 0;
  uint32_t priority = 0;
  uint64_t slice_nanoseconds = 100'000'000;
  std::array<uint64_t, 2> unused{};
};

// With a lower priority and, from Linux 6.12 on, a longer time slice, a thread is preempted at once
// by those that answer calls. Threads that it starts inherit this.
void YieldToCalls(int nice) {
  SchedulingAttributes attributes;
  attributes.nice = nice;
  syscall(SYS_sched_setattr, 0, &attributes, 0);
}

}  // namespace

BackgroundThreads::BackgroundThreads(int niceness)
    : nice_(std::min(19, getpriority(PRIO_PROCESS, gettid()) + niceness)), yields_(niceness > 0) {
  const MutexLock lock(mutex_);
  Spawn();
}

BackgroundThreads::~BackgroundThreads() {
  std::vector<std::thread> threads;
  {
    const MutexLock lock(mutex_);
    stopping_ = true;
    threads.swap(threads_);
  }
  available_.NotifyAll();
  for (std::thread& thread : threads) thread.join();
}

void BackgroundThreads::Run(std::function<void()> task) {
  const MutexLock lock(mutex_);
  tasks_.push_back(std::move(task));
  available_.NotifyOne();
  try {
    if (busy_ + tasks_.size() > threads_.size()) Spawn();
  } catch (const std::system_error&) {
    return;  // The task waits for a thread that is there already.
  }
}

void BackgroundThreads::Spawn() {
  threads_.emplace_back([this] { Serve(); });
}

void BackgroundThreads::Serve() {
  if (yields_) YieldToCalls(nice_);
  const MutexLock lock(mutex_);
  while (!stopping_ || !tasks_.empty()) {
    if (tasks_.empty()) {
      available_.Wait(mutex_);
      continue;
    }
    std::function<void()> task = std::move(tasks_.front());
    tasks_.pop_front();
    ++busy_;
    Unlocked(mutex_, std::move(task));
    --busy_;
  }
}

}  // namespace invcong
