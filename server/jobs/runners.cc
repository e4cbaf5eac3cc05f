// The half of the scheduler that starts computations, shares them and runs them.

#include <chrono>
#include <utility>

#include "common/status_macros.h"
#include "core/base/parallel.h"
#include "server/jobs/computation.h"
#include "server/jobs/records.h"

namespace invcong {
namespace {

// Some tens of times what it takes to wake a thread and be woken by it.
constexpr auto kBriefTime = std::chrono::milliseconds(1);

// For a short try on the thread of a call. It builds nothing else, and stops by itself.
class BriefContext final : public JobContext {
 public:
  BriefContext(Cache& cache, std::shared_ptr<MemoryBudget> budget)
      : cache_(cache),
        progress_(std::move(budget), std::chrono::steady_clock::now() + kBriefTime) {}

  Progress& progress() override { return progress_; }

  absl::StatusOr<Structure> Need(Work work) override {
    if (Structure cached = cache_.Find(work.key)) return cached;
    return absl::CancelledError("it is not cached");
  }

 private:
  Cache& cache_;
  Progress progress_;
  // Threads that it started would have the priority of the call.
  const WithoutParallelism alone_;
};

}  // namespace

class Scheduler::Context final : public JobContext {
 public:
  Context(Scheduler& scheduler, Computation& computation, Runner& runner)
      : scheduler_(scheduler), computation_(computation), runner_(runner) {}

  Progress& progress() override { return computation_.progress; }

  absl::StatusOr<Structure> Need(Work work) override {
    return scheduler_.Need(computation_, runner_, std::move(work));
  }

 private:
  Scheduler& scheduler_;
  Computation& computation_;
  Runner& runner_;
};

Scheduler::ComputationPtr Scheduler::Claim(Work work) {
  const auto found = by_key_.find(work.key);
  ComputationPtr computation =
      found != by_key_.end() ? found->second
                             : std::make_shared<Computation>(std::move(work), cache_.NewAccount());
  if (!computation->work.key.empty()) by_key_[computation->work.key] = computation;
  computation->account->NoteUse();
  ++computation->claims;
  return computation;
}

void Scheduler::Leave(const ComputationPtr& computation) {
  if (--computation->claims > 0 || computation->result) return;
  computation->progress.Cancel();
  by_key_.erase(computation->work.key);
  if (computation->needed != nullptr) Leave(std::exchange(computation->needed, nullptr));
  computed_.NotifyAll();
}

void Scheduler::Reassign(Runner& runner) {
  std::optional<std::string> heir;
  bool wanted = false;
  for (const Computation* computation : runner.stack) {
    wanted = wanted || (computation->claims > 0 && !computation->result);
    for (const JobPtr& job : computation->jobs) {
      const std::string& lane = job->status.origin.lane;
      if (lane == runner.lane) return;
      if (!heir || runner.turns->HeldBy(lane) < runner.turns->HeldBy(*heir)) heir = lane;
    }
  }
  // One that is about to end keeps its place until it has given its memory back.
  if (!wanted) return;
  if (runner.lane) runner.turns->GiveBack(*runner.lane);
  runner.lane = std::move(heir);
  if (runner.lane) runner.turns->Take(*runner.lane);
}

void Scheduler::Dispatch(const Job* own) {
  const auto hand_over = [this](ComputationPtr computation, std::list<Runner>::iterator runner) {
    threads_.Run([this, computation = std::move(computation), runner]() mutable {
      Serve(std::move(computation), runner);
    });
  };
  for (Runner& runner : runners_) Reassign(runner);
  std::optional<std::list<Runner>::iterator> own_runner;
  for (Turns* turns : {&workers_, &questions_}) {
    while (const std::optional<uint64_t> ticket = turns->Next()) {
      const Job& job = *jobs_.at(*ticket);
      turns->Take(job.status.origin.lane);
      const auto runner = runners_.insert(runners_.end(), {turns, job.status.origin.lane});
      Start(*job.computation, *runner);
      if (&job == own && job.computation->work.may_be_brief) {
        own_runner = runner;
      } else {
        hand_over(job.computation, runner);
      }
    }
  }
  if (!own_runner) return;
  ComputationPtr computation = own->computation;
  if (TryBriefly(*computation, **own_runner)) {
    Retire(*own_runner);
  } else {
    hand_over(std::move(computation), *own_runner);
  }
}

bool Scheduler::TryBriefly(Computation& computation, Runner& runner) {
  BriefContext context(cache_, computation.account);
  const absl::StatusOr<Structure> result = Build(computation, context);
  if (absl::IsCancelled(result.status()) && computation.claims > 0) return false;
  Finish(computation, runner, result);
  return true;
}

void Scheduler::Start(Computation& computation, Runner& runner) {
  computation.started = Clock::now();
  for (const JobPtr& job : computation.jobs) {
    job->turns->Withdraw(job->status.origin.lane, job->ticket);
  }
  runner.stack.push_back(&computation);
}

absl::StatusOr<Structure> Scheduler::Build(Computation& computation, JobContext& context) {
  return Unlocked(mutex_, [&] {
    absl::StatusOr<Structure> built =
        FindOrBuild(computation.work, context, cache_, computation.account);
    // A short try that ran out of time is made again in full, and is counted then.
    if (context.progress().is_brief() && absl::IsCancelled(built.status())) return built;
    for (const auto& [phase, seconds] : context.progress().SecondsByPhase()) {
      options_.on_phase(phase, seconds);
    }
    return built;
  });
}

void Scheduler::Run(Computation& computation, Runner& runner) {
  Context context(*this, computation, runner);
  Finish(computation, runner, Build(computation, context));
}

void Scheduler::Finish(Computation& computation, Runner& runner,
                       const absl::StatusOr<Structure>& result) {
  // If it was abandoned, the key may have been taken again.
  if (computation.claims > 0) by_key_.erase(computation.work.key);
  computation.result = result;
  computed_.NotifyAll();
  runner.stack.pop_back();
  while (!computation.jobs.empty()) Deliver(JobPtr(computation.jobs.front()), result);
}

void Scheduler::Serve(ComputationPtr computation, std::list<Runner>::iterator runner) {
  const MutexLock lock(mutex_);
  Run(*computation, *runner);
  Unlocked(mutex_, [&] {
    computation = nullptr;
    cache_.Trim();
  });
  Retire(runner);
}

void Scheduler::Retire(std::list<Runner>::iterator runner) {
  if (runner->lane) runner->turns->GiveBack(*runner->lane);
  runners_.erase(runner);
  Dispatch();
}

absl::StatusOr<Structure> Scheduler::Need(Computation& parent, Runner& runner, Work work) {
  if (Structure cached = cache_.Find(work.key)) return cached;
  const MutexLock lock(mutex_);
  RETURN_IF_ERROR(parent.progress.Check());
  const ComputationPtr needed = parent.needed = Claim(std::move(work));
  if (!needed->started) {
    Start(*needed, runner);
    Run(*needed, runner);
  }
  while (!needed->result && parent.needed != nullptr) computed_.Wait(mutex_);
  RETURN_IF_ERROR(parent.progress.Check());
  Leave(std::exchange(parent.needed, nullptr));
  return *needed->result;
}

}  // namespace invcong
