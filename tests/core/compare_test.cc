// Comparisons of sets and of congruences across semigroups, held to brute force on their members.

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "common/errors.h"
#include "core/compare/containment.h"
#include "core/compare/home.h"
#include "core/compare/relations.h"
#include "core/congruence/special.h"
#include "core/derived/generated.h"
#include "core/derived/quotient.h"
#include "core/derived/subsemigroups.h"
#include "core/kinds/families.h"
#include "tests/support/matchers.h"
#include "tests/support/samples.h"

namespace invcong::testing {
namespace {

using Members = std::set<int>;
using Relation = std::set<std::pair<int, int>>;
using Sort = Subset::Sort;

// Subsemigroups of one sample, or of one quotient of it. An element is the least member of its
// class in the sample, so that brute force can compare them.
class World {
 public:
  World(const Sample& sample, Partition classes) : sample_(sample), classes_(std::move(classes)) {}

  int NumberOf(const Semigroup& semigroup, const Element& s) const {
    return classes_[sample_.listed.IndexOf(semigroup.kind().Decode(s))];
  }

  Element In(const Semigroup& semigroup, int a) const {
    return semigroup.Member(ToLiteral(sample_.listed[a])).value();
  }

  Members Read(const Semigroup& semigroup, const ElementSet& set) const {
    Members members;
    ElementSet::Cursor cursor(set, 0);
    while (const Element* s = cursor.Next()) members.insert(NumberOf(semigroup, *s));
    return members;
  }

  std::vector<Element> ElementsOf(const SemigroupPtr& semigroup) const {
    Progress progress;
    std::vector<Element> all;
    for (const int a : Read(*semigroup, Must(AllElements(semigroup, progress)))) {
      all.push_back(In(*semigroup, a));
    }
    return all;
  }

  Relation PairsOf(const PairSet& set) const {
    const Semigroup& semigroup = set.rho->semigroup();
    std::map<int, Members> blocks;
    for (const Element& s : ElementsOf(set.rho->shared_semigroup())) {
      if (set.only_trace && semigroup.kind().Product(s, s) != s) continue;
      blocks[NumberOf(semigroup, set.rho->Representative(s))].insert(NumberOf(semigroup, s));
    }
    Relation pairs;
    for (const auto& [representative, block] : blocks) {
      for (const int a : block) {
        for (const int b : block) pairs.emplace(a, b);
      }
    }
    return pairs;
  }

  Element Pick(const SemigroupPtr& semigroup, Random& random) const {
    const std::vector<Element> all = ElementsOf(semigroup);
    return all[random.Below(all.size())];
  }

  // Most pairs are close together, so that the congruence is seldom universal.
  CongruencePtr SomeCongruence(const SemigroupPtr& semigroup, Random& random) const {
    Progress progress;
    const int style = random.Below(8);
    if (style == 0) return Must(TrivialCongruence(semigroup, progress));
    if (style == 1) return Must(MinimumGroupCongruence(semigroup, progress));
    if (style == 2) return Must(MaximumIdempotentSeparatingCongruence(semigroup, progress));
    const Element a = Pick(semigroup, random);
    if (style == 3) return Must(ReesCongruence(semigroup, {a}, progress));
    const Kind& kind = semigroup->kind();
    const Element b = Pick(semigroup, random);
    const Element near = style == 4   ? kind.Product(a, a)
                         : style == 5 ? b
                                      : kind.Product(a, kind.Product(b, kind.Inverse(b)));
    return Must(Congruence::Generate(semigroup, {Pair{a, near}}, progress));
  }

  SemigroupPtr SomePart(const SemigroupPtr& semigroup, Random& random) const {
    Progress progress;
    const int style = random.Below(6);
    if (style < 2) return Must(IdealOf(semigroup, {Pick(semigroup, random)}, progress));
    if (style == 2) return Must(SemilatticeOf(semigroup, progress));
    if (style == 3) {
      const ClassesPtr classes = Must(Classes::Of(SomeCongruence(semigroup, random), progress));
      return Must(KernelAsSemigroup(*classes, progress));
    }
    std::vector<Element> generators(random.Between(1, 5));
    for (Element& x : generators) x = Pick(semigroup, random);
    return Must(SubsemigroupOf(semigroup, generators, progress));
  }

 private:
  const Sample& sample_;
  Partition classes_;
};

ElementSet ElementsOf(const Subset& set) {
  Progress progress;
  const ClassesPtr classes =
      set.NeedsClasses() ? Must(Classes::Of(set.congruence(), progress)) : nullptr;
  return Must(set.Elements(classes.get(), progress));
}

std::vector<Subset> SetsOf(const CongruencePtr& rho, const Element& x) {
  const SemigroupPtr& s = rho->shared_semigroup();
  const Element e = s->kind().Product(x, s->kind().Inverse(x));
  return {{Sort::kAll, s},        {Sort::kIdempotents, s},       {Sort::kDClass, s, x},
          {Sort::kRClass, s, x},  {Sort::kLClass, s, x},         {Sort::kHClass, s, e},
          {Sort::kKernel, rho},   {Sort::kRepresentatives, rho}, {Sort::kTraceRepresentatives, rho},
          {Sort::kClass, rho, x}, {Sort::kClass, rho, e},        {Sort::kTraceClass, rho, e}};
}

// `seen` gets the pairs of sorts for which one set lay in another of a different semigroup.
void ExpectSetsCompareRightly(const World& world, const std::vector<Subset>& sets,
                              std::set<std::pair<Sort, Sort>>& seen) {
  Progress progress;
  std::vector<ElementSet> elements;
  std::vector<Members> members;
  members.reserve(sets.size());
  for (const Subset& set : sets) {
    members.push_back(world.Read(set.semigroup(), elements.emplace_back(ElementsOf(set))));
  }
  for (size_t i = 0; i < sets.size(); ++i) {
    for (size_t j = 0; j < sets.size(); ++j) {
      const bool expected = std::ranges::includes(members[j], members[i]);
      ASSERT_EQ(Must(IsWithin(sets[i], elements[i], sets[j], progress)), expected) << i << " " << j;
      ASSERT_EQ(Must(PlainlyWithin(sets[i], sets[j], progress)).value_or(expected), expected)
          << i << " " << j;
      if (expected && members[i].size() > 2 && &sets[i].semigroup() != &sets[j].semigroup()) {
        seen.emplace(sets[i].sort(), sets[j].sort());
      }
    }
  }
}

void ExpectRelationsCompareRightly(const World& world, const std::vector<CongruencePtr>& all) {
  Progress progress;
  std::vector<std::pair<PairSet, Relation>> sets;
  for (const CongruencePtr& rho : all) {
    for (const bool only_trace : {false, true}) {
      sets.emplace_back(PairSet{rho, only_trace}, world.PairsOf({rho, only_trace}));
    }
  }
  for (const auto& one : sets) {
    for (const auto& other : sets) {
      const PairSet& a = one.first;
      const PairSet& b = other.first;
      const Relation& first = one.second;
      const Relation& second = other.second;
      EXPECT_EQ(Must(IsWithin(a, b, progress)), std::ranges::includes(second, first));
      EXPECT_EQ(Must(AreEqual(a, b, progress)), first == second);
      if (a.only_trace || b.only_trace) continue;
      const auto is_in_b = [&](const auto& pair) {
        return second.contains({pair.first, pair.first});
      };
      const auto restricted = RestrictTo(b.rho, a.rho->shared_semigroup(), progress);
      if (!std::ranges::all_of(first, is_in_b)) {
        EXPECT_TRUE(HasReason(restricted.status(), Reason::kNotASubsemigroup));
        continue;
      }
      Relation expected = second;
      std::erase_if(expected, [&](const auto& pair) {
        return !first.contains({pair.first, pair.first}) ||
               !first.contains({pair.second, pair.second});
      });
      EXPECT_EQ(world.PairsOf({Must(restricted)}), expected);
    }
  }
}

TEST(Compare, SetsAndCongruencesEqualBruteForce) {
  std::set<std::pair<Sort, Sort>> seen;
  for (int seed = 0; seed < 60 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Progress progress;
    Sample sample = Sample::Draw(random, 220);
    while (sample.listed.size() < 20) sample = Sample::Draw(random, 220);
    // The same semigroup from other generators.
    std::vector<Map> generators = sample.generators;
    generators.insert(generators.begin(), sample.listed[random.Below(sample.listed.size())]);
    std::vector<SemigroupPtr> semigroups = {sample.semigroup, Build(generators)};
    const IndexPairs pairs = seed % 3 == 0 ? sample.RandomPairs(random) : IndexPairs();
    const World world(sample, sample.listed.Congruence(pairs));
    if (!pairs.empty()) {
      const CongruencePtr rho = sample.Generate(pairs);
      const CongruencePtr same = Must(MoveTo(rho, semigroups[1], progress));
      ASSERT_TRUE(Must(AreSameHome({"maps", {rho}}, {"maps", {same}}, progress)));
      semigroups = {Must(QuotientBy(rho, progress)), Must(QuotientBy(same, progress))};
    }
    while (semigroups.size() < 5) {
      semigroups.push_back(world.SomePart(semigroups[random.Below(semigroups.size())], random));
    }
    semigroups.push_back(semigroups[0]);
    const int favourite = world.NumberOf(*semigroups[2], world.Pick(semigroups[2], random));
    std::vector<CongruencePtr> congruences;
    std::vector<Subset> sets;
    for (const SemigroupPtr& s : semigroups) {
      const CongruencePtr& rho = congruences.emplace_back(world.SomeCongruence(s, random));
      const auto x = s->Member(ToLiteral(sample.listed[favourite]));
      for (Subset& set : SetsOf(rho, x ? *x : world.Pick(s, random)))
        sets.push_back(std::move(set));
    }
    ExpectSetsCompareRightly(world, sets, seen);
    ExpectRelationsCompareRightly(world, congruences);
  }
  EXPECT_GT(seen.size(), 70);
}

SemigroupPtr OfFamily(Family family, uint32_t degree) {
  Progress progress;
  return Must(GenerateSemigroup(Must(GeneratorsOfFamily(family, degree)), progress));
}

// The identity on `count` points from `first` on, but with the first two exchanged if `swapped`.
Element OnPoints(const SemigroupPtr& semigroup, uint32_t first, uint32_t count,
                 bool swapped = false) {
  PartialPerm x;
  for (uint32_t i = 0; i < count; ++i) x.domain.push_back(first + i);
  x.images = x.domain;
  if (swapped) std::swap(x.images[0], x.images[1]);
  return semigroup->Member(x).value();
}

// Each of these sets has a D-class with more idempotents than a comparison may go through.
TEST(Compare, VastSetsAreDecidedByTheirStructure) {
  Progress progress;
  const auto within = [&](const Subset& a, const Subset& b) {
    return Must(IsWithin(a, ElementsOf(a), b, progress));
  };
  const auto all = [](const SemigroupPtr& s) { return Subset(Sort::kAll, s); };
  const auto ideal = [&](const SemigroupPtr& s, uint32_t first, uint32_t rank) {
    return all(Must(IdealOf(s, {OnPoints(s, first, rank)}, progress)));
  };
  const SemigroupPtr s = OfFamily(Family::kSymmetric, 32);
  const SemigroupPtr larger = OfFamily(Family::kSymmetric, 33);
  const SemigroupPtr ordered = OfFamily(Family::kOrderPreserving, 32);
  EXPECT_TRUE(within(ideal(s, 1, 15), ideal(s, 2, 15)));
  EXPECT_TRUE(within(ideal(s, 1, 15), ideal(larger, 1, 15)));
  EXPECT_FALSE(within(ideal(larger, 1, 15), ideal(s, 1, 16)));
  EXPECT_TRUE(within(ideal(ordered, 1, 15), ideal(s, 1, 15)));
  EXPECT_FALSE(within(ideal(s, 1, 15), all(ordered)));
  EXPECT_TRUE(within({Sort::kIdempotents, s}, all(ordered)));
  EXPECT_TRUE(within({Sort::kIdempotents, OfFamily(Family::kOrientationPreserving, 32)},
                     all(OfFamily(Family::kMonotone, 32))));

  const Element e = OnPoints(s, 1, 15);
  const CongruencePtr rees = Must(ReesCongruence(s, {e}, progress));
  const Element top = OnPoints(s, 1, 16);
  const CongruencePtr more =
      Must(Congruence::Generate(s, {Pair{top, OnPoints(s, 1, 16, true)}}, progress));
  EXPECT_TRUE(within(ideal(s, 1, 15), {Sort::kClass, rees, e}));
  EXPECT_TRUE(within({Sort::kClass, rees, e}, ideal(s, 1, 15)));
  EXPECT_TRUE(within({Sort::kRClass, ordered, OnPoints(ordered, 1, 15)}, {Sort::kKernel, rees}));
  EXPECT_TRUE(within({Sort::kKernel, rees}, {Sort::kKernel, more}));
  EXPECT_FALSE(within({Sort::kKernel, more}, {Sort::kKernel, rees}));
  EXPECT_TRUE(within({Sort::kTraceClass, more, e}, {Sort::kClass, rees, e}));
  EXPECT_FALSE(within({Sort::kDClass, s, top}, {Sort::kKernel, more}));
  EXPECT_TRUE(within({Sort::kRepresentatives, more}, {Sort::kRepresentatives, rees}));
  const CongruencePtr on_ordered = Must(RestrictTo(rees, ordered, progress));
  EXPECT_TRUE(Must(AreEqual({more, true}, {on_ordered, true}, progress)));
  EXPECT_FALSE(Must(IsWithin(PairSet{rees}, PairSet{on_ordered}, progress)));
}

}  // namespace
}  // namespace invcong::testing
