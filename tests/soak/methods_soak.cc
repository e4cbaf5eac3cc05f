// The two methods on a million random congruences. It is built with the tests, but is no test of
// CI. Failures name the seed of the semigroup.

#include <iostream>

#include "gtest/gtest.h"
#include "tests/support/both_methods.h"

namespace invcong::testing {
namespace {

TEST(Methods, AgreeOnAMillionCongruences) {
  constexpr uint64_t kFirstSeed = 1'000'000;
  Tally tally;
  for (uint64_t i = 0; i < 200'000 && !HasFailure(); ++i) {
    ExpectMethodsAgree(kFirstSeed + i, 5, tally);
  }
  for (const auto& [shape, count] : tally) std::cout << shape << ": " << count << "\n";
  EXPECT_EQ(tally["congruences"], 1'000'000);
}

}  // namespace
}  // namespace invcong::testing
