// Groups on enough points for random chains, against Knuth's algorithm on a small faithful action.

#include <algorithm>
#include <iterator>
#include <set>
#include <vector>

#include "core/group/homomorphism.h"
#include "core/group/random_chain.h"
#include "core/group/verification.h"
#include "tests/support/groups.h"

namespace invcong::testing {
namespace {

// On up to 14 points: intransitive, imprimitive or primitive, and often with a long base.
std::vector<Map> SmallAction(Random& random) {
  const int blocks = random.Between(1, 5);
  const int size = random.Between(2, blocks == 1 ? 9 : 12 / blocks);
  const int beside = random.Below(3);
  std::vector<Map> generators(random.Between(1, 6));
  for (Map& x : generators) {
    const Map top = random.Below(2) == 0 ? random.Permutation(blocks) : Cycles(blocks, {});
    for (const int block : top) {
      const Map inside = random.Below(2) == 0 ? random.Permutation(size) : Cycles(size, {});
      for (const int image : inside) x.push_back(block * size + image);
    }
    for (const int image : random.Permutation(beside)) x.push_back(blocks * size + image);
  }
  return generators;
}

// A faithful action on more points, with random names: on ordered or unordered pairs, some copies
// of the points themselves, and fixed points.
class LargeAction {
 public:
  LargeAction(Random& random, int degree) : degree_(degree), ordered_(random.Below(2) == 0) {
    names_ = random.Permutation(degree * (degree + copies_) + random.Between(32, 400));
  }

  Map operator()(const Map& x) const {
    Map image = Cycles(names_.size(), {});
    for (int a = 0; a < degree_; ++a) {
      for (int b = ordered_ ? 0 : a; b < degree_; ++b) image[Name(a, b)] = Name(x[a], x[b]);
      for (int copy = degree_; copy < degree_ + copies_; ++copy) {
        image[names_[copy * degree_ + a]] = names_[copy * degree_ + x[a]];
      }
    }
    return image;
  }

 private:
  int Name(int a, int b) const {
    return names_[ordered_ || a < b ? a * degree_ + b : b * degree_ + a];
  }

  int degree_;
  bool ordered_;
  int copies_ = 2;
  Map names_;
};

Map RandomWord(Random& random, const std::vector<Map>& generators) {
  Map x = generators[0];
  for (int i = 0; i < 20; ++i) x = Compose(x, generators[random.Below(generators.size())]);
  return x;
}

std::vector<Perm> ToPerms(const std::vector<Map>& maps) {
  std::vector<Perm> perms(maps.size());
  std::ranges::transform(maps, perms.begin(), ToPerm);
  return perms;
}

BigInt OrderOfLevels(absl::Span<const BasicOrbit> levels) {
  BigInt order = 1;
  for (const BasicOrbit& level : levels) order *= level.size();
  return order;
}

TEST(LargeGroup, RandomChainsHaveTheOrderOfTheSmallAction) {
  Random random(21);
  Progress progress;
  for (int round = 0; round < 400; ++round) {
    SCOPED_TRACE(round);
    std::vector<Map> small = SmallAction(random);
    std::erase(small, Cycles(small[0].size(), {}));
    if (small.empty()) continue;
    const LargeAction act(random, static_cast<int>(small[0].size()));
    std::vector<Map> large(small.size());
    std::ranges::transform(small, large.begin(), act);
    const BigInt order = GroupOf(small)->Order();
    const auto levels = Must(BuildRandomChain(ToPerms(large), {}, progress));
    ASSERT_EQ(OrderOfLevels(levels), order);
    std::vector<Point> base;
    base.reserve(levels.size());
    for (const BasicOrbit& level : levels) base.push_back(level.point(0));
    large.resize(1 + random.Below(large.size()));
    small.resize(large.size());
    const ChainFacts facts = {.base_prefix = base, .is_base = true, .bound = order};
    EXPECT_EQ(OrderOfLevels(Must(BuildRandomChain(ToPerms(large), facts, progress))),
              GroupOf(small)->Order());
  }
}

// The random elements seldom leave anything for the verification to find, so here it is given a
// subgroup of the stabiliser on purpose.
TEST(LargeGroup, VerificationAcceptsExactlyTheWholeStabiliser) {
  Random random(22);
  Progress progress;
  int accepted = 0;
  int refused = 0;
  for (int round = 0; round < 3000; ++round) {
    SCOPED_TRACE(round);
    std::vector<Map> maps = SmallAction(random);
    if (round % 4 == 0) {
      std::ranges::transform(maps, maps.begin(),
                             LargeAction(random, static_cast<int>(maps[0].size())));
    }
    const GroupPtr group = GroupOf(maps);
    if (group->levels().size() < 2) continue;
    const bool is_base = random.Below(2) == 0;
    const std::vector<Point> base = group->Base();
    BasicOrbit top = Must(BasicOrbit::MakeShallow(base[0], group->degree(), progress));
    for (const Perm& g : ToPerms(maps)) Must(top.AddGenerator(g));
    Must(top.Close(progress));
    std::vector<Perm> some;
    for (int i = random.Between(1, 3); i > 0; --i) {
      Perm g = ToPerm(RandomWord(random, maps));
      top.Strip(g);
      if (!g.IsIdentity()) some.push_back(g);
    }
    if (some.empty()) continue;
    const ChainFacts facts = {.base_prefix =
                                  absl::MakeConstSpan(base).subspan(is_base ? 1 : base.size())};
    std::vector<BasicOrbit> levels;
    levels.push_back(std::move(top));
    std::ranges::move(Must(BuildRandomChain(some, facts, progress)), std::back_inserter(levels));
    const std::optional<Perm> missing = Must(FindMissingElement(levels, is_base, progress));
    ASSERT_EQ(!missing, OrderOfLevels(levels) == group->Order());
    ++(missing ? refused : accepted);
    if (!missing) continue;
    PermGroup part(group->degree());
    Must(part.AddAll(some, progress));
    EXPECT_TRUE(group->Contains(*missing) && (*missing)[base[0]] == base[0]);
    EXPECT_FALSE(part.Contains(*missing));
  }
  EXPECT_GT(std::min(accepted, refused), 400);
}

TEST(LargeGroup, MembersClosuresAndIntersectionsAreThoseOfTheSmallAction) {
  Random random(23);
  Progress progress;
  for (int round = 0; round < 150; ++round) {
    SCOPED_TRACE(round);
    const std::vector<Map> small = SmallAction(random);
    const int degree = static_cast<int>(small[0].size());
    const LargeAction act(random, degree);
    std::vector<Map> large(small.size());
    std::ranges::transform(small, large.begin(), act);
    const GroupPtr expected = GroupOf(small);
    const GroupPtr group = GroupOf(large);
    ASSERT_EQ(group->Order(), expected->Order());
    const Map a = RandomWord(random, small);
    const Map b = Compose(small.back(), small.back());
    const GroupPtr first = NormalClosureOf(*group, act(a));
    const GroupPtr second = NormalClosureOf(*group, act(b));
    EXPECT_EQ(first->Order(), NormalClosureOf(*expected, a)->Order());
    EXPECT_EQ(Must(IntersectNormalSubgroups(first, second, progress))->Order(),
              Must(IntersectNormalSubgroups(NormalClosureOf(*expected, a),
                                            NormalClosureOf(*expected, b), progress))
                  ->Order());
    for (int tries = 0; tries < 10; ++tries) {
      const Map g = tries % 2 == 0 ? random.Permutation(degree) : RandomWord(random, small);
      EXPECT_EQ(group->Contains(ToPerm(act(g))), expected->Contains(ToPerm(g)));
      EXPECT_EQ(second->Contains(ToPerm(act(g))),
                NormalClosureOf(*expected, b)->Contains(ToPerm(g)));
    }
  }
}

TEST(LargeGroup, GiantsHaveTheirMembersCosetsAndStabilisers) {
  Progress progress;
  for (const int size : {33, 40, 257}) {
    SCOPED_TRACE(size);
    // The first and the last point are fixed.
    const auto cycle = [&](std::vector<int> points) {
      return Cycles(size + 2, {std::move(points)});
    };
    const GroupPtr group = GroupOf({cycle(Interval(1, size + 1)), cycle({1, 2})});
    const GroupPtr even = NormalClosureOf(*group, cycle({4, 9, 7}));
    ASSERT_EQ(group->Order(), BigInt::factorial(size));
    ASSERT_EQ(even->Order(), BigInt::factorial(size) / 2);
    EXPECT_FALSE(group->Contains(ToPerm(cycle({0, 5}))));
    EXPECT_FALSE(group->Contains(ToPerm(cycle({0, size + 1}))));
    for (const PermGroup* giant : {group.get(), even.get()}) {
      // The stabiliser of all but five points, by its generators alone.
      PermGroup last(size + 2);
      Must(last.AddAll(giant->generators(size - 5), progress));
      EXPECT_EQ(last.Order(), giant == group.get() ? 120 : 60);
      TransversalWalk walk(*giant, nullptr);
      walk.Seek(giant->Order() / 7);
      std::set<Map> met;
      for (int step = 0; step < 30; ++step, walk.Next()) {
        Perm g = walk.current();
        met.insert(FromPerm(g));
        EXPECT_TRUE(giant->Contains(g));
        Perm scratch = g;
        Perm canonical = g;
        even->Canonicalise(canonical, scratch);
        EXPECT_EQ(canonical.IsIdentity(), even->Contains(g));
        EXPECT_TRUE(giant->Strip(g, 0, giant->levels().size()) && g.IsIdentity());
      }
      EXPECT_EQ(met.size(), 30);
    }
    if (size > 40) continue;
    PermGroup larger = PermGroup(size + 2);
    Must(larger.AddAll(even->generators(), progress));
    Must(larger.Add(ToPerm(cycle({0, size + 1})), progress));
    EXPECT_EQ(larger.Order(), BigInt::factorial(size));
  }
}

// Wreath products with a cyclic group, whose levels need many generators.
TEST(LargeGroup, TurnsOfTheTwoMethodsLoseNothing) {
  Random random(24);
  for (const auto& [size, blocks] : {std::pair{5, 40}, {4, 70}, {12, 12}, {3, 90}}) {
    const int degree = size * blocks;
    Map shift(degree);
    for (int x = 0; x < degree; ++x) shift[x] = (x + size) % degree;
    const Map cycle = Cycles(degree, {Interval(0, size)});
    const std::vector<Map> sparse = {cycle, Cycles(degree, {{0, 1}}), shift};
    std::vector<Map> dense = {RandomWord(random, sparse), RandomWord(random, sparse)};
    dense.insert(dense.end(), sparse.begin(), sparse.end());
    BigInt order = blocks;
    for (int block = 0; block < blocks; ++block) order *= BigInt::factorial(size);
    EXPECT_EQ(GroupOf(sparse)->Order(), order);
    EXPECT_EQ(GroupOf(dense)->Order(), order);
  }
}

TEST(LargeGroup, JordansTheoremIsNotAppliedBeyondItsBounds) {
  // AGL(1, 37) has a cycle on all points, and PGL(2, 37) one on all but one.
  Map shift = Cycles(38, {Interval(0, 37)});
  Map scale = Cycles(38, {});
  Map invert = Cycles(38, {{0, 37}});
  for (int x = 1; x < 37; ++x) {
    scale[x] = 2 * x % 37;
    for (int y = 1; y < 37; ++y) invert[x] = x * y % 37 == 1 ? y : invert[x];
  }
  EXPECT_EQ(GroupOf({shift, scale})->Order(), 37 * 36);
  EXPECT_EQ(GroupOf({shift, scale, invert})->Order(), 38 * 37 * 36);
  // Two blocks of 17, so cycles of prime length on half of the points.
  Map exchange(34);
  for (int x = 0; x < 34; ++x) exchange[x] = (x + 17) % 34;
  EXPECT_EQ(GroupOf({Cycles(34, {Interval(0, 17)}), Cycles(34, {{0, 1}}), exchange})->Order(),
            2 * BigInt::factorial(17) * BigInt::factorial(17));
}

}  // namespace
}  // namespace invcong::testing
