// What the scheduler keeps about jobs and computations. Only its own files include this.

#ifndef SERVER_JOBS_RECORDS_H_
#define SERVER_JOBS_RECORDS_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "server/jobs/scheduler.h"

namespace invcong {

struct Scheduler::Computation {
  Computation(Work work_to_do, const std::shared_ptr<Cache::Account>& its_account)
      : work(std::move(work_to_do)), account(its_account), progress(its_account) {}

  // Its thread uses these without the lock.
  const Work work;
  const std::shared_ptr<Cache::Account> account;
  Progress progress;

  std::optional<Clock::time_point> started;
  std::optional<absl::StatusOr<Structure>> result;
  size_t claims = 0;  // By jobs, and by computations that need it. At 0 it is abandoned.
  std::vector<JobPtr> jobs;
  ComputationPtr needed;
};

struct Scheduler::Job {
  uint64_t ticket = 0;
  Turns* turns = nullptr;  // Where it waits until its computation starts.
  JobStatus status;
  ComputationPtr computation;  // Null once it has ended or is being committed.
  std::optional<Errand> errand;
  Structure result;
  Clock::time_point created;
  Clock::time_point built;
  Clock::time_point ended;
  Condition done;
};

}  // namespace invcong

#endif  // SERVER_JOBS_RECORDS_H_
