#include <algorithm>
#include <set>
#include <vector>

#include "core/group/homomorphism.h"
#include "tests/support/groups.h"

namespace invcong::testing {
namespace {

// The members of the normal closure of one element, by the congruence that it generates.
std::set<Map> ListedClosure(const Listed& group, int g) {
  const int identity = group.idempotents()[0];
  std::set<Map> members;
  for (const int a : group.Kernel(group.Congruence({{g, identity}}))) members.insert(group[a]);
  return members;
}

BigInt Factorial(int n) { return BigInt::factorial(n); }

TEST(PermGroup, OrderMembersAndNormalClosuresEqualBruteForce) {
  Random random(3);
  for (int round = 0; round < 300; ++round) {
    SCOPED_TRACE(round);
    const std::vector<Map> generators = RandomGroup(random, 400);
    const Listed listed = Listed::Closure(generators, SIZE_MAX).value();
    const GroupPtr group = GroupOf(generators);
    ASSERT_EQ(group->Order(), listed.size());
    EXPECT_EQ(group->IsSymmetric(), group->Order() == Factorial(listed.degree()));
    for (int tries = 0; tries < 20; ++tries) {
      const Map g = random.Permutation(listed.degree());
      EXPECT_EQ(group->Contains(ToPerm(g)), listed.IndexOf(g) >= 0);
    }
    const int a = random.Below(listed.size());
    const int b = random.Below(listed.size());
    const std::set<Map> first = ListedClosure(listed, a);
    const std::set<Map> second = ListedClosure(listed, b);
    EXPECT_EQ(ElementsOf(*NormalClosureOf(*group, listed[a])), first);
    std::set<Map> both;
    std::set_intersection(first.begin(), first.end(), second.begin(), second.end(),
                          std::inserter(both, both.end()));
    Progress progress;
    EXPECT_EQ(
        ElementsOf(*Must(IntersectNormalSubgroups(NormalClosureOf(*group, listed[a]),
                                                  NormalClosureOf(*group, listed[b]), progress))),
        both);
  }
}

TEST(PermGroup, TransversalMeetsEachCosetOnceAndRepresentativesAreCanonical) {
  Random random(4);
  for (int round = 0; round < 300; ++round) {
    SCOPED_TRACE(round);
    const std::vector<Map> generators = RandomGroup(random, 400);
    const Listed listed = Listed::Closure(generators, SIZE_MAX).value();
    const GroupPtr group = GroupOf(generators);
    const int g = random.Below(listed.size());
    const GroupPtr normal = NormalClosureOf(*group, listed[g]);
    const Partition cosets = listed.Congruence({{g, listed.idempotents()[0]}});

    std::vector<int> canonical;
    for (int a = 0; a < listed.size(); ++a) {
      Perm x = ToPerm(listed[a]);
      Perm scratch = x;
      normal->Canonicalise(x, scratch);
      canonical.push_back(listed.IndexOf(FromPerm(x)));
      EXPECT_EQ(cosets.at(canonical.back()), cosets[a]);
    }
    EXPECT_EQ(PartitionBy(canonical), cosets);

    std::set<int> met;
    TransversalWalk walk(*group, normal.get());
    TransversalWalk seeker(*group, normal.get());
    do {
      seeker.Seek(met.size());
      EXPECT_EQ(FromPerm(seeker.current()), FromPerm(walk.current()));
      EXPECT_TRUE(met.insert(cosets.at(listed.IndexOf(FromPerm(walk.current())))).second);
    } while (walk.Next());
    EXPECT_EQ(met.size(), NumClasses(cosets));
  }
}

TEST(Homomorphism, FindsKernelAndPreimagesOfAnAction) {
  // S4 on its points and, after them, on the three ways to pair them off.
  const GroupPtr group = GroupOf({Cycles(7, {{0, 1, 2, 3}, {4, 6}}), Cycles(7, {{0, 1}, {5, 6}})});
  const auto on_pairings = [](const Perm& g) {
    const Map a = FromPerm(g);
    return ToPerm({a[4] - 4, a[5] - 4, a[6] - 4});
  };
  std::vector<Perm> images;
  for (const Perm& g : group->generators()) images.push_back(on_pairings(g));
  Progress progress;
  const Homomorphism map = Must(Homomorphism::OfAction(group, images, 3, progress));
  EXPECT_EQ(group->Order(), 24);
  EXPECT_EQ(map.kernel()->Order(), 4);
  for (const Map& target : ElementsOf(*GroupOf({{1, 2, 0}, {1, 0, 2}}))) {
    Perm preimage(7);
    Perm scratch;
    map.Preimage(ToPerm(target), preimage, scratch);
    EXPECT_TRUE(group->Contains(preimage));
    EXPECT_EQ(FromPerm(on_pairings(preimage)), target);
  }
}

TEST(PermGroup, KnowsLargeOrders) {
  EXPECT_EQ(GroupOf({Cycles(40, {Interval(0, 40)}), Cycles(40, {{0, 1}})})->Order(), Factorial(40));
  EXPECT_EQ(GroupOf({Cycles(31, {Interval(0, 31)}), Cycles(31, {{0, 1, 2}})})->Order(),
            Factorial(31) / 2);
  const GroupPtr mathieu =
      GroupOf({Cycles(12, {Interval(0, 11)}), Cycles(12, {{2, 6, 10, 7}, {3, 9, 4, 5}}),
               Cycles(12, {{0, 11}, {1, 10}, {2, 5}, {3, 7}, {4, 8}, {6, 9}})});
  EXPECT_EQ(mathieu->Order(), 95040);
}

TEST(PermGroup, WorksWhereTransversalsAreNotAllStored) {
  constexpr int kDegree = 4000;
  Map reflection(kDegree);
  for (int i = 0; i < kDegree; ++i) reflection[i] = kDegree - 1 - i;
  const Map rotation = Cycles(kDegree, {Interval(0, kDegree)});
  const GroupPtr dihedral = GroupOf({rotation, reflection});
  EXPECT_EQ(dihedral->Order(), 2 * kDegree);
  EXPECT_FALSE(dihedral->Contains(ToPerm(Cycles(kDegree, {{5, 6}}))));
  EXPECT_EQ(NormalClosureOf(*dihedral, Compose(rotation, rotation))->Order(), kDegree / 2);
  TransversalWalk walk(*dihedral, nullptr);
  walk.Seek(4321);
  EXPECT_TRUE(dihedral->Contains(walk.current()));
}

}  // namespace
}  // namespace invcong::testing
