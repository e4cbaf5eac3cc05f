// What calls may hold, without gRPC.

#include "server/transport/traffic.h"

#include <atomic>
#include <future>
#include <thread>

#include "tests/support/matchers.h"

namespace invcong::testing {
namespace {

constexpr size_t kMebibyte = size_t{1} << 20;

TEST(Traffic, TheCallsOfAUserShareOneAllowanceAndOneLimit) {
  Cache cache(16 * kMebibyte, 0);
  Traffic traffic(cache, 2);
  const Traffic::Handle first = Must(traffic.Open("a", [] {}));
  const Traffic::Handle second = Must(traffic.Open("a", [] {}));
  EXPECT_TRUE(Fails(traffic.Open("a", [] {}), absl::StatusCode::kResourceExhausted, "you have 2"));
  {
    MemoryLease small(first->budget);
    MemoryLease large(second->budget);
    Must(small.Grow(Traffic::kAllowanceBytes));
    EXPECT_EQ(cache.stats().memory_bytes, 0);
    Must(large.Grow(15 * kMebibyte));
    EXPECT_EQ(cache.stats().memory_bytes, 15 * kMebibyte);
    EXPECT_TRUE(IsOutOfMemory(small.Grow(1)));
    MemoryLease of_another(Must(traffic.Open("b", [] {}))->budget);
    EXPECT_TRUE(of_another.Grow(Traffic::kAllowanceBytes).ok());
  }
  EXPECT_EQ(cache.stats().memory_bytes, 0);
  traffic.Close(first);
  EXPECT_TRUE(traffic.Open("a", [] {}).ok());
}

TEST(Traffic, OnlyACallThatWaitsForItsPeerStalls) {
  Cache cache(16 * kMebibyte, 0);
  Traffic traffic(cache, 2);
  int cancelled = 0;
  const Traffic::Handle call = Must(traffic.Open("a", [&] { ++cancelled; }));
  const auto negative = -std::chrono::hours(1);
  traffic.AwaitPeer(call, [&] {
    traffic.CancelStalled(std::chrono::hours(1));
    EXPECT_EQ(cancelled, 0);
    traffic.CancelStalled(negative);
  });
  traffic.CancelStalled(negative);
  EXPECT_EQ(cancelled, 1);
}

// A request that arrives until it is finished or refused.
struct Upload {
  Upload(Arrivals& arrivals, const char* user, std::atomic<size_t>& its_memory)
      : memory(its_memory), outcome(std::async(std::launch::async, [this, &arrivals, user] {
          const auto read = [this] {
            begun = true;
            ended.wait(false);
            return size_t{0};
          };
          return arrivals.Await(
              user, [this](const absl::Status&) { Finish(); }, read);
        })) {
    while (!begun) std::this_thread::yield();
  }

  void Finish() {
    memory = 0;
    ended = true;
    ended.notify_all();
  }

  std::atomic<size_t>& memory;
  std::atomic<bool> begun = false;
  std::atomic<bool> ended = false;
  std::future<absl::Status> outcome;
};

TEST(Arrivals, GrowthIsChargedAndThenRefusedToWhoeverBroughtIt) {
  Cache cache(64 * kMebibyte, 0);
  std::atomic<size_t> sent = 0;
  Arrivals arrivals(cache, [&] { return sent.load(); });
  Upload small(arrivals, "b", sent);
  Upload large(arrivals, "a", sent);
  for (; cache.stats().memory_bytes == 0;
       std::this_thread::sleep_for(std::chrono::milliseconds(5))) {
    if (sent < 60 * kMebibyte) sent += kMebibyte / 4;
  }
  EXPECT_FALSE(large.ended);
  sent = 100 * kMebibyte;
  EXPECT_TRUE(IsOutOfMemory(large.outcome.get()));
  small.Finish();
  EXPECT_TRUE(small.outcome.get().ok());
  EXPECT_EQ(cache.stats().memory_bytes, 0);
}

}  // namespace
}  // namespace invcong::testing
