#ifndef CORE_BASE_PARALLEL_H_
#define CORE_BASE_PARALLEL_H_

#include <cstddef>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"

namespace invcong {

// Runs body(0) .. body(count - 1), on several threads if `worthwhile`. Returns the error of the
// first index that has one; once there is an error, indices after it may be left out. Callers make
// sure that no result depends on the order.
absl::Status ParallelFor(size_t count, bool worthwhile,
                         absl::FunctionRef<absl::Status(size_t)> body);

// While one of these lives, every ParallelFor that its thread calls stays on that thread.
class WithoutParallelism {
 public:
  WithoutParallelism();
  WithoutParallelism(const WithoutParallelism&) = delete;
  WithoutParallelism& operator=(const WithoutParallelism&) = delete;
  ~WithoutParallelism();
};

// How many threads one ParallelFor may use, its caller included. Call it while none is running.
void SetParallelism(size_t threads);

}  // namespace invcong

#endif  // CORE_BASE_PARALLEL_H_
