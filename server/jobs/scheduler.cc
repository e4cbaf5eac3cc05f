#include "server/jobs/scheduler.h"

#include <malloc.h>
#include <sched.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <exception>
#include <new>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "common/text.h"

namespace invcong {
namespace {

constexpr auto kPollInterval = std::chrono::milliseconds(10);
constexpr auto kKeepDetached = std::chrono::hours(24);
constexpr size_t kMaxKeptJobs = 10'000;

// The server as a whole takes as many jobs as this many lanes may have.
constexpr size_t kFullLanes = 4;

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

// With a lower priority and, from Linux 6.12 on, a longer time slice, a worker is preempted at once
// by the threads that answer calls. Threads that it starts inherit this.
void YieldToCalls(int niceness) {
  SchedulingAttributes attributes;
  attributes.nice = std::min(19, getpriority(PRIO_PROCESS, gettid()) + niceness);
  if (niceness > 0) syscall(SYS_sched_setattr, 0, &attributes, 0);
}

absl::Status WithHowFar(const absl::Status& status, const Progress& progress) {
  const char* unit = progress.phase() == Phase::kLattice ? " congruences" : " idempotents";
  return {status.code(),
          absl::StrCat(status.message(), "; it stopped in the ", PhaseName(progress.phase()),
                       " phase after ", progress.done(), unit)};
}

}  // namespace

struct Scheduler::Computation {
  Computation(Work work_to_do, const std::shared_ptr<Cache::Account>& its_account)
      : work(std::move(work_to_do)), account(its_account), progress(its_account) {}

  Work work;
  std::shared_ptr<Cache::Account> account;
  Progress progress;
  std::optional<std::string> lane;  // Where it is queued.
  std::optional<Clock::time_point> started;
  std::optional<absl::StatusOr<Structure>> result;
  size_t claims = 0;  // By jobs, and by computations that need it. At 0 it is abandoned.
  std::vector<JobPtr> jobs;
  ComputationPtr needed;
};

struct Scheduler::Job {
  uint64_t ticket = 0;
  JobStatus status;
  ComputationPtr computation;  // Null once it has ended or is being committed.
  Commit commit;
  Structure result;
  Clock::time_point created;
  Clock::time_point ended;
  std::condition_variable done;
};

Progress& JobContext::progress() { return computation_.progress; }

Scheduler::Scheduler(Cache& cache, Options options) : cache_(cache), options_(std::move(options)) {
  for (size_t i = 0; i < options_.workers; ++i) workers_.emplace_back([this] { Serve(); });
}

Scheduler::~Scheduler() {
  Cancel([](const JobStatus&) { return true; }, absl::UnavailableError("the server is stopping"));
  Lock lock(mutex_);
  stopping_ = true;
  lock.unlock();
  work_available_.notify_all();
  for (std::thread& worker : workers_) worker.join();
}

absl::StatusOr<Structure> Scheduler::Wait(const JobOrigin& origin, Work work,
                                          absl::FunctionRef<absl::Status()> check) {
  Lock lock(mutex_);
  ASSIGN_OR_RETURN(const JobPtr job, Submit(origin, std::move(work), nullptr));
  while (
      !job->done.wait_for(lock, kPollInterval, [&] { return job->status.outcome.has_value(); })) {
    lock.unlock();
    absl::Status status = check();
    lock.lock();
    if (!status.ok() && !job->status.outcome) End(job, std::move(status));
  }
  RETURN_IF_ERROR(*job->status.outcome);
  return std::move(job->result);
}

absl::StatusOr<JobStatus> Scheduler::Detach(const JobOrigin& origin, Work work, Commit commit) {
  const Lock lock(mutex_);
  for (const auto& [ticket, job] : jobs_) {
    const JobStatus& old = job->status;
    if (old.detached && !origin.request_id.empty() && old.origin.request_id == origin.request_id &&
        old.origin.session_uid == origin.session_uid &&
        old.outcome.value_or(absl::OkStatus()).ok()) {
      return StatusOf(*job);
    }
  }
  ASSIGN_OR_RETURN(const JobPtr job, Submit(origin, std::move(work), std::move(commit)));
  return StatusOf(*job);
}

absl::StatusOr<Scheduler::JobPtr> Scheduler::Submit(const JobOrigin& origin, Work work,
                                                    Commit commit) {
  if (active_jobs_ >= kFullLanes * options_.max_jobs_per_lane) {
    return absl::ResourceExhaustedError("the server's queue of jobs is full: try again later");
  }
  Lane& lane = lanes_[origin.lane];
  if (lane.jobs >= options_.max_jobs_per_lane) {
    return absl::ResourceExhaustedError(absl::StrCat("the queue is full: you have ", lane.jobs,
                                                     " jobs, so wait for one or cancel one"));
  }
  ++lane.jobs;
  ++active_jobs_;
  auto job = std::make_shared<Job>();
  job->ticket = ++ticket_;
  job->status.id = RandomId().substr(0, 12);
  job->status.origin = origin;
  job->status.description = work.description;
  job->status.detached = commit != nullptr;
  job->commit = std::move(commit);
  job->created = Clock::now();
  job->computation = Claim(std::move(work));
  job->computation->jobs.push_back(job);
  jobs_[job->ticket] = job;
  // It moves to a shorter lane, so that nobody waits behind another user's queue.
  Computation& computation = *job->computation;
  if (!computation.started &&
      (!computation.lane || lanes_[*computation.lane].queue.size() > lane.queue.size() + 1)) {
    Unqueue(computation);
    computation.lane = origin.lane;
    lane.queue.push_back(job->computation);
    work_available_.notify_one();
  }
  return job;
}

Scheduler::ComputationPtr Scheduler::Claim(Work work) {
  const auto found = by_key_.find(work.key);
  ComputationPtr computation =
      found != by_key_.end() ? found->second
                             : std::make_shared<Computation>(std::move(work), cache_.NewAccount());
  if (!computation->work.key.empty()) by_key_[computation->work.key] = computation;
  ++computation->claims;
  return computation;
}

void Scheduler::Leave(const ComputationPtr& computation) {
  if (--computation->claims > 0 || computation->result) return;
  computation->progress.Cancel();
  by_key_.erase(computation->work.key);
  Unqueue(*computation);
  if (computation->needed != nullptr) Leave(std::exchange(computation->needed, nullptr));
  changed_.notify_all();
}

void Scheduler::Unqueue(Computation& computation) {
  if (!computation.lane) return;
  const std::string name = *std::exchange(computation.lane, std::nullopt);
  std::erase_if(lanes_[name].queue, [&](const auto& other) { return other.get() == &computation; });
  ForgetLaneIfIdle(name);
}

void Scheduler::ForgetLaneIfIdle(const std::string& name) {
  const Lane& lane = lanes_[name];
  if (lane.jobs == 0 && lane.running == 0 && lane.queue.empty()) lanes_.erase(name);
}

void Scheduler::End(const JobPtr& job, absl::Status outcome) {
  job->status = StatusOf(*job);
  job->status.outcome = std::move(outcome);
  job->ended = Clock::now();
  job->commit = nullptr;
  if (const ComputationPtr computation = std::exchange(job->computation, nullptr)) {
    std::erase(computation->jobs, job);
    Leave(computation);
  }
  --lanes_[job->status.origin.lane].jobs;
  --active_jobs_;
  ForgetLaneIfIdle(job->status.origin.lane);
  options_.on_end(job->status);
  job->done.notify_all();
  if (!job->status.detached) jobs_.erase(job->ticket);
}

Scheduler::Lane* Scheduler::NextLane() {
  const size_t share =
      options_.workers - (options_.keep_worker_free && options_.workers > 1 ? 1 : 0);
  Lane* best = nullptr;
  for (auto& [name, lane] : lanes_) {
    if (lane.queue.empty() || lane.running >= share) continue;
    if (best == nullptr ||
        std::pair(lane.running, lane.last_served) < std::pair(best->running, best->last_served)) {
      best = &lane;
    }
  }
  return best;
}

void Scheduler::Serve() {
  YieldToCalls(options_.niceness);
  Lock lock(mutex_);
  while (true) {
    work_available_.wait(lock, [&] { return stopping_ || NextLane() != nullptr; });
    if (stopping_) return;
    Lane& lane = *NextLane();
    ++lane.running;
    lane.last_served = ++ticket_;
    ComputationPtr computation = lane.queue.front();
    const std::string name = computation->lane.value();
    Run(computation, lock);
    lock.unlock();
    computation = nullptr;
    cache_.Trim();
    lock.lock();
    --lane.running;
    ForgetLaneIfIdle(name);
  }
}

void Scheduler::Run(const ComputationPtr& computation, Lock& lock) {
  Unqueue(*computation);
  computation->started = Clock::now();
  lock.unlock();
  absl::StatusOr<Structure> result = Build(*computation);
  lock.lock();
  // If it was abandoned, the key may have been taken again.
  if (computation->claims > 0) by_key_.erase(computation->work.key);
  computation->result = result;
  changed_.notify_all();
  while (!computation->jobs.empty()) {
    const JobPtr job = computation->jobs.front();
    absl::Status outcome = result.status();
    if (result.ok() && job->commit != nullptr) {
      // From here on it cannot be cancelled, since what is stored cannot be taken back.
      job->status = StatusOf(*job);
      job->computation = nullptr;
      std::erase(computation->jobs, job);
      lock.unlock();
      const absl::StatusOr<std::string> receipt = job->commit();
      lock.lock();
      outcome = receipt.status();
      job->status.receipt = receipt.value_or("");
    } else if (result.ok()) {
      job->result = *result;
    }
    End(job, std::move(outcome));
  }
}

absl::StatusOr<Structure> Scheduler::Build(Computation& computation) {
  const Work& work = computation.work;
  if (Structure cached = work.key.empty() ? nullptr : cache_.Find(work.key)) return cached;
  absl::StatusOr<Structure> result;
  try {
    JobContext context(*this, computation);
    result = work.build(context);
  } catch (const std::bad_alloc&) {
    result = absl::ResourceExhaustedError("out of memory: the machine has no more");
  } catch (const std::exception& error) {
    result = absl::InternalError(absl::StrCat("a fault in invcongd: ", error.what()));
  }
  Progress& progress = computation.progress;
  for (const auto& [phase, seconds] : progress.SecondsByPhase()) options_.on_phase(phase, seconds);
  if (result.ok()) {
    return work.key.empty() ? *result : cache_.Insert(work.key, *result, computation.account);
  }
  malloc_trim(0);
  if (progress.phase() == Phase::kNone ||
      !absl::StartsWith(result.status().message(), "out of memory")) {
    return result;
  }
  return WithHowFar(result.status(), progress);
}

absl::StatusOr<Structure> Scheduler::Need(Computation& parent, Work work) {
  if (Structure cached = cache_.Find(work.key)) return cached;
  Lock lock(mutex_);
  RETURN_IF_ERROR(parent.progress.Check());
  const ComputationPtr needed = parent.needed = Claim(std::move(work));
  if (!needed->started) Run(needed, lock);
  changed_.wait(lock, [&] { return needed->result || parent.needed == nullptr; });
  RETURN_IF_ERROR(parent.progress.Check());
  Leave(std::exchange(parent.needed, nullptr));
  return *needed->result;
}

JobStatus Scheduler::StatusOf(const Job& job) {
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
  const Lock lock(mutex_);
  std::vector<JobStatus> list;
  for (const auto& [ticket, job] : jobs_) {
    if (job->status.origin.session_uid == session_uid) list.push_back(StatusOf(*job));
  }
  return list;
}

absl::Status Scheduler::Watch(const std::string& session_uid, const std::string& id,
                              std::chrono::milliseconds interval,
                              absl::FunctionRef<absl::Status(const JobStatus&)> report) const {
  Lock lock(mutex_);
  const auto found = std::find_if(jobs_.begin(), jobs_.end(), [&](const auto& entry) {
    return entry.second->status.id == id && entry.second->status.origin.session_uid == session_uid;
  });
  if (found == jobs_.end()) return absl::NotFoundError("no such job");
  for (const JobPtr job = found->second;;) {
    const JobStatus status = StatusOf(*job);
    lock.unlock();
    RETURN_IF_ERROR(report(status));
    if (status.outcome) return absl::OkStatus();
    lock.lock();
    job->done.wait_for(lock, interval, [&] { return job->status.outcome.has_value(); });
  }
}

void Scheduler::Cancel(absl::FunctionRef<bool(const JobStatus&)> chosen,
                       const absl::Status& reason) {
  const Lock lock(mutex_);
  for (auto next = jobs_.begin(); next != jobs_.end();) {
    const JobPtr job = (next++)->second;
    if (job->computation != nullptr && chosen(job->status)) End(job, reason);
  }
}

void Scheduler::Tick() {
  const Lock lock(mutex_);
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
}

std::vector<std::string> Scheduler::ActiveSessions() const {
  const Lock lock(mutex_);
  std::vector<std::string> uids;
  for (const auto& [ticket, job] : jobs_) {
    if (!job->status.outcome) uids.push_back(job->status.origin.session_uid);
  }
  return uids;
}

Scheduler::Load Scheduler::load() const {
  const Lock lock(mutex_);
  Load load;
  for (const auto& [name, lane] : lanes_) {
    load.queued += lane.queue.size();
    load.running += lane.running;
  }
  return load;
}

}  // namespace invcong
