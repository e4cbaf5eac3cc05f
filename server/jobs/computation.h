// The building of one structure, apart from when it runs and for whom.

#ifndef SERVER_JOBS_COMPUTATION_H_
#define SERVER_JOBS_COMPUTATION_H_

#include <memory>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "server/jobs/cache.h"
#include "server/jobs/job.h"

namespace invcong {

// Runs `body`, and turns what it throws into a status.
absl::Status CatchFaults(absl::FunctionRef<absl::Status()> body);

// The result of `work`: from the cache, or built and then cached under `account`, on which the
// progress of `context` draws. A failure for want of memory says how far it got.
absl::StatusOr<Structure> FindOrBuild(const Work& work, JobContext& context, Cache& cache,
                                      const std::shared_ptr<Cache::Account>& account);

}  // namespace invcong

#endif  // SERVER_JOBS_COMPUTATION_H_
