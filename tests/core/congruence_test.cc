// Holds semigroups and the congruences that pairs generate to brute force.

#include <memory>
#include <vector>

#include "core/congruence/classes.h"
#include "core/congruence/folding.h"
#include "core/element/shuffle.h"
#include "core/kinds/kinds.h"
#include "tests/support/budget.h"
#include "tests/support/groups.h"

namespace invcong::testing {
namespace {

void ExpectStructureIsRight(const Sample& sample, Random& random) {
  const Semigroup& semigroup = *sample.semigroup;
  const Listed& listed = sample.listed;
  ASSERT_EQ(semigroup.size(), listed.size());
  EXPECT_EQ(semigroup.num_idempotents(), listed.idempotents().size());
  std::vector<DClassId> d_classes;
  for (const Element& s : sample.elements) {
    d_classes.push_back(semigroup.Locate(s).value().left.d_class);
  }
  EXPECT_EQ(PartitionBy(d_classes), listed.JClasses());
  Progress progress;
  ExpectSetIs(sample, Must(AllElements(sample.semigroup, progress)), Interval(0, listed.size()),
              random);
  ExpectSetIs(sample, Must(AllIdempotents(sample.semigroup, progress)), listed.idempotents(),
              random);
  for (int tries = 0; tries < 20; ++tries) {
    // Half of them are elements with two images exchanged, which may keep domain and image.
    Map a = listed[random.Below(listed.size())];
    std::swap(a[random.Below(a.size())], a[random.Below(a.size())]);
    if (tries % 2 == 0) a = random.PartialPermutation(a.size());
    const std::optional<Element> s = semigroup.kind().Encode(ToLiteral(a));
    EXPECT_EQ(s && semigroup.Contains(*s), listed.IndexOf(a) >= 0);
  }
}

// How often the cases that are easy to get wrong came up.
struct Coverage {
  int without_identity = 0;
  int proper_normal_subgroups = 0;
  int non_trivial_maps = 0;
  int split_fibres = 0;

  void Count(const Congruence& rho) {
    const Semigroup& semigroup = rho.semigroup();
    without_identity += semigroup.Contains(semigroup.kind().Identity()) ? 0 : 1;
    Progress progress;
    for (const DClassId d : semigroup.d_class_ids()) {
      if (rho.trace().IsLeast(d)) {
        const GroupPtr& normal = rho.normal_subgroup(d);
        if (!normal->IsTrivial() && normal != semigroup.group(d)) ++proper_normal_subgroups;
        continue;
      }
      if (!Must(rho.GroupMap(d, progress)).IsTrivial()) ++non_trivial_maps;
      const DClass& below = semigroup.d_class(rho.trace().LeastOfBase(d).d_class);
      const std::unique_ptr<Fibre> fibre = Must(Fibre::Make(rho, d, progress));
      if (!fibre->is_one_bucket()) Must(fibre->SortIntoBuckets(progress));
      if (fibre->num_buckets() > below.num_idempotents()) ++split_fibres;
    }
  }
};

class SmallSemigroups : public ::testing::TestWithParam<int> {};

TEST_P(SmallSemigroups, EqualBruteForce) {
  Coverage coverage;
  for (int round = 0; round < 500 && !HasFailure(); ++round) {
    const int seed = 1000 * GetParam() + round;
    SCOPED_TRACE(seed);
    Random random(seed);
    const Sample sample = Sample::Draw(random, round % 25 == 0 ? 1000 : 200);
    ExpectStructureIsRight(sample, random);
    for (int i = 0; i < 2; ++i) {
      const IndexPairs pairs = sample.RandomPairs(random);
      const CongruencePtr rho = sample.Generate(pairs);
      ExpectCongruenceIs(sample, rho, sample.listed.Congruence(pairs), random);
      coverage.Count(*rho);
    }
  }
  EXPECT_GT(coverage.without_identity, 50);
  EXPECT_GT(coverage.proper_normal_subgroups, 50);
  EXPECT_GT(coverage.non_trivial_maps, 30);
  EXPECT_GT(coverage.split_fibres, 5);
}

INSTANTIATE_TEST_SUITE_P(Seeds, SmallSemigroups, ::testing::Range(0, 6));

class WideSemigroups : public ::testing::TestWithParam<int> {
 protected:
  void TearDown() override { LimitInstructionSet(BestInstructionSet()); }
};

TEST_P(WideSemigroups, EqualBruteForceWithEveryInstructionSet) {
  for (int round = 0; round < 12 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    LimitInstructionSet(static_cast<InstructionSet>(round % 4));
    Random random(100 * GetParam() + round);
    const Sample sample = Sample::Draw(random, 150, GetParam());
    ExpectStructureIsRight(sample, random);
    const IndexPairs pairs = sample.RandomPairs(random);
    ExpectCongruenceIs(sample, sample.Generate(pairs), sample.listed.Congruence(pairs), random);
  }
}

INSTANTIATE_TEST_SUITE_P(Degrees, WideSemigroups,
                         ::testing::Values(15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129, 254,
                                           255, 256, 257, 400));

TEST(Trace, EqualsThePapersFoldingWhereTheSemigroupCannotBeListed) {
  Random random(7);
  for (int round = 0; round < 150; ++round) {
    SCOPED_TRACE(round);
    std::vector<Map> generators(random.Between(1, 4));
    const int degree = random.Between(8, 12);
    for (Map& x : generators) x = random.PartialPermutation(degree);
    const SemigroupPtr semigroup = Build(generators);
    const auto word = [&] {
      Element s = semigroup->letters()[0];
      for (int i = random.Below(5); i > 0; --i) {
        s = semigroup->kind().Product(
            s, semigroup->letters()[random.Below(semigroup->letters().size())]);
      }
      return s;
    };
    const std::vector<Pair> pairs = {{word(), word()}};
    Progress progress;
    const CongruencePtr rho = Must(Congruence::Generate(semigroup, pairs, progress));
    std::vector<uint64_t> least;
    const IdempotentList list(*semigroup);
    for (const IdempotentId& e : list.all()) least.push_back(list.NodeOf(rho->trace().Least(e)));
    ASSERT_EQ(PartitionBy(least), PartitionBy(TraceByFolding(*semigroup, pairs)));
  }
}

TEST(ElementSet, SeeksBeyondSixtyFourBits) {
  const SemigroupPtr semigroup =
      Build({Cycles(30, {Interval(0, 30)}), Cycles(30, {{0, 1}}), Map(30, -1)});
  Progress progress;
  const ElementSet all = Must(AllElements(semigroup, progress));
  ASSERT_EQ(all.size(), BigInt::factorial(30) + 1);
  ElementSet::Cursor first(all, all.size() - 3);
  ElementSet::Cursor second(all, all.size() - 2);
  first.Next();
  EXPECT_TRUE(*first.Next() == *second.Next());
  EXPECT_EQ(semigroup->kind().Format(*second.Next()), "<empty partial perm>");
  EXPECT_EQ(second.Next(), nullptr);
}

absl::Status WholeJob(int degree, const std::shared_ptr<TestBudget>& budget) {
  Progress progress(budget);
  budget->progress = &progress;
  Generators generators;
  for (const Map& x : SymmetricInverseMonoid(degree)) generators.elements.push_back(ToLiteral(x));
  ASSIGN_OR_RETURN(const SemigroupPtr semigroup, GenerateSemigroup(generators, progress));
  const Element e = semigroup->Idempotent(BaseOf(DClassId{2}));
  const Element g = semigroup->GroupElement(DClassId{2}, ToPerm(Cycles(degree - 2, {{0, 1, 2}})));
  ASSIGN_OR_RETURN(const CongruencePtr rho, Congruence::Generate(semigroup, {{e, g}}, progress));
  ASSIGN_OR_RETURN(const ClassesPtr classes, Classes::Of(rho, progress));
  return classes->Kernel(progress).status();
}

TEST(Progress, AJobPastItsBudgetFailsAndGivesEverythingBack) {
  const auto budget = std::make_shared<TestBudget>();
  budget->limit = 4 << 20;
  EXPECT_TRUE(Fails(WholeJob(60, budget), absl::StatusCode::kResourceExhausted, "over the limit"));
  EXPECT_EQ(budget->used, 0);
}

TEST(Progress, CancellingAtAnyMomentStopsTheJob) {
  const auto whole = std::make_shared<TestBudget>();
  Must(WholeJob(7, whole));
  ASSERT_GT(whole->charges, 100);
  // The last charge comes after the last loop.
  for (int moment = 1; moment < whole->charges; ++moment) {
    const auto budget = std::make_shared<TestBudget>();
    budget->cancel_at = moment;
    EXPECT_TRUE(absl::IsCancelled(WholeJob(7, budget))) << moment;
    EXPECT_EQ(budget->used, 0);
  }
}

}  // namespace
}  // namespace invcong::testing
