// The cache and the thread pool, without gRPC, so that ThreadSanitizer sees all that they do.

#include "server/jobs/scheduler.h"

#include <atomic>
#include <future>
#include <mutex>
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
  Work AsWork(const std::string& key) {
    return {key, "", [this](JobContext& job) -> absl::StatusOr<Structure> {
              ++entered;
              while (!open) RETURN_IF_ERROR(job.progress().Check());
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
  return Must(scheduler.Detach(From(user), std::move(work), [] { return "done"; })).id;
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
