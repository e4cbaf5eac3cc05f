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

// The joins of the congruences that single pairs generate. Nothing if there are more than `limit`.
std::optional<std::set<Partition>> ListedLattice(const Listed& listed, size_t limit) {
  std::map<Partition, std::pair<int, int>> principal;
  for (int a = 0; a < listed.size(); ++a) {
    // In a group, every pair is a multiple of one with the first element.
    for (int b = 0; b < (listed.idempotents().size() == 1 ? 1 : a); ++b) {
      principal[listed.Congruence({{a, b}})] = {a, b};
    }
  }
  std::set<Partition> all = {listed.Congruence({})};
  for (std::vector<IndexPairs> pending(1); !pending.empty();) {
    const IndexPairs pairs = pending.back();
    pending.pop_back();
    for (const auto& [unused, pair] : principal) {
      IndexPairs more = pairs;
      more.push_back(pair);
      if (all.insert(listed.Congruence(more)).second) pending.push_back(more);
    }
    if (all.size() > limit) return std::nullopt;
  }
  return all;
}

std::vector<Partition> Partitions(const Sample& sample, const Lattice& lattice) {
  std::vector<Partition> partitions;
  for (const Lattice::Member& member : lattice.members()) {
    IndexPairs pairs;
    for (const uint32_t number : member.pairs) {
      pairs.emplace_back(sample.IndexOf(lattice.pair(number).a),
                         sample.IndexOf(lattice.pair(number).b));
    }
    partitions.push_back(sample.listed.Congruence(pairs));
    EXPECT_EQ(member.num_classes, NumClasses(partitions.back()));
    EXPECT_EQ(member.num_trace_classes, sample.Generate(pairs)->trace().num_classes());
  }
  return partitions;
}

void ExpectLatticeIsRight(const Sample& sample) {
  constexpr size_t kLimit = 80;
  Progress progress;
  const auto expected = ListedLattice(sample.listed, kLimit);
  if (!expected) {
    EXPECT_TRUE(
        Fails(Lattice::All(sample.semigroup, kLimit, progress), kExhausted, "more than 80"));
    return;
  }
  const Lattice lattice = Must(Lattice::All(sample.semigroup, expected->size(), progress));
  const std::vector<Partition> all = Partitions(sample, lattice);
  ASSERT_EQ(all.size(), expected->size());
  ASSERT_EQ(std::set(all.begin(), all.end()), *expected);
  for (uint32_t a = 0; a < all.size(); ++a) {
    std::vector<uint32_t> covers;
    for (uint32_t b = a + 1; b < all.size(); ++b) {
      EXPECT_FALSE(Refines(all[b], all[a]));
      const auto between = [&](uint32_t c) { return Refines(all[c], all[b]); };
      if (between(a) && std::none_of(covers.begin(), covers.end(), between)) covers.push_back(b);
    }
    EXPECT_EQ(lattice.members()[a].covered_by, covers);
  }
  std::multiset<Partition> atoms;
  for (const uint32_t b : lattice.members()[0].covered_by) atoms.insert(all[b]);
  const auto minimal =
      Partitions(sample, Must(Lattice::Minimal(sample.semigroup, kLimit, progress)));
  EXPECT_EQ(std::multiset(minimal.begin(), minimal.end()), atoms);
  EXPECT_EQ(Must(IsCongruenceFree(*sample.semigroup, progress)), all.size() <= 2);
}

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
