// What is asked of the scheduler, and what it says about a job.

#ifndef SERVER_JOBS_JOB_H_
#define SERVER_JOBS_JOB_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "server/jobs/cache.h"

namespace invcong {

class JobContext;

struct Work {
  std::string key;  // For the cache. If empty, the result is neither cached nor shared.
  std::string description;
  std::function<absl::StatusOr<Structure>(JobContext&)> build;
  // A question reads structures that its caller holds in the cache. It does not wait for a worker.
  bool is_question = false;
  // Whether it is worth a short try on the thread that waits for it, which saves waking another.
  // `build` may then be run twice.
  bool may_be_brief = false;
};

// What a computation may use.
class JobContext {
 public:
  virtual ~JobContext() = default;
  virtual Progress& progress() = 0;

  // The result of other work, from the cache or built now.
  virtual absl::StatusOr<Structure> Need(Work work) = 0;
};

// Who asked.
struct JobOrigin {
  std::string session_uid;
  std::string user;
  std::string lane;
  std::string request_id;  // Only to be shown.
};

// What a detached job is for.
struct Errand {
  // Runs once the structure is built, and returns a receipt. While it fails with UNAVAILABLE it is
  // run again, for some minutes, so that must be safe.
  std::function<absl::StatusOr<std::string>()> commit;
  // Fails once `commit` would be refused, so that no worker is spent on it.
  std::function<absl::Status()> check = [] { return absl::OkStatus(); };
  // If not empty, a later errand with this id in the same session is a retry. It must then come
  // from the same user and have the same `effect`.
  std::string retry_id{};
  std::string effect{};
};

struct JobStatus {
  std::string id;
  JobOrigin origin;
  std::string description;
  bool detached = false;
  bool started = false;
  std::optional<absl::Status> outcome;
  std::string receipt;  // What the commit of a detached job returned.
  Phase phase = Phase::kNone;
  uint64_t steps_done = 0;
  uint64_t steps_total = 0;
  size_t memory_bytes = 0;
  double seconds = 0;
};

}  // namespace invcong

#endif  // SERVER_JOBS_JOB_H_
