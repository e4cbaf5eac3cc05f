#include "core/base/parallel.h"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <atomic>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

namespace invcong {
namespace {

std::atomic<size_t> parallelism = 1;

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
  std::mutex mutex;
  size_t first_failed = count;
  absl::Status result;
  // Indices are handed out one by one and in order, as their costs differ by orders of magnitude.
  const auto work = [&] {
    for (size_t i = next++; i < count; i = next++) {
      absl::Status status = body(i);
      if (status.ok()) continue;
      next = count;
      const std::lock_guard lock(mutex);
      if (i < first_failed) {
        first_failed = i;
        result = std::move(status);
      }
    }
  };
  const size_t threads = worthwhile ? std::min(count, parallelism.load()) : 1;
  if (threads > 1) {
    RunOnThreads(threads, work);
  } else {
    work();
  }
  return result;
}

void SetParallelism(size_t threads) {
  static std::unique_ptr<tbb::global_control> control;
  control.reset();
  control =
      std::make_unique<tbb::global_control>(tbb::global_control::max_allowed_parallelism, threads);
  parallelism = threads;
}

}  // namespace invcong
