#include "core/base/parallel.h"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <atomic>
#include <memory>
#include <thread>
#include <utility>
#include <vector>

#include "common/mutex.h"

namespace invcong {
namespace {

std::atomic<size_t> parallelism = 1;
thread_local int without_parallelism = 0;

// The error with the least index, whichever thread met its own first.
class FirstFailure {
 public:
  void Record(size_t index, absl::Status status) {
    const MutexLock lock(mutex_);
    if (!status_.ok() && index_ < index) return;
    index_ = index;
    status_ = std::move(status);
  }

  absl::Status Take() {
    const MutexLock lock(mutex_);
    return std::move(status_);
  }

 private:
  Mutex mutex_;
  size_t index_ ABSL_GUARDED_BY(mutex_) = 0;
  absl::Status status_ ABSL_GUARDED_BY(mutex_);
};

void RunOnThreads(size_t threads, absl::FunctionRef<void()> work) {
#if defined(__SANITIZE_THREAD__)
  // ThreadSanitizer cannot see how an uninstrumented oneTBB hands work over.
  std::vector<std::jthread> helpers(threads);
  for (std::jthread& helper : helpers) helper = std::jthread(work);
#else
  tbb::parallel_for(
      size_t{0}, threads, [&](size_t) { work(); }, tbb::simple_partitioner());
#endif
}

}  // namespace

absl::Status ParallelFor(size_t count, bool worthwhile,
                         absl::FunctionRef<absl::Status(size_t)> body) {
  std::atomic<size_t> next = 0;
  FirstFailure failure;
  // Indices are handed out one by one and in order, as their costs differ by orders of magnitude.
  const auto work = [&] {
    for (size_t i = next++; i < count; i = next++) {
      absl::Status status = body(i);
      if (status.ok()) continue;
      next = count;
      failure.Record(i, std::move(status));
    }
  };
  const size_t threads =
      worthwhile && without_parallelism == 0 ? std::min(count, parallelism.load()) : 1;
  if (threads > 1) {
    RunOnThreads(threads, work);
  } else {
    work();
  }
  return failure.Take();
}

WithoutParallelism::WithoutParallelism() { ++without_parallelism; }
WithoutParallelism::~WithoutParallelism() { --without_parallelism; }

void SetParallelism(size_t threads) {
  static std::unique_ptr<tbb::global_control> control;
  control.reset();
  control =
      std::make_unique<tbb::global_control>(tbb::global_control::max_allowed_parallelism, threads);
  parallelism = threads;
}

}  // namespace invcong
