// The thread pool. Thread-safe.
//
// A computation builds one structure. A job is one request's claim on a computation: requests for
// the same structure share one, which is stopped when its last job has ended. A computation that
// needs another structure builds that on its own thread, unless another has begun it. As
// definitions have no cycles, threads never wait for each other in a circle.
//
// Jobs wait their turn (turns.h) for a worker or, if they are questions, for one of a second set of
// places, so that no question waits for a long build. A place always counts against a user who
// still wants its work.

#ifndef SERVER_JOBS_SCHEDULER_H_
#define SERVER_JOBS_SCHEDULER_H_

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <list>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "common/mutex.h"
#include "server/jobs/cache.h"
#include "server/jobs/job.h"
#include "server/jobs/threads.h"
#include "server/jobs/turns.h"

namespace invcong {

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

  // Of the workers. Questions are not counted.
  struct Load {
    size_t queued = 0;
    size_t running = 0;
  };

  Scheduler(Cache& cache, Options options);
  ~Scheduler();

  // Blocks until the structure is built. If `check`, which is polled, fails, so does the job.
  absl::StatusOr<Structure> Wait(const JobOrigin& origin, Work work,
                                 absl::FunctionRef<absl::Status()> check);

  // Returns the job of an earlier errand with the same retry id, if that has not failed. If the
  // structure is cached, the job keeps it there until it has its turn, and waits for no worker.
  absl::StatusOr<JobStatus> Detach(const JobOrigin& origin, Work work, Errand errand);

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

  // Ends the running detached jobs whose errand fails its check. It waits for those checks.
  void CheckErrands();

  // The uids of the sessions with jobs that have not ended.
  std::vector<std::string> ActiveSessions() const;
  Load load() const;

 private:
  using Clock = std::chrono::steady_clock;
  struct Computation;
  struct Job;
  class Context;
  using ComputationPtr = std::shared_ptr<Computation>;
  using JobPtr = std::shared_ptr<Job>;

  // A thread at work.
  struct Runner {
    Turns* turns;
    // Whose place it holds. None while it works only for runners that wait for it on theirs.
    std::optional<std::string> lane;
    std::vector<const Computation*> stack{};  // Each is needed, or was, by the one before.
  };

  // Jobs: scheduler.cc.
  // The job starts with the next Dispatch, at the soonest.
  absl::StatusOr<JobPtr> Submit(const JobOrigin& origin, Work work, std::optional<Errand> errand)
      ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  void End(const JobPtr& job, absl::Status outcome) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  void Deliver(const JobPtr& job, const absl::StatusOr<Structure>& result)
      ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  void CommitAll(const std::string& session_uid) ABSL_LOCKS_EXCLUDED(mutex_);
  // Whether it counts against the limits on jobs.
  bool IsLimited(const Job& job) const ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  JobStatus StatusOf(const Job& job) const ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);

  // Computations and their threads: runners.cc.
  ComputationPtr Claim(Work work) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  void Leave(const ComputationPtr& computation) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  // Starts whatever may start. To be called after any change to jobs, claims or places.
  // If `own` starts and may be brief, it is first tried on this thread.
  void Dispatch(const Job* own = nullptr) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  void Reassign(Runner& runner) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  void Start(Computation& computation, Runner& runner) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  // Releases the lock while it builds.
  absl::StatusOr<Structure> Build(Computation& computation, JobContext& context)
      ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  void Run(Computation& computation, Runner& runner) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  bool TryBriefly(Computation& computation, Runner& runner) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  void Finish(Computation& computation, Runner& runner, const absl::StatusOr<Structure>& result)
      ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  void Retire(std::list<Runner>::iterator runner) ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  void Serve(ComputationPtr computation, std::list<Runner>::iterator runner)
      ABSL_LOCKS_EXCLUDED(mutex_);
  absl::StatusOr<Structure> Need(Computation& parent, Runner& runner, Work work)
      ABSL_LOCKS_EXCLUDED(mutex_);

  Cache& cache_;
  const Options options_;
  // It also guards all that changes in jobs, computations and runners.
  mutable Mutex mutex_;
  Condition computed_;
  absl::flat_hash_map<std::string, ComputationPtr> by_key_ ABSL_GUARDED_BY(mutex_);
  std::map<uint64_t, JobPtr> jobs_ ABSL_GUARDED_BY(mutex_);    // By ticket, and so by age.
  std::multiset<std::string> active_ ABSL_GUARDED_BY(mutex_);  // The lanes of limited jobs.
  uint64_t ticket_ ABSL_GUARDED_BY(mutex_) = 0;
  Turns workers_ ABSL_GUARDED_BY(mutex_);
  Turns questions_ ABSL_GUARDED_BY(mutex_);
  std::list<Runner> runners_ ABSL_GUARDED_BY(mutex_);
  // By session, in the order in which they were built. One thread, not a worker, serves each.
  std::map<std::string, std::deque<JobPtr>> commits_ ABSL_GUARDED_BY(mutex_);
  bool stopping_ ABSL_GUARDED_BY(mutex_) = false;
  Condition stopped_;
  BackgroundThreads threads_;  // Last, so that they end first.
};

}  // namespace invcong

#endif  // SERVER_JOBS_SCHEDULER_H_
