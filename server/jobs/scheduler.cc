// The half of the scheduler that keeps the jobs: how they begin, are looked at, and end.

#include "server/jobs/scheduler.h"

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "server/jobs/computation.h"
#include "server/jobs/records.h"
#include "server/limits.h"

namespace invcong {
namespace {

constexpr auto kPollInterval = std::chrono::milliseconds(10);
constexpr auto kKeepDetached = std::chrono::hours(24);
constexpr auto kCommitPatience = std::chrono::minutes(5);
constexpr auto kCommitInterval = std::chrono::milliseconds(500);
constexpr size_t kMaxKeptJobs = 10'000;

Turns TurnsOfWorkers(const Scheduler::Options& options) {
  const bool spare = options.keep_worker_free && options.workers > 1;
  return {options.workers, options.workers - (spare ? 1 : 0)};
}

// At least two each, so that one long question does not hold up its user's next.
Turns TurnsOfQuestions(const Scheduler::Options& options) {
  const size_t share = std::max<size_t>(options.workers, 2);
  return {kFullLanes * share, share};
}

}  // namespace

Scheduler::Scheduler(Cache& cache, Options options)
    : cache_(cache),
      options_(std::move(options)),
      workers_(TurnsOfWorkers(options_)),
      questions_(TurnsOfQuestions(options_)),
      threads_(options_.niceness) {}

Scheduler::~Scheduler() {
  Cancel([](const JobStatus&) { return true; }, absl::UnavailableError("the server is stopping"));
  const MutexLock lock(mutex_);
  stopping_ = true;
  stopped_.NotifyAll();
}

absl::StatusOr<Structure> Scheduler::Wait(const JobOrigin& origin, Work work,
                                          absl::FunctionRef<absl::Status()> check) {
  const MutexLock lock(mutex_);
  ASSIGN_OR_RETURN(const JobPtr job, Submit(origin, std::move(work), std::nullopt));
  Dispatch(job.get());
  while (!job->status.outcome) {
    job->done.WaitFor(mutex_, kPollInterval);
    if (job->status.outcome) break;
    absl::Status status = Unlocked(mutex_, check);
    if (status.ok() || job->status.outcome) continue;
    End(job, std::move(status));
    Dispatch();
  }
  RETURN_IF_ERROR(*job->status.outcome);
  return std::move(job->result);
}

absl::StatusOr<JobStatus> Scheduler::Detach(const JobOrigin& origin, Work work, Errand errand) {
  if (Structure cached = cache_.Find(work.key)) {
    work.build = [cached](JobContext&) { return cached; };
    work.is_question = true;
  }
  const MutexLock lock(mutex_);
  for (const auto& [ticket, job] : jobs_) {
    const JobStatus& old = job->status;
    if (errand.retry_id.empty() || !job->errand || job->errand->retry_id != errand.retry_id ||
        old.origin.session_uid != origin.session_uid ||
        !old.outcome.value_or(absl::OkStatus()).ok()) {
      continue;
    }
    if (old.origin.user == origin.user && job->errand->effect == errand.effect) {
      return StatusOf(*job);
    }
    return absl::InvalidArgumentError(
        absl::StrCat("request_id: it was used for another request, which has the job ", old.id));
  }
  ASSIGN_OR_RETURN(const JobPtr job, Submit(origin, std::move(work), std::move(errand)));
  Dispatch();
  return StatusOf(*job);
}

absl::StatusOr<Scheduler::JobPtr> Scheduler::Submit(const JobOrigin& origin, Work work,
                                                    std::optional<Errand> errand) {
  // A question is not refused for the builds that wait. Its call, which is counted, bounds it.
  if (!work.is_question || errand) {
    if (active_.size() >= kFullLanes * options_.max_jobs_per_lane) {
      return absl::ResourceExhaustedError("the server's queue of jobs is full: try again later");
    }
    if (const size_t own = active_.count(origin.lane); own >= options_.max_jobs_per_lane) {
      return absl::ResourceExhaustedError(absl::StrCat("the queue is full: you have ", own,
                                                       " jobs, so wait for one or cancel one"));
    }
  }
  auto job = std::make_shared<Job>();
  job->ticket = ++ticket_;
  job->turns = work.is_question ? &questions_ : &workers_;
  job->status.id = RandomId().substr(0, 12);
  job->status.origin = origin;
  job->status.description = work.description;
  job->status.detached = errand.has_value();
  job->errand = std::move(errand);
  job->created = Clock::now();
  job->computation = Claim(std::move(work));
  job->computation->jobs.push_back(job);
  jobs_[job->ticket] = job;
  if (IsLimited(*job)) active_.insert(origin.lane);
  // A shared computation waits in the lane of each of its jobs, and starts when any has its turn.
  if (!job->computation->started) job->turns->Enqueue(origin.lane, job->ticket);
  return job;
}

bool Scheduler::IsLimited(const Job& job) const { return job.turns == &workers_ || job.errand; }

void Scheduler::Deliver(const JobPtr& job, const absl::StatusOr<Structure>& result) {
  if (!result.ok() || !job->errand) {
    job->result = result.value_or(nullptr);
    End(job, result.status());
    return;
  }
  // From here on it cannot be cancelled, since what is stored cannot be taken back.
  job->status = StatusOf(*job);
  std::erase(std::exchange(job->computation, nullptr)->jobs, job);
  job->built = Clock::now();
  const std::string& uid = job->status.origin.session_uid;
  commits_[uid].push_back(job);
  if (commits_[uid].size() == 1) threads_.Run([this, uid] { CommitAll(uid); });
}

void Scheduler::CommitAll(const std::string& session_uid) {
  const MutexLock lock(mutex_);
  std::deque<JobPtr>& queue = commits_[session_uid];
  while (!queue.empty()) {
    const JobPtr job = queue.front();
    std::string receipt;
    absl::Status outcome = Unlocked(mutex_, [&] {
      return CatchFaults([&] {
        ASSIGN_OR_RETURN(receipt, job->errand->commit());
        return absl::OkStatus();
      });
    });
    if (absl::IsUnavailable(outcome) && !stopping_ && Clock::now() - job->built < kCommitPatience) {
      stopped_.WaitFor(mutex_, kCommitInterval);
      continue;
    }
    job->status.receipt = std::move(receipt);
    End(job, std::move(outcome));
    queue.pop_front();
  }
  commits_.erase(session_uid);
}

void Scheduler::End(const JobPtr& job, absl::Status outcome) {
  job->status = StatusOf(*job);
  job->status.outcome = std::move(outcome);
  job->ended = Clock::now();
  if (job->errand) {
    // These hold the definition.
    job->errand->commit = nullptr;
    job->errand->check = nullptr;
  }
  if (const ComputationPtr computation = std::exchange(job->computation, nullptr)) {
    std::erase(computation->jobs, job);
    Leave(computation);
  }
  job->turns->Withdraw(job->status.origin.lane, job->ticket);
  if (IsLimited(*job)) active_.erase(active_.find(job->status.origin.lane));
  options_.on_end(job->status);
  job->done.NotifyAll();
  if (!job->status.detached) jobs_.erase(job->ticket);
}

JobStatus Scheduler::StatusOf(const Job& job) const {
  JobStatus status = job.status;
  if (status.outcome) return status;
  status.seconds = std::chrono::duration<double>(Clock::now() - job.created).count();
  const Computation* computation = job.computation.get();
  if (computation == nullptr) return status;
  status.started = computation->started.has_value();
  while (computation->needed != nullptr) computation = computation->needed.get();
  status.phase = computation->progress.phase();
  status.steps_done = computation->progress.done();
  status.steps_total = computation->progress.total();
  status.memory_bytes = computation->account->bytes();
  return status;
}

std::vector<JobStatus> Scheduler::List(const std::string& session_uid) const {
  const MutexLock lock(mutex_);
  std::vector<JobStatus> list;
  for (const auto& [ticket, job] : jobs_) {
    if (job->status.origin.session_uid == session_uid) list.push_back(StatusOf(*job));
  }
  return list;
}

absl::Status Scheduler::Watch(const std::string& session_uid, const std::string& id,
                              std::chrono::milliseconds interval,
                              absl::FunctionRef<absl::Status(const JobStatus&)> report) const {
  const MutexLock lock(mutex_);
  const auto found = std::find_if(jobs_.begin(), jobs_.end(), [&](const auto& entry) {
    return entry.second->status.id == id && entry.second->status.origin.session_uid == session_uid;
  });
  if (found == jobs_.end()) return absl::NotFoundError("no such job");
  for (const JobPtr job = found->second;;) {
    const JobStatus status = StatusOf(*job);
    RETURN_IF_ERROR(Unlocked(mutex_, [&] { return report(status); }));
    if (status.outcome) return absl::OkStatus();
    if (!job->status.outcome) job->done.WaitFor(mutex_, interval);
  }
}

void Scheduler::Cancel(absl::FunctionRef<bool(const JobStatus&)> chosen,
                       const absl::Status& reason) {
  const MutexLock lock(mutex_);
  for (auto next = jobs_.begin(); next != jobs_.end();) {
    const JobPtr job = (next++)->second;
    if (job->computation != nullptr && chosen(job->status)) End(job, reason);
  }
  Dispatch();
}

void Scheduler::Tick() {
  const MutexLock lock(mutex_);
  const Clock::time_point now = Clock::now();
  for (auto next = jobs_.begin(); next != jobs_.end();) {
    const JobPtr job = (next++)->second;
    if (job->status.outcome) {
      if (now - job->ended > kKeepDetached || jobs_.size() > kMaxKeptJobs) jobs_.erase(job->ticket);
    } else if (job->computation != nullptr &&
               now - job->computation->started.value_or(now) > options_.time_limit) {
      End(job,
          absl::DeadlineExceededError(absl::StrCat("the job passed the server's time limit of ",
                                                   options_.time_limit.count(), " s")));
    }
  }
  Dispatch();
}

void Scheduler::CheckErrands() {
  std::vector<std::pair<std::string, std::function<absl::Status()>>> checks;
  {
    const MutexLock lock(mutex_);
    for (const auto& [ticket, job] : jobs_) {
      if (job->errand && job->computation != nullptr && job->computation->started) {
        checks.emplace_back(job->status.id, job->errand->check);
      }
    }
  }
  for (const auto& check : checks) {
    const absl::Status status = check.second();
    if (!status.ok()) Cancel([&](const JobStatus& job) { return job.id == check.first; }, status);
  }
}

std::vector<std::string> Scheduler::ActiveSessions() const {
  const MutexLock lock(mutex_);
  std::vector<std::string> uids;
  for (const auto& [ticket, job] : jobs_) {
    if (!job->status.outcome) uids.push_back(job->status.origin.session_uid);
  }
  return uids;
}

Scheduler::Load Scheduler::load() const {
  const MutexLock lock(mutex_);
  absl::flat_hash_set<const Computation*> queued;
  for (const auto& [ticket, job] : jobs_) {
    if (job->turns == &workers_ && job->computation != nullptr && !job->computation->started) {
      queued.insert(job->computation.get());
    }
  }
  return {.queued = queued.size(), .running = workers_.held()};
}

}  // namespace invcong
