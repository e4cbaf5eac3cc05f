// The list of all principal congruences.

#include <vector>

#include "core/kinds/families.h"
#include "core/lattice/lattice.h"
#include "tests/support/groups.h"

namespace invcong::testing {
namespace {

Map Beside(Map a, const Map& b) {
  const int shift = static_cast<int>(a.size());
  for (const int image : b) a.push_back(image < 0 ? -1 : image + shift);
  return a;
}

// Of the direct product of two monoids.
std::vector<Map> ProductGenerators(const std::vector<Map>& first, const std::vector<Map>& second) {
  std::vector<Map> generators;
  generators.reserve(first.size() + second.size());
  for (const Map& x : first) generators.push_back(Beside(x, Cycles(second[0].size(), {})));
  for (const Map& y : second) generators.push_back(Beside(Cycles(first[0].size(), {}), y));
  return generators;
}

// Partial permutations beside permutations, so that there is a group at the bottom.
std::vector<Map> GeneratorsOverAGroup(Random& random, size_t max_size) {
  while (true) {
    const std::vector<Map> group = RandomGroup(random, 24);
    const Listed members = Listed::Closure(group, SIZE_MAX).value();
    const int degree = random.Between(2, 5);
    const bool clifford = random.Below(3) == 0;
    std::vector<Map> generators(random.Between(2, 4));
    for (Map& x : generators) {
      x = random.PartialPermutation(degree);
      if (clifford) x = Compose(x, Invert(x));
      x = Beside(x, members[random.Below(members.size())]);
    }
    if (Listed::InverseClosure(generators, max_size)) return generators;
  }
}

Lattice PrincipalOf(const SemigroupPtr& semigroup) {
  Progress progress;
  return Must(Lattice::Principal(semigroup, kMaxCongruences, progress));
}

// Also holds each pair to its number of classes.
size_t CountPrincipal(const SemigroupPtr& semigroup) {
  const Lattice list = PrincipalOf(semigroup);
  for (const Lattice::Member& member : list.members()) {
    Progress progress;
    const auto rho = Must(Congruence::Generate(semigroup, {list.pair(member.pairs[0])}, progress));
    EXPECT_EQ(rho->num_classes(), member.num_classes);
    EXPECT_EQ(rho->trace().num_classes(), member.num_trace_classes);
  }
  return list.members().size();
}

std::vector<Map> SymmetricGroup(int n) {
  return {Cycles(n, {Interval(0, n)}), Cycles(n, {{0, 1}})};
}

TEST(Principal, EqualBruteForce) {
  for (int seed = 100'000; seed < 100'300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    ExpectPrincipalCongruencesAreRight(Sample::Draw(random, 80));
  }
}

TEST(Principal, OverAGroupEqualBruteForce) {
  for (int seed = 200'000; seed < 200'300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    ExpectPrincipalCongruencesAreRight(Sample::Of(GeneratorsOverAGroup(random, 100)));
  }
}

TEST(Principal, OfGroupsAndProductsEqualBruteForce) {
  const std::vector<Map> c2 = {Cycles(2, {{0, 1}})};
  const std::vector<Map> klein = ProductGenerators(c2, c2);
  const std::vector<Map> c6 = {Cycles(5, {{0, 1}, {2, 3, 4}})};
  const std::vector<Map> a4 = {Cycles(4, {{0, 1, 2}}), Cycles(4, {{1, 2, 3}})};
  const std::vector<Map> brandt = {{1, -1}};
  const std::vector<Map> atoms = {{0, -1}, {-1, 1}};
  for (const std::vector<Map>& generators :
       {ProductGenerators(klein, klein), c6,
        ProductGenerators(SymmetricGroup(3), SymmetricGroup(3)), ProductGenerators(a4, c2),
        ProductGenerators(SymmetricGroup(5), c2),
        ProductGenerators(klein, SymmetricInverseMonoid(2)), ProductGenerators(a4, brandt),
        ProductGenerators(c6, atoms), ProductGenerators(brandt, brandt),
        ProductGenerators(SymmetricInverseMonoid(2), SymmetricInverseMonoid(2))}) {
    ExpectPrincipalCongruencesAreRight(Sample::Of(generators));
  }
}

TEST(Principal, OfLargeFamiliesAreAllButTheTrivialCongruence) {
  for (const auto& [family, degree] : {std::pair(Family::kSymmetric, 14),
                                       {Family::kOrderPreserving, 10},
                                       {Family::kDualSymmetric, 7}}) {
    Progress progress;
    const SemigroupPtr semigroup =
        Must(GenerateSemigroup(Must(GeneratorsOfFamily(family, degree)), progress));
    EXPECT_EQ(CountPrincipal(semigroup) + 1,
              Must(Lattice::All(semigroup, kMaxCongruences, progress)).members().size());
  }
}

// The normal subgroups of a symmetric group are alike for all degrees from five on.
TEST(Principal, DoNotListALargeGroupAtTheBottom) {
  const auto count = [](int n) {
    std::vector<Map> generators = ProductGenerators(SymmetricGroup(n), {{1, -1, -1}, {0, -1, 2}});
    generators.back() = Compose(generators.back(), generators[0]);
    return CountPrincipal(Build(generators));
  };
  EXPECT_EQ(count(15), count(5));
  // Of the ten normal subgroups, all but the trivial one and the whole, which maps onto C2 x C2.
  EXPECT_EQ(CountPrincipal(Build(ProductGenerators(SymmetricGroup(13), SymmetricGroup(15)))), 8);
}

TEST(Principal, AreRefusedPastTheLimitAndCanBeCancelled) {
  const SemigroupPtr semigroup = Build(SymmetricInverseMonoid(4));
  Progress progress;
  EXPECT_TRUE(Fails(Lattice::Principal(semigroup, 9, progress),
                    absl::StatusCode::kResourceExhausted, "more than 9 principal congruences"));
  progress.Cancel();
  EXPECT_TRUE(absl::IsCancelled(Lattice::Principal(semigroup, 10, progress).status()));
}

}  // namespace
}  // namespace invcong::testing
