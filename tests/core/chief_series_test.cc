#include "core/group/chief_series.h"

#include <algorithm>
#include <memory>
#include <set>
#include <vector>

#include "core/group/abelian_quotients.h"
#include "core/group/join_irreducibles.h"
#include "core/group/normal_closure.h"
#include "core/group/subgroup_table.h"
#include "tests/support/groups.h"

namespace invcong::testing {
namespace {

// All normal subgroups of a small group, from its sweep.
class SweptGroup {
 public:
  explicit SweptGroup(const std::vector<Map>& generators)
      : group_(GroupOf(generators)), table_(group_, progress_) {
    const auto add = [&](const Perm& g) {
      NumberOfClosure(g);
      return true;
    };
    Must(ForEachPrimePowerClass(*group_, add, progress_));
    const size_t num_closures = table_.size();
    for (uint32_t a = 0; a < table_.size(); ++a) {
      for (uint32_t b = 0; b < num_closures; ++b) Must(table_.Product(a, b, progress_));
    }
  }

  const GroupPtr& group() const { return group_; }

  uint32_t NumberOfClosure(const Perm& g) {
    return table_.NumberOf(Must(NormalClosureOver(*group_, {}, {g}, progress_)));
  }

  std::multiset<uint32_t> JoinIrreducibles() {
    std::multiset<uint32_t> irreducibles;
    for (uint32_t a = 0; a < table_.size(); ++a) {
      uint32_t product = SubgroupTable::kTrivial;
      for (const uint32_t b : Below(a)) product = Must(table_.Product(product, b, progress_));
      if (product != a) irreducibles.insert(a);
    }
    return irreducibles;
  }

  ClaimedSeries DrawSeries(Random& random) {
    ClaimedSeries series;
    for (uint32_t upper = table_.NumberOf(group_); upper != SubgroupTable::kTrivial;) {
      uint32_t lower = SubgroupTable::kTrivial;
      const std::vector<uint32_t> below = Below(upper);
      for (const int i : random.Permutation(static_cast<int>(below.size()))) {
        if (table_[below[i]].ContainsAll(table_[lower].generators())) lower = below[i];
      }
      series.push_back({Claim(upper), Claim(Centraliser(upper, lower))});
      upper = lower;
    }
    return series;
  }

 private:
  std::vector<uint32_t> Below(uint32_t a) const {
    std::vector<uint32_t> below;
    for (uint32_t b = 0; b < table_.size(); ++b) {
      if (b != a && table_[a].ContainsAll(table_[b].generators())) below.push_back(b);
    }
    return below;
  }

  uint32_t Centraliser(uint32_t upper, uint32_t lower) const {
    uint32_t largest = lower;
    for (uint32_t c = 0; c < table_.size(); ++c) {
      bool centralises = table_.Order(c) > table_.Order(largest);
      for (const Perm& g : table_[c].generators()) {
        for (const Perm& k : table_[upper].generators()) {
          centralises = centralises && table_[lower].Contains(Commutator(g, k));
        }
      }
      if (centralises) largest = c;
    }
    return largest;
  }

  ClaimedSubgroup Claim(uint32_t number) const {
    const auto generators = table_[number].generators();
    return {table_.Order(number), {generators.begin(), generators.end()}};
  }

  Progress progress_;
  GroupPtr group_;
  SubgroupTable table_;
};

absl::StatusOr<std::vector<Perm>> Irreducibles(const GroupPtr& group, const ClaimedSeries& claimed,
                                               size_t limit) {
  Progress progress;
  ASSIGN_OR_RETURN(const auto series, CheckChiefSeries(group, claimed, progress));
  std::vector<Perm> found;
  const auto add = [&](const Perm& g) {
    found.push_back(g);
    return true;
  };
  RETURN_IF_ERROR(ForEachJoinIrreducible(*group, series, limit, add, progress));
  return found;
}

// A subdirect product of small groups. Affine groups side by side share their linear parts, so that
// one module comes several times.
std::vector<Map> DrawSubdirectProduct(Random& random) {
  std::vector<Map> generators(random.Between(2, 4));
  const int n = std::vector{3, 4, 4, 5, 7, 9}[random.Below(6)];
  std::vector<Map> linear(generators.size());
  for (Map& a : linear) {
    const int unit = n == 9 ? 1 + 3 * random.Below(3) + random.Below(2) : random.Between(1, n - 1);
    for (int i = 0; i < n; ++i)
      a.push_back(i == 0 ? 0 : n == 4 ? 1 + (i + unit) % 3 : i * unit % n);
  }
  for (int part = random.Between(2, 3); part > 0; --part) {
    const int other = random.Below(2) == 0 ? 0 : random.Between(2, 5);
    for (size_t i = 0; i < generators.size(); ++i) {
      Map x = other == 0 ? linear[i] : random.Permutation(other);
      const int shift = other == 0 ? random.Below(n) : 0;
      const int offset = static_cast<int>(generators[i].size());
      for (const int image : x) {
        const int moved = other != 0 ? image : n == 4 ? image ^ shift : (image + shift) % n;
        generators[i].push_back(offset + moved);
      }
    }
  }
  return generators;
}

TEST(ChiefSeries, AnyOneGivesTheJoinIrreduciblesOfTheSweepByTheSameElements) {
  for (int seed = 130'000; seed < 130'200 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::vector<Map> generators = DrawSubdirectProduct(random);
    if (GroupOf(generators)->IsTrivial() || GroupOf(generators)->Order() > 30'000) continue;
    SweptGroup swept(generators);
    const std::multiset<uint32_t> expected = swept.JoinIrreducibles();
    const auto found = Must(Irreducibles(swept.group(), swept.DrawSeries(random), expected.size()));
    std::multiset<uint32_t> closures;
    for (const Perm& g : found) closures.insert(swept.NumberOfClosure(g));
    EXPECT_EQ(closures, expected);
    const ClaimedSeries other = swept.DrawSeries(random);
    EXPECT_TRUE(Must(Irreducibles(swept.group(), other, expected.size())) == found);
    EXPECT_TRUE(absl::IsOutOfRange(Irreducibles(swept.group(), other, found.size() - 1).status()));
  }
}

TEST(ChiefSeries, AWrongOneIsCaught) {
  const Perm five = ToPerm(Cycles(9, {Interval(0, 5)}));
  const Perm three = ToPerm(Cycles(9, {{0, 1, 2}}));
  const Perm four = ToPerm(Cycles(9, {Interval(5, 9)}));
  const GroupPtr group = GroupOf({FromPerm(five), FromPerm(three), FromPerm(four)});
  const ClaimedFactor top = {{240, {four}}, {}};
  const ClaimedFactor middle = {{120, {four * four}}, {}};
  const ClaimedFactor bottom = {{60, {five, three}}, {4, {four}}};
  const auto fails = [&](const ClaimedSeries& series, const char* reason) {
    return Fails(Irreducibles(group, series, 10), absl::StatusCode::kInternal, reason);
  };
  EXPECT_EQ(Must(Irreducibles(group, {top, middle, bottom}, 10)).size(), 3);
  EXPECT_TRUE(fails({middle, bottom}, "does not start at the group"));
  EXPECT_TRUE(fails({top, top, middle, bottom}, "repeated"));
  EXPECT_TRUE(fails({top, bottom}, "not elementary"));
  EXPECT_TRUE(fails({top, {{120, {five, three, four * four}}, {}}}, "can be refined"));
  EXPECT_TRUE(fails({top, middle, {{60, {five}}, {}}}, "another order"));
  EXPECT_TRUE(fails({top, middle, {{5, {five}}, {}}}, "not normal"));
  EXPECT_TRUE(fails({{{2, {ToPerm(Cycles(9, {{0, 1}}))}}, {}}}, "leaves the group"));
  EXPECT_TRUE(fails({top, middle, {bottom.upper, {1, {}}}}, "too small"));
  EXPECT_TRUE(fails({top, middle, {bottom.upper, bottom.upper}}, "too large"));
}

TEST(AbelianQuotients, CountSubspaces) {
  std::vector<Map> generators;
  for (int i = 0; i < 12; i += 3) {
    generators.push_back(Cycles(12, {Interval(i, i + 3)}));
    generators.push_back(Cycles(12, {{i, i + 1}}));
  }
  Progress progress;
  const auto is_past = [&](size_t limit, Counted counted) {
    return Must(HasAbelianQuotientPast(limit, counted, *GroupOf(generators), progress));
  };
  // The quotient of S3^4 has four dimensions over two elements.
  EXPECT_TRUE(is_past(66, Counted::kAllSubgroups));
  EXPECT_FALSE(is_past(67, Counted::kAllSubgroups));
  EXPECT_TRUE(is_past(14, Counted::kCyclicSubgroups));
  EXPECT_FALSE(is_past(15, Counted::kCyclicSubgroups));
}

}  // namespace
}  // namespace invcong::testing
