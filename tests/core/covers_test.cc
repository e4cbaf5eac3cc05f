// The covers beyond the reach of brute force: against the listing, and against closed formulas.
// The other files here hold them to brute force when they are run with TEST_METHOD=covers.

#include <memory>
#include <numeric>
#include <vector>

#include "core/base/parallel.h"
#include "core/congruence/classes.h"
#include "core/congruence/kernel_generators.h"
#include "core/congruence/kernel_trace.h"
#include "core/congruence/operations.h"
#include "core/congruence/properties.h"
#include "core/congruence/special.h"
#include "core/derived/quotient.h"
#include "core/derived/subsemigroups.h"
#include "core/kinds/families.h"
#include "core/lattice/lattice.h"
#include "core/semigroup/order.h"
#include "tests/support/both_methods.h"
#include "tests/support/budget.h"
#include "tests/support/groups.h"

namespace invcong::testing {
namespace {

BigInt Choose(int n, int k) {
  return BigInt::factorial(n) / BigInt::factorial(k) / BigInt::factorial(n - k);
}

Generators OfMaps(const std::vector<Map>& maps) {
  Generators generators;
  for (const Map& x : maps) generators.elements.push_back(ToLiteral(x));
  return generators;
}

// Each generator of one factor is the identity on the points of the other.
std::vector<Map> DirectProduct(const std::vector<Map>& first, const std::vector<Map>& second) {
  const auto shift = static_cast<int>(first[0].size());
  std::vector<Map> maps;
  for (const auto& [factor, start] : {std::pair(&first, 0), {&second, shift}}) {
    for (const Map& x : *factor) {
      Map& both = maps.emplace_back(Interval(0, shift + static_cast<int>(second[0].size())));
      for (size_t i = 0; i < x.size(); ++i) both[start + i] = x[i] < 0 ? -1 : start + x[i];
    }
  }
  return maps;
}

// The identity on the points from `begin` up to `end`.
Element IdentityOn(const Semigroup& semigroup, int begin, int end) {
  Map e(end, -1);
  std::iota(e.begin() + begin, e.end(), begin);
  return semigroup.Member(ToLiteral(e)).value();
}

TEST(Covers, AgreeWithTheListing) {
  Tally tally;
  for (int seed = 0; seed < 600 && !HasFailure(); ++seed) ExpectMethodsAgree(seed, 4, tally);
  EXPECT_EQ(tally.size(), 10);
  for (const auto& [shape, count] : tally) EXPECT_GE(count, 30) << shape;
}

TEST(Covers, AreChosenWhereDClassesAreLargeAndFew) {
  const auto is_listed = [](const std::vector<Map>& maps) {
    return BuildBy(Method::kChosen, OfMaps(maps))->is_listed();
  };
  EXPECT_TRUE(is_listed(SymmetricInverseMonoid(12)));
  EXPECT_FALSE(is_listed(SymmetricInverseMonoid(20)));
  std::vector<Map> semilattice(16, Interval(0, 16));
  for (int i = 0; i < 16; ++i) semilattice[i][i] = -1;
  EXPECT_TRUE(is_listed(semilattice));
}

TEST(Covers, GiveOneOrderOnAnyNumberOfThreads) {
  const auto sample = [] {
    const SemigroupPtr semigroup = BuildBy(Method::kChosen, OfMaps(SymmetricInverseMonoid(19)));
    EXPECT_FALSE(semigroup->is_listed());
    Progress progress;
    const ElementSet all = Must(AllElements(semigroup, progress));
    std::vector<Element> elements(50);
    for (int i = 0; i < 50; ++i) {
      elements[i] = *ElementSet::Cursor(all, all.size() - 1 - (all.size() >> (i + 1))).Next();
    }
    return elements;
  };
  const std::vector<Element> shared = sample();
  const WithoutParallelism alone;
  EXPECT_TRUE(sample() == shared);
}

TEST(Covers, FindAnOrderThatTheNamesOfThePointsHide) {
  constexpr int kDegree = 40;
  for (const Family family : {Family::kOrderPreserving, Family::kOrientationPreserving,
                              Family::kMonotone, Family::kOriented}) {
    for (const bool with_shift : {true, false}) {
      Generators generators = Must(GeneratorsOfFamily(family, kDegree));
      if (!with_shift) generators.elements.erase(generators.elements.begin());
      // The rotation, if there is one, then takes seven steps at a time.
      for (Literal& x : generators.elements) {
        const Map turn = ToMap(x, kDegree);
        if (turn != Cycles(kDegree, {Interval(0, kDegree)})) continue;
        for (int i = 1; i < 7; ++i) x = ToLiteral(Compose(ToMap(x, kDegree), turn));
      }
      const BigInt size = BuildBy(Method::kChosen, generators)->size();
      const Map names = Random(1).Permutation(kDegree);
      for (Literal& x : generators.elements) {
        x = ToLiteral(Compose(Compose(Invert(names), ToMap(x, kDegree)), names));
      }
      // In the order of the names, the states would not fit.
      const auto budget = std::make_shared<TestBudget>();
      budget->limit = 64 << 20;
      Progress progress(budget);
      const SemigroupPtr renamed = Must(GenerateSemigroup(generators, progress));
      EXPECT_EQ(renamed->num_idempotents(), BigInt(1) << kDegree);
      EXPECT_EQ(renamed->size(), size);
      if (family == Family::kOrderPreserving) {
        EXPECT_EQ(size, Choose(2 * kDegree, kDegree));
      }
    }
  }
}

TEST(Covers, ReadSetsFromAnyOffset) {
  const SemigroupPtr semigroup = BuildBy(Method::kChosen, OfMaps(SymmetricInverseMonoid(70)));
  Progress progress;
  const CongruencePtr rho =
      Must(ReesCongruence(semigroup, {IdentityOn(*semigroup, 0, 35)}, progress));
  const ClassesPtr classes = Must(Classes::Of(rho, progress));
  BigInt ideal = 0;
  BigInt above = 0;
  for (int k = 0; k <= 35; ++k) ideal += Choose(70, k) * Choose(70, k) * BigInt::factorial(k);
  for (int k = 36; k <= 70; ++k) above += Choose(70, k);
  const ElementSet kernel = Must(classes->Kernel(progress));
  ASSERT_EQ(kernel.size(), ideal + above);
  const ElementSet idempotents = Must(AllIdempotents(semigroup, progress));
  ASSERT_EQ(idempotents.size(), BigInt(1) << 70);
  for (const ElementSet* set : {&kernel, &idempotents}) {
    for (const BigInt& offset :
         {BigInt(above - 20), BigInt(set->size() / 3), BigInt(set->size() - 40)}) {
      ElementSet::Cursor cursor(*set, offset);
      std::vector<Element> seen;
      for (int i = 0; i < 40; ++i) {
        const Element s = *cursor.Next();
        EXPECT_TRUE(rho->KernelContains(s));
        EXPECT_TRUE(std::ranges::find(seen, s) == seen.end());
        if (i % 13 == 0) {
          EXPECT_TRUE(*ElementSet::Cursor(*set, offset + i).Next() == s);
        }
        seen.push_back(s);
      }
    }
  }
  int visited = 0;
  const auto visit = [&](const Element& s) {
    visited += rho->KernelContains(s) ? 1 : 0;
    return absl::OkStatus();
  };
  Must(ForEachKernelGenerator(*classes, uint64_t{1} << 63, 5, visit, progress));
  EXPECT_EQ(visited, 5);
}

// The first factor is collapsed below the rank 12, and the second is kept.
TEST(Covers, ListOnlyTheDClassesConcernedAndRefuseTheRestFromTheCounts) {
  const SemigroupPtr semigroup =
      BuildBy(Method::kChosen,
              OfMaps(DirectProduct(SymmetricInverseMonoid(12), SymmetricInverseMonoid(24))));
  Progress progress;
  const CongruencePtr rho = Must(Congruence::Generate(
      semigroup, {{IdentityOn(*semigroup, 1, 36), IdentityOn(*semigroup, 12, 36)}}, progress));
  BigInt ideal = 0;
  for (int k = 0; k < 12; ++k) ideal += Choose(12, k) * Choose(12, k) * BigInt::factorial(k);
  const Element s = IdentityOn(*semigroup, 5, 35);
  const ClassesPtr over = Must(Classes::Over(rho, rho->Descend(s).left.d_class, progress));
  EXPECT_EQ(Must(over->ClassOf(s, progress)).size(), ideal);

  EXPECT_TRUE(Fails(Classes::Of(rho, progress).status(), absl::StatusCode::kResourceExhausted,
                    "would need a list of"));
  const auto budget = std::make_shared<TestBudget>();
  budget->limit = size_t{1} << 30;
  Progress limited(budget);
  const DClassId middle = rho->Descend(IdentityOn(*semigroup, 12, 18)).left.d_class;
  EXPECT_TRUE(Fails(Classes::Over(rho, middle, limited).status(),
                    absl::StatusCode::kResourceExhausted, "over the limit"));
  EXPECT_EQ(budget->charges, 1);
}

// Each D-class could have a bucket for each member of the group, but has one.
TEST(Covers, DoNotRefuseBucketsThatAreFew) {
  std::vector<Map> maps = SymmetricInverseMonoid(12);
  maps.pop_back();
  maps = DirectProduct(SymmetricInverseMonoid(18), maps);
  for (size_t i = 3; i < maps.size(); ++i) std::fill_n(maps[i].begin(), 18, -1);
  const auto budget = std::make_shared<TestBudget>();
  budget->limit = 16 << 20;
  Progress progress(budget);
  const SemigroupPtr semigroup = BuildBy(Method::kCovers, OfMaps(maps));
  const ClassesPtr classes =
      Must(Classes::Of(Must(MinimumGroupCongruence(semigroup, progress)), progress));
  EXPECT_EQ(Must(classes->Kernel(progress)).size(), semigroup->size() - BigInt::factorial(12) + 1);
}

TEST(Covers, CanBeCancelledOrRefusedAtAnyMomentAndGiveEverythingBack) {
  const auto job = [](const std::shared_ptr<TestBudget>& budget) -> absl::Status {
    Progress progress(budget);
    budget->progress = &progress;
    const Method before = ForceMethod(Method::kCovers);
    const absl::StatusOr<SemigroupPtr> built = GenerateSemigroup(
        OfMaps(DirectProduct(SymmetricInverseMonoid(3), SymmetricInverseMonoid(2))), progress);
    ForceMethod(before);
    ASSIGN_OR_RETURN(const SemigroupPtr semigroup, built);
    const Pair pair = {IdentityOn(*semigroup, 1, 5), IdentityOn(*semigroup, 3, 5)};
    ASSIGN_OR_RETURN(const CongruencePtr rho, Congruence::Generate(semigroup, {pair}, progress));
    ASSIGN_OR_RETURN(const ClassesPtr classes, Classes::Of(rho, progress));
    RETURN_IF_ERROR(KernelAsSemigroup(*classes, progress).status());
    ASSIGN_OR_RETURN(const SemigroupPtr quotient, QuotientBy(rho, progress));
    return AllElements(quotient, progress).status();
  };
  const auto whole = std::make_shared<TestBudget>();
  Must(job(whole));
  ASSERT_GT(whole->charges, 300);
  // The last charge comes after the last loop.
  for (int moment = 1; moment < whole->charges; ++moment) {
    const auto budget = std::make_shared<TestBudget>();
    budget->cancel_at = moment;
    EXPECT_TRUE(absl::IsCancelled(job(budget))) << moment;
    EXPECT_EQ(budget->used, 0);
  }
  for (size_t limit = 1000; limit < 30'000; limit += 500) {
    const auto budget = std::make_shared<TestBudget>();
    budget->limit = limit;
    EXPECT_TRUE(Fails(job(budget), absl::StatusCode::kResourceExhausted, "over the limit"));
    EXPECT_EQ(budget->used, 0);
  }
}

TEST(Covers, AnswerWholeQuestionsWithoutAList) {
  constexpr int kDegree = 36;
  Progress progress;
  const SemigroupPtr monoid = BuildBy(Method::kChosen, OfMaps(SymmetricInverseMonoid(kDegree)));
  EXPECT_FALSE(Must(IsEUnitary(monoid, progress)));
  EXPECT_TRUE(Must(IsFundamental(monoid, progress)));
  EXPECT_EQ(Must(Lattice::All(monoid, 1000, progress)).members().size(), 3 * kDegree - 1);
  EXPECT_EQ(Must(Lattice::Principal(monoid, 1000, progress)).members().size(), 3 * kDegree - 2);
  const CongruencePtr rho = Must(ReesCongruence(monoid, {IdentityOn(*monoid, 0, 20)}, progress));
  const ClassesPtr kernel = Must(Classes::Of(rho, progress));
  EXPECT_EQ(Must(FromKernelAndTrace(monoid, kernel, rho, progress))->num_classes(),
            rho->num_classes());
  EXPECT_TRUE(Fails(
      FromKernelAndTrace(monoid, kernel, Must(UniversalCongruence(monoid, progress)), progress)
          .status(),
      absl::StatusCode::kResourceExhausted, "would need a list of 68719476736 idempotents"));

  // The subsets with the symmetric group, which is kept whole on a second copy of the points.
  std::vector<Map> pairs;
  for (Map x :
       {Cycles(kDegree, {Interval(0, kDegree)}), Cycles(kDegree, {{0, 1}}), Interval(0, kDegree)}) {
    for (int i = 0; i < kDegree; ++i) x.push_back(kDegree + x[i]);
    pairs.push_back(x);
  }
  pairs.back()[0] = -1;
  const SemigroupPtr cover = BuildBy(Method::kChosen, OfMaps(pairs));
  EXPECT_EQ(cover->size(), BigInt::factorial(kDegree) << kDegree);
  EXPECT_TRUE(Must(IsEUnitary(cover, progress)));
  // The same without the identity.
  std::vector<Map> restrictions;
  for (int i = 0; i < 2 * kDegree; ++i) restrictions.emplace_back(pairs[i % 2])[i / 2] = -1;
  const SemigroupPtr lower = BuildBy(Method::kChosen, OfMaps(restrictions));
  EXPECT_FALSE(lower->is_listed());
  EXPECT_TRUE(Must(IsEUnitary(lower, progress)));

  const SemigroupPtr dual =
      BuildBy(Method::kChosen, Must(GeneratorsOfFamily(Family::kDualSymmetric, 16)));
  EXPECT_EQ(dual->num_idempotents(), BigInt("10480142147"));  // The Bell number.
  // Only the two blocks of an element of rank 2 can change places unnoticed.
  EXPECT_EQ(Must(MaximumIdempotentSeparatingCongruence(dual, progress))->num_classes(),
            dual->size() - 32767 * 32767);
}

TEST(Covers, TheExampleInTheDocsIsRight) {
  const Map g = {1, 0, 2};
  const Map x = {0, 2, -1};
  const SemigroupPtr s = BuildBy(Method::kCovers, OfMaps({g, x}));
  EXPECT_EQ(s->size(), 30);
  EXPECT_EQ(Listed::InverseClosure({g, x}, SIZE_MAX)->size(), 30);
  Progress progress;
  // For each node: its rank, the order of its group, its idempotents, and its orbits of covers.
  std::vector<std::vector<BigInt>> nodes;
  for (const DClassId d : s->d_class_ids()) {
    std::vector<BigInt> orbits;
    for (const IdempotentId& c : Must(CoveredByBase(*s, d, progress))) {
      orbits.emplace_back(Must(OrbitUnderGroup(*s, d, c, progress)).size());
    }
    std::sort(orbits.begin(), orbits.end());
    nodes.push_back({s->d_class(d).rank, s->group(d)->Order(), s->d_class(d).num_idempotents()});
    nodes.back().insert(nodes.back().end(), orbits.begin(), orbits.end());
  }
  EXPECT_EQ(nodes, (std::vector<std::vector<BigInt>>{
                       {3, 2, 1, 1, 2}, {2, 2, 3, 2}, {1, 1, 3, 1}, {0, 1, 1}}));
  const auto member = [&](const Map& a) { return s->Member(ToLiteral(a)); };
  EXPECT_TRUE(member({-1, 2, 0}));
  EXPECT_FALSE(member({1, 2, 0}));
  const Pair pair = {member({0, 1, -1}).value(), member({1, 0, -1}).value()};
  EXPECT_EQ(Must(Congruence::Generate(s, {pair}, progress))->num_classes(), 12);
}

}  // namespace
}  // namespace invcong::testing
