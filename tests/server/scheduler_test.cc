// The cache and the thread pool, without gRPC, so that ThreadSanitizer sees all that they do.

#include "server/jobs/scheduler.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <string>
#include <thread>
#include <vector>

#include "core/base/parallel.h"
#include "core/congruence/classes.h"
#include "core/kinds/families.h"
#include "tests/support/matchers.h"

namespace invcong::testing {
namespace {

absl::Status Patient() { return absl::OkStatus(); }

JobOrigin From(const std::string& user) { return {"session", user, user, ""}; }

// A structure of this many bytes.
absl::StatusOr<Structure> Block(size_t bytes, Progress& progress) {
  auto lease = std::make_shared<MemoryLease>(progress.NewLease());
  RETURN_IF_ERROR(lease->Grow(bytes));
  return lease;
}

Work BlockWork(const std::string& key, size_t bytes) {
  return {key, "", [bytes](JobContext& job) { return Block(bytes, job.progress()); }};
}

// Runs until it is opened or cancelled.
struct Gate {
  static constexpr uint64_t kSteps = 7;

  Work AsWork(const std::string& key) {
    return {key, "", [this](JobContext& job) -> absl::StatusOr<Structure> {
              job.progress().Begin(Phase::kTrace, kSteps);
              ++entered;
              for (; !open; std::this_thread::yield()) RETURN_IF_ERROR(job.progress().Check());
              return Block(1, job.progress());
            }};
  }

  std::atomic<int> entered = 0;
  std::atomic<bool> open = false;
};

template <typename Condition>
void WaitUntil(Condition condition) {
  while (!condition()) std::this_thread::sleep_for(std::chrono::milliseconds(1));
}

std::string Start(Scheduler& scheduler, const std::string& user, Work work) {
  return Must(scheduler.Detach(From(user), std::move(work), {[] { return "done"; }})).id;
}

absl::Status Outcome(const Scheduler& scheduler, const std::string& id) {
  absl::Status outcome;
  Must(scheduler.Watch("session", id, std::chrono::seconds(1), [&](const JobStatus& job) {
    outcome = job.outcome.value_or(outcome);
    return absl::OkStatus();
  }));
  return outcome;
}

void Cancel(Scheduler& scheduler, const std::string& id) {
  scheduler.Cancel([&](const JobStatus& job) { return job.id == id; }, absl::CancelledError(""));
}

TEST(Cache, EvictsTheLeastRecentlyUsedThatIsNotInUse) {
  Cache cache(3'900'000, 3'900'000);
  Scheduler scheduler(cache, {});
  const auto build = [&](const char* key) {
    absl::StatusOr<Structure> result =
        scheduler.Wait(From("a"), BlockWork(key, 1'000'000), Patient);
    WaitUntil([&] { return scheduler.load().running == 0; });
    return result;
  };
  const Structure held = Must(build("held"));
  Must(build("old"));
  Must(build("new"));
  EXPECT_NE(cache.Find("old"), nullptr);
  const Structure second = Must(build("fourth"));
  EXPECT_EQ(cache.Find("new"), nullptr);
  const Structure third = cache.Find("old");
  EXPECT_TRUE(Fails(build("fifth"), absl::StatusCode::kResourceExhausted, "other work holds"));
  EXPECT_TRUE(scheduler.Wait(From("b"), BlockWork("small", 1000), Patient).ok());
  EXPECT_EQ(cache.stats().evictions, 1);
}

TEST(Cache, ARefusalTellsTheRequestsOwnMemoryFromThatOfOtherWork) {
  constexpr size_t kMiB = size_t{1} << 20;
  Cache cache(64 * kMiB, 64 * kMiB);
  Scheduler scheduler(cache, {});
  // A structure of this size that keeps the one it is built from.
  const auto on_top_of = [](const Work& base, const char* key, size_t bytes) {
    return Work{key, "", [base, bytes](JobContext& job) -> absl::StatusOr<Structure> {
                  ASSIGN_OR_RETURN(const Structure below, job.Need(base));
                  ASSIGN_OR_RETURN(const Structure own, Block(bytes, job.progress()));
                  return std::make_shared<std::pair<Structure, Structure>>(below, own);
                }};
  };
  const auto refusal = [&](const Work& work) {
    return std::string(scheduler.Wait(From("a"), work, Patient).status().message());
  };
  const Work middle = on_top_of(BlockWork("bottom", 20 * kMiB), "middle", 20 * kMiB);
  // The two below are built the first time, and cached the second.
  for (int time = 0; time < 2; ++time) {
    EXPECT_THAT(refusal(on_top_of(middle, "top", 30 * kMiB)),
                ::testing::HasSubstr("needs more than 70 MiB, and the server's"));
  }
  const Structure held = Must(scheduler.Wait(From("b"), middle, Patient));
  EXPECT_THAT(refusal(BlockWork("apart", 30 * kMiB)),
              ::testing::HasSubstr("needs more than 30 MiB, other work holds 40 MiB"));
  EXPECT_THAT(refusal(BlockWork("vast", 100 * kMiB)),
              ::testing::HasSubstr("needs more than 100 MiB, and the server's"));
  // A question reads what its call has looked up.
  const MemoryHolder::Working call(std::make_shared<MemoryHolder>());
  ASSERT_NE(cache.Find("middle"), nullptr);
  EXPECT_THAT(refusal(BlockWork("", 30 * kMiB)),
              ::testing::HasSubstr("needs more than 70 MiB, and the server's"));
}

TEST(Scheduler, ADetachedJobKeepsACachedStructureUntilItsTurn) {
  Cache cache(1 << 20, 0);
  Scheduler scheduler(cache, {});
  Structure held = Must(scheduler.Wait(From("a"), BlockWork("cached", 1000), Patient));
  // These take the worker, and both of the user's places for questions.
  Gate gate;
  for (const bool is_question : {false, true, true}) {
    Work work = gate.AsWork("");
    work.is_question = is_question;
    Start(scheduler, "a", std::move(work));
  }
  WaitUntil([&] { return gate.entered == 3; });
  const std::string id =
      Start(scheduler, "a",
            {"cached", "", [](JobContext&) { return absl::InternalError("built again"); }});
  EXPECT_EQ(scheduler.load().queued, 0);
  held = nullptr;
  cache.Trim();
  EXPECT_EQ(cache.stats().evictions, 0);
  gate.open = true;
  EXPECT_EQ(Outcome(scheduler, id), absl::OkStatus());
}

TEST(Scheduler, ServesUsersInTurn) {
  Cache cache(1 << 20, 0);
  Scheduler scheduler(cache, {});
  Gate gate;
  Start(scheduler, "a", gate.AsWork("gate"));
  WaitUntil([&] { return gate.entered == 1; });
  std::string order;
  std::vector<std::string> ids;
  for (const char user : std::string("aaaabbc")) {
    ids.push_back(Start(scheduler, {user}, {"", "", [&, user](JobContext& job) {
                                              order += user;
                                              return Block(1, job.progress());
                                            }}));
  }
  gate.open = true;
  for (const std::string& id : ids) Must(Outcome(scheduler, id));
  EXPECT_EQ(order, "bcabaaa");
}

TEST(Scheduler, WhatAnotherJobNeedsOutlivesTheJobThatBeganIt) {
  Cache cache(1 << 20, 1 << 20);
  Scheduler scheduler(cache, {.workers = 2});
  Gate gate;
  const auto needing_gate = [&](const char* key) {
    return Work{key, "", [&](JobContext& job) { return job.Need(gate.AsWork("gate")); }};
  };
  const std::string first = Start(scheduler, "a", needing_gate("first"));
  WaitUntil([&] { return gate.entered == 1; });
  const std::string second = Start(scheduler, "b", gate.AsWork("gate"));
  Cancel(scheduler, first);
  EXPECT_TRUE(absl::IsCancelled(Outcome(scheduler, first)));
  gate.open = true;
  EXPECT_TRUE(Outcome(scheduler, second).ok());
  EXPECT_EQ(gate.entered, 1);
}

bool HasStarted(const Scheduler& scheduler, const std::string& id) {
  const std::vector<JobStatus> jobs = scheduler.List("session");
  return std::find_if(jobs.begin(), jobs.end(), [&](const JobStatus& job) { return job.id == id; })
      ->started;
}

// Two workers, of which each user may have one. A job starts, if it can, before Start returns.
class SharedWork : public ::testing::Test {
 protected:
  Work Needing(const char* key, Gate& gate) {
    return {key, "", [&gate](JobContext& job) { return job.Need(gate.AsWork("shared")); }};
  }

  Gate shared;
  Gate own;
  Cache cache{1 << 20, 0};
  Scheduler scheduler{cache, {.workers = 2, .keep_worker_free = true}};
};

TEST_F(SharedWork, CountsAgainstTheUserWhoStillWantsIt) {
  const std::string left = Start(scheduler, "a", shared.AsWork("shared"));
  Start(scheduler, "b", shared.AsWork("shared"));
  Cancel(scheduler, left);
  EXPECT_FALSE(HasStarted(scheduler, Start(scheduler, "b", own.AsWork("of b"))));
  EXPECT_TRUE(HasStarted(scheduler, Start(scheduler, "a", own.AsWork("of a"))));
  EXPECT_EQ(scheduler.load().running, 2);
}

TEST_F(SharedWork, ThatIsInheritedBeyondAShareKeepsNobodyWaiting) {
  Start(scheduler, "b", own.AsWork("of b"));
  const std::string left = Start(scheduler, "a", shared.AsWork("shared"));
  const std::string heir = Start(scheduler, "b", shared.AsWork("shared"));
  Cancel(scheduler, left);
  EXPECT_TRUE(HasStarted(scheduler, Start(scheduler, "a", own.AsWork("of a"))));
  EXPECT_FALSE(HasStarted(scheduler, Start(scheduler, "c", own.AsWork("of c"))));
  shared.open = true;
  EXPECT_TRUE(Outcome(scheduler, heir).ok());
  EXPECT_EQ(shared.entered, 1);
}

TEST_F(SharedWork, ThatIsQueuedLeavesTheLaneOfWhoeverLeft) {
  Start(scheduler, "b", own.AsWork("of b"));
  Gate brief;
  const std::string first = Start(scheduler, "a", brief.AsWork("brief"));
  const std::string left = Start(scheduler, "a", shared.AsWork("shared"));
  const std::string heir = Start(scheduler, "b", shared.AsWork("shared"));
  EXPECT_EQ(scheduler.load().queued, 1);
  Cancel(scheduler, left);
  brief.open = true;
  Must(Outcome(scheduler, first));
  Must(scheduler.Wait(From("a"), BlockWork("", 1), Patient));
  EXPECT_FALSE(HasStarted(scheduler, heir));
}

TEST_F(SharedWork, ThatAnotherWorkerWaitsForRunsInThatWorkersPlace) {
  const std::string left = Start(scheduler, "a", Needing("outer of a", shared));
  WaitUntil([&] { return shared.entered == 1; });
  const std::string heir = Start(scheduler, "b", Needing("outer of b", shared));
  WaitUntil([&] { return scheduler.List("session").back().steps_total == Gate::kSteps; });
  Cancel(scheduler, left);
  EXPECT_EQ(scheduler.load().running, 1);
  EXPECT_TRUE(HasStarted(scheduler, Start(scheduler, "a", own.AsWork("of a"))));
  shared.open = true;
  EXPECT_TRUE(Outcome(scheduler, heir).ok());
  EXPECT_EQ(shared.entered, 1);
}

TEST(Scheduler, ACommitHoldsNoWorkerAndOutlastsAStoreThatIsAway) {
  Cache cache(1 << 20, 0);
  Scheduler scheduler(cache, {.workers = 1});
  std::atomic<int> tries = 0;
  std::atomic<bool> away = true;
  std::string order;
  const auto detach = [&](char name) {
    const auto commit = [&, name]() -> absl::StatusOr<std::string> {
      ++tries;
      if (away) return absl::UnavailableError("away");
      return order += name;
    };
    return Must(scheduler.Detach(From("a"), BlockWork("", 1), {commit})).id;
  };
  detach('1');
  const std::string last = detach('2');
  EXPECT_TRUE(scheduler.Wait(From("a"), BlockWork("", 1), Patient).ok());
  WaitUntil([&] { return tries >= 2; });
  away = false;
  EXPECT_TRUE(Outcome(scheduler, last).ok());
  EXPECT_EQ(order, "12");
}

Work AsQuestion(Work work) {
  work.is_question = true;
  return work;
}

TEST(Scheduler, AQuestionWaitsOnlyForItsUsersOtherQuestions) {
  Gate gate;
  Cache cache(1 << 20, 0);
  Scheduler scheduler(cache, {.workers = 1, .max_jobs_per_lane = 4});
  for (const char* key : {"1", "2", "3", "4"}) Start(scheduler, "a", gate.AsWork(key));
  EXPECT_TRUE(scheduler.Wait(From("a"), AsQuestion(BlockWork("", 1)), Patient).ok());
  std::vector<bool> started;
  for (const char* key : {"5", "6", "7"}) {
    started.push_back(HasStarted(scheduler, Start(scheduler, "b", AsQuestion(gate.AsWork(key)))));
  }
  EXPECT_EQ(started, std::vector({true, true, false}));
  EXPECT_TRUE(scheduler.Wait(From("c"), AsQuestion(BlockWork("", 1)), Patient).ok());
}

Work AsBrief(Work work) {
  work.may_be_brief = true;
  return work;
}

// One worker. The builds that are to be brief never look at the clock, so none is too slow.
class BriefWork : public ::testing::Test {
 protected:
  // It notes the thread of each attempt to build it.
  Work Traced(Work work) {
    work.build = [this, build = std::move(work.build)](JobContext& job) {
      threads.push_back(std::this_thread::get_id());
      return build(job);
    };
    return AsBrief(std::move(work));
  }

  std::future<absl::Status> WaitElsewhere(const char* user, Work work) {
    return std::async(std::launch::async, [this, user, work = std::move(work)] {
      waiter = std::this_thread::get_id();
      return scheduler.Wait(From(user), work, Patient).status();
    });
  }

  std::vector<std::thread::id> threads;
  std::thread::id waiter;
  std::vector<absl::StatusCode> ends;
  Gate gate;
  Cache cache{1 << 20, 1 << 20};
  Scheduler scheduler{
      cache, {.on_end = [this](const JobStatus& job) { ends.push_back(job.outcome->code()); }}};
};

TEST_F(BriefWork, RunsOnTheWaitingThreadAndCountsAsAJob) {
  const Work work = {"brief", "", [&](JobContext& job) {
                       EXPECT_EQ(scheduler.load().running, 1);
                       EXPECT_EQ(scheduler.List("session").size(), 1);
                       return Block(1, job.progress());
                     }};
  const Structure built = Must(scheduler.Wait(From("a"), Traced(work), Patient));
  EXPECT_EQ(threads, std::vector({std::this_thread::get_id()}));
  EXPECT_EQ(ends, std::vector({absl::StatusCode::kOk}));
  EXPECT_EQ(cache.Find("brief"), built);
  EXPECT_EQ(scheduler.load().running, 0);
  EXPECT_TRUE(scheduler.List("session").empty());
}

TEST_F(BriefWork, ThatFailsIsNotBuiltAgain) {
  EXPECT_TRUE(
      absl::IsResourceExhausted(WaitElsewhere("a", Traced(BlockWork("large", 2 << 20))).get()));
  EXPECT_EQ(threads, std::vector({waiter}));
  EXPECT_EQ(ends, std::vector({absl::StatusCode::kResourceExhausted}));
  EXPECT_EQ(scheduler.load().running, 0);
}

TEST_F(BriefWork, ThatOutlastsItsTryIsBuiltAgainOnAWorker) {
  std::future<absl::Status> outcome = WaitElsewhere("a", Traced(gate.AsWork("long")));
  WaitUntil([&] { return gate.entered == 2; });
  EXPECT_EQ(scheduler.load().running, 1);
  gate.open = true;
  EXPECT_TRUE(outcome.get().ok());
  ASSERT_EQ(threads.size(), 2);
  EXPECT_EQ(threads[0], waiter);
  EXPECT_NE(threads[1], waiter);
  EXPECT_EQ(ends, std::vector({absl::StatusCode::kOk}));
}

TEST_F(BriefWork, ThatOutlastsItsTryCanBeCancelled) {
  std::future<absl::Status> outcome = WaitElsewhere("a", Traced(gate.AsWork("long")));
  WaitUntil([&] { return gate.entered == 2; });
  Cancel(scheduler, scheduler.List("session").at(0).id);
  EXPECT_TRUE(absl::IsCancelled(outcome.get()));
  WaitUntil([&] { return scheduler.load().running == 0; });
  EXPECT_EQ(ends, std::vector({absl::StatusCode::kCancelled}));
  EXPECT_EQ(cache.Find("long"), nullptr);
}

TEST_F(BriefWork, ThatIsCancelledDuringItsTryIsNotBuiltAgain) {
  const Work work = {"brief", "", [&](JobContext& job) {
                       scheduler.Cancel([](const JobStatus&) { return true; },
                                        absl::AbortedError("stopped"));
                       return gate.AsWork("").build(job);
                     }};
  EXPECT_TRUE(absl::IsAborted(WaitElsewhere("a", Traced(work)).get()));
  WaitUntil([&] { return scheduler.load().running == 0; });
  EXPECT_EQ(threads, std::vector({waiter}));
  EXPECT_EQ(ends, std::vector({absl::StatusCode::kAborted}));
}

TEST_F(BriefWork, LeavesWhatIsNotCachedToAWorker) {
  const Work outer = {"", "", [](JobContext& job) { return job.Need(BlockWork("part", 1)); }};
  EXPECT_TRUE(WaitElsewhere("a", Traced(outer)).get().ok());
  ASSERT_EQ(threads.size(), 2);
  EXPECT_NE(threads[1], waiter);
  WaitUntil([&] { return scheduler.load().running == 0; });
  threads.clear();
  EXPECT_TRUE(WaitElsewhere("a", Traced(outer)).get().ok());
  EXPECT_EQ(threads, std::vector({waiter}));
}

TEST_F(BriefWork, ServesAJobThatJoinsItDuringItsTry) {
  std::string joined;
  const Work work = {"brief", "", [&](JobContext& job) {
                       joined = Start(scheduler, "b", gate.AsWork("brief"));
                       return Block(1, job.progress());
                     }};
  Must(scheduler.Wait(From("a"), AsBrief(work), Patient));
  EXPECT_TRUE(Outcome(scheduler, joined).ok());
  EXPECT_EQ(gate.entered, 0);
}

TEST_F(BriefWork, WaitsItsTurnWhenTheWorkersAreBusy) {
  Start(scheduler, "b", gate.AsWork("gate"));
  std::future<absl::Status> outcome = WaitElsewhere("a", Traced(BlockWork("brief", 1)));
  WaitUntil([&] { return scheduler.load().queued == 1; });
  EXPECT_TRUE(threads.empty());
  gate.open = true;
  EXPECT_TRUE(outcome.get().ok());
  EXPECT_EQ(threads.size(), 1);
}

TEST(Scheduler, KnowsAMemoryFailureByItsMarkAndNotByItsWords) {
  Cache cache(1 << 20, 0);
  Scheduler scheduler(cache, {});
  const auto message = [&](const absl::Status& failure) {
    const Work work = {"", "", [&](JobContext& job) -> absl::StatusOr<Structure> {
                         job.progress().Begin(Phase::kTrace, 1);
                         return failure;
                       }};
    return std::string(scheduler.Wait(From("a"), work, Patient).status().message());
  };
  EXPECT_EQ(message(absl::InvalidArgumentError("out of memory")), "out of memory");
  EXPECT_EQ(message(OutOfMemoryError("none")),
            "out of memory: none; it stopped in the trace phase after 0 idempotents");
}

TEST(Scheduler, CancellingTheLastJobStopsWhatItNeeds) {
  Cache cache(1 << 20, 1 << 20);
  Scheduler scheduler(cache, {});
  Gate gate;
  const std::string id =
      Start(scheduler, "a",
            {"outer", "", [&](JobContext& job) { return job.Need(gate.AsWork("gate")); }});
  WaitUntil([&] { return gate.entered == 1; });
  Cancel(scheduler, id);
  EXPECT_TRUE(scheduler.Wait(From("a"), BlockWork("next", 1), Patient).ok());
  EXPECT_EQ(cache.Find("gate"), nullptr);
}

TEST(Scheduler, AFaultEndsOnlyItsJob) {
  Cache cache(1 << 20, 0);
  Scheduler scheduler(cache, {});
  const Work faulty = {"", "",
                       [](JobContext&) -> absl::StatusOr<Structure> { throw std::bad_alloc(); }};
  EXPECT_TRUE(absl::IsResourceExhausted(scheduler.Wait(From("a"), faulty, Patient).status()));
  EXPECT_TRUE(scheduler.Wait(From("a"), BlockWork("", 1), Patient).ok());
}

Work SemigroupWork(uint32_t n) {
  return {"semigroup " + std::to_string(n), "", [n](JobContext& job) -> absl::StatusOr<Structure> {
            return GenerateSemigroup(Must(GeneratorsOfFamily(Family::kSymmetric, n)),
                                     job.progress());
          }};
}

// Of the congruence that collapses all but the top two D-classes.
Work ClassesWork(uint32_t n) {
  return {
      "classes " + std::to_string(n), "", [n](JobContext& job) -> absl::StatusOr<Structure> {
        ASSIGN_OR_RETURN(const Structure built, job.Need(SemigroupWork(n)));
        const auto s = std::static_pointer_cast<const Semigroup>(built);
        const Pair pair = {s->Idempotent(BaseOf(DClassId{2})), s->Idempotent(BaseOf(s->bottom()))};
        ASSIGN_OR_RETURN(const CongruencePtr rho, Congruence::Generate(s, {pair}, job.progress()));
        return Classes::Of(rho, job.progress());
      }};
}

TEST(Scheduler, ManyCallersShareRealStructuresWhileTheCacheEvicts) {
  SetParallelism(3);
  Cache cache(size_t{1} << 30, 100'000);
  {
    Scheduler scheduler(cache, {.workers = 3});
    const auto caller = [&](uint32_t seed) {
      for (uint32_t round = 0; round < 10; ++round) {
        const uint32_t n = 4 + (seed * 7 + round * 5) % 12;
        Cancel(scheduler, Start(scheduler, "other", ClassesWork(19 - n)));
        const auto classes = std::static_pointer_cast<const Classes>(
            Must(scheduler.Wait(From(std::to_string(seed % 3)), ClassesWork(n), Patient)));
        EXPECT_EQ(classes->congruence().num_classes(), BigInt::factorial(n) * (n + 1) + 1);
        Progress progress(cache.NewAccount());
        const ElementSet kernel = Must(classes->Kernel(progress));
        EXPECT_TRUE(
            classes->congruence().KernelContains(*ElementSet::Cursor(kernel, round).Next()));
        scheduler.Tick();
        scheduler.List("session");
      }
    };
    std::vector<std::future<void>> callers(12);
    for (uint32_t seed = 0; seed < callers.size(); ++seed)
      callers[seed] = std::async(std::launch::async, caller, seed);
    for (std::future<void>& done : callers) done.get();
  }
  cache.Trim();
  EXPECT_GT(cache.stats().evictions, 0);
  EXPECT_EQ(cache.stats().memory_bytes, cache.stats().cache_bytes);
}

}  // namespace
}  // namespace invcong::testing
