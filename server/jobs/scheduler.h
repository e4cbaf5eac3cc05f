// The thread pool. Thread-safe.
//
// A computation builds one structure on a worker. A job is one request's claim on a computation:
// requests for the same structure share one, which is stopped when its last job has ended. A
// computation that needs another structure builds that on its own worker, unless another worker has
// begun it. As definitions have no cycles, workers never wait for each other in a circle.
//
// Waiting computations stand in one lane for each user. A free worker serves the lane with the
// fewest running, and among those the one that has waited longest.

#ifndef SERVER_JOBS_SCHEDULER_H_
#define SERVER_JOBS_SCHEDULER_H_

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "server/jobs/cache.h"

namespace invcong {

class JobContext;

struct Work {
  std::string key;  // For the cache. If empty, the result is neither cached nor shared.
  std::string description;
  std::function<absl::StatusOr<Structure>(JobContext&)> build;
};

// Who asked.
struct JobOrigin {
  std::string session_uid;
  std::string user;
  std::string lane;
  std::string request_id;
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

class Scheduler {
 public:
  struct Options {
    size_t workers = 1;
    int niceness = 0;
    size_t max_jobs_per_lane = 256;
    // Whether one lane must leave a worker free for the others, if there are at least two.
    bool keep_worker_free = false;
    std::chrono::seconds time_limit = std::chrono::hours(24);
    // Told how long each computation spent in each phase, and the status in which each job ended.
    std::function<void(Phase, double seconds)> on_phase = [](Phase, double) {};
    std::function<void(const JobStatus&)> on_end = [](const JobStatus&) {};
  };

  struct Load {
    size_t queued = 0;
    size_t running = 0;
  };

  // Runs on the worker once a detached job's structure is built.
  using Commit = std::function<absl::StatusOr<std::string>()>;

  Scheduler(Cache& cache, Options options);
  ~Scheduler();

  // Blocks until the structure is built. If `check`, which is polled, fails, so does the job.
  absl::StatusOr<Structure> Wait(const JobOrigin& origin, Work work,
                                 absl::FunctionRef<absl::Status()> check);

  // Returns the job of an earlier call with the same request id, if that has not failed.
  absl::StatusOr<JobStatus> Detach(const JobOrigin& origin, Work work, Commit commit);

  std::vector<JobStatus> List(const std::string& session_uid) const;

  // Reports the job at once, then at each interval, and last when it has ended. NOT_FOUND if the
  // session has no such job. An error from `report` ends the watch, but not the job.
  absl::Status Watch(const std::string& session_uid, const std::string& id,
                     std::chrono::milliseconds interval,
                     absl::FunctionRef<absl::Status(const JobStatus&)> report) const;

  // Ends, with `reason`, the jobs that have not ended and for which `chosen` holds.
  void Cancel(absl::FunctionRef<bool(const JobStatus&)> chosen, const absl::Status& reason);

  // Enforces the time limit and forgets old detached jobs. To be called a few times a second.
  void Tick();

  // The uids of the sessions with jobs that have not ended.
  std::vector<std::string> ActiveSessions() const;
  Load load() const;

 private:
  friend class JobContext;
  using Clock = std::chrono::steady_clock;
  struct Computation;
  struct Job;
  using ComputationPtr = std::shared_ptr<Computation>;
  using JobPtr = std::shared_ptr<Job>;
  using Lock = std::unique_lock<std::mutex>;

  struct Lane {
    std::deque<ComputationPtr> queue;
    size_t running = 0;
    size_t jobs = 0;
    uint64_t last_served = 0;
  };

  // These require mutex_.
  absl::StatusOr<JobPtr> Submit(const JobOrigin& origin, Work work, Commit commit);
  ComputationPtr Claim(Work work);
  void Leave(const ComputationPtr& computation);
  void Unqueue(Computation& computation);
  void End(const JobPtr& job, absl::Status outcome);
  void ForgetLaneIfIdle(const std::string& name);
  Lane* NextLane();
  void Run(const ComputationPtr& computation, Lock& lock);
  static JobStatus StatusOf(const Job& job);

  absl::StatusOr<Structure> Build(Computation& computation);
  absl::StatusOr<Structure> Need(Computation& parent, Work work);
  void Serve();

  Cache& cache_;
  const Options options_;
  mutable std::mutex mutex_;
  std::condition_variable work_available_;
  mutable std::condition_variable changed_;
  absl::flat_hash_map<std::string, ComputationPtr> by_key_;
  std::map<std::string, Lane> lanes_;
  std::map<uint64_t, JobPtr> jobs_;  // By age.
  uint64_t ticket_ = 0;
  size_t active_jobs_ = 0;
  bool stopping_ = false;
  std::vector<std::thread> workers_;
};

// What a computation may use.
class JobContext {
 public:
  Progress& progress();

  // The result of other work, from the cache or built now.
  absl::StatusOr<Structure> Need(Work work) {
    return scheduler_.Need(computation_, std::move(work));
  }

 private:
  friend class Scheduler;
  JobContext(Scheduler& scheduler, Scheduler::Computation& computation)
      : scheduler_(scheduler), computation_(computation) {}

  Scheduler& scheduler_;
  Scheduler::Computation& computation_;
};

}  // namespace invcong

#endif  // SERVER_JOBS_SCHEDULER_H_
