#include "core/lattice/lattice.h"

#include <algorithm>
#include <optional>
#include <set>
#include <vector>

#include "core/congruence/properties.h"
#include "tests/support/groups.h"

namespace invcong::testing {
namespace {

constexpr auto kExhausted = absl::StatusCode::kResourceExhausted;

size_t Count(const std::vector<Map>& generators) {
  Progress progress;
  return Must(Lattice::All(Build(generators), kMaxCongruences, progress)).members().size();
}

TEST(Lattice, EqualsBruteForce) {
  for (int seed = 60'000; seed < 60'500 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    ExpectLatticeIsRight(Sample::Draw(random, 60));
  }
}

TEST(Lattice, OfAGroupEqualsBruteForce) {
  for (int seed = 70'000; seed < 70'120 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    ExpectLatticeIsRight(Sample::Of(RandomGroup(random, 400)));
  }
}

TEST(Lattice, OfTheSymmetricInverseMonoidIsAChain) {
  for (const int n : {4, 5, 9, 14}) EXPECT_EQ(Count(SymmetricInverseMonoid(n)), 3 * n - 1) << n;
}

TEST(Lattice, SplitsOffAlternatingFactorsOfAnyOrder) {
  const Map first_cycle = Cycles(28, {Interval(0, 13)});
  const Map second_cycle = Cycles(28, {Interval(13, 28)});
  EXPECT_EQ(Count({first_cycle, Cycles(28, {{0, 1, 2}})}), 2);
  // S13 x S15: the nine products, and the even permutations.
  EXPECT_EQ(Count({first_cycle, second_cycle, Cycles(28, {{0, 1}}), Cycles(28, {{13, 14}})}), 10);
  // Those even permutations: the four subgroups of A13 x A15, and the whole.
  EXPECT_EQ(
      Count({first_cycle, second_cycle, Cycles(28, {{0, 1, 2}}), Cycles(28, {{0, 1}, {13, 14}})}),
      5);
  // S13 on two copies of its points.
  EXPECT_EQ(
      Count({Cycles(26, {Interval(0, 13), Interval(13, 26)}), Cycles(26, {{0, 1}, {13, 14}})}), 3);
}

TEST(Lattice, SweepsOtherLargeGroups) {
  // The Mathieu group M12 is simple.
  EXPECT_EQ(Count({Cycles(12, {Interval(0, 11)}), Cycles(12, {{2, 6, 10, 7}, {3, 9, 4, 5}}),
                   Cycles(12, {{0, 11}, {1, 10}, {2, 5}, {3, 7}, {4, 8}, {6, 9}})}),
            2);
  // A cyclic group has one subgroup for each divisor of its order, here 8 * 9 * 5 * 7 * 11.
  EXPECT_EQ(Count({Cycles(40, {Interval(0, 8), Interval(8, 17), Interval(17, 22), Interval(22, 29),
                               Interval(29, 40)})}),
            4 * 3 * 2 * 2 * 2);
}

TEST(Lattice, RefusesManyIndependentCongruencesBeforeItListsThem) {
  constexpr int kCopies = 10;
  std::vector<Map> generators;
  for (int i = 0; i < 5 * kCopies; i += 5) {
    generators.push_back(Cycles(50, {Interval(i, i + 5)}));
    generators.push_back(Cycles(50, {Interval(i, i + 3)}));
  }
  const SemigroupPtr power = Build(generators);
  Progress progress;
  EXPECT_EQ(Must(Lattice::All(power, 1024, progress)).members().size(), 1024);
  EXPECT_TRUE(Fails(Lattice::All(power, 1023, progress), kExhausted, "more than 1023"));
  EXPECT_LT(progress.done(), 100);
}

TEST(Lattice, RefusesAGroupThatItCannotProveAndNamesIt) {
  Progress progress;
  const SemigroupPtr imprimitive =
      Build({Cycles(20, {Interval(0, 10)}),
             Cycles(20, {{0, 1}}),
             {10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9}});
  EXPECT_TRUE(Fails(Lattice::All(imprimitive, kMaxCongruences, progress), kExhausted,
                    "group of order 26336378880000 on 20 points"));
  EXPECT_FALSE(Must(IsCongruenceFree(*imprimitive, progress)));
}

}  // namespace
}  // namespace invcong::testing
