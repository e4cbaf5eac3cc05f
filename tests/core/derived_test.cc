// Semigroups from semigroups, each held to brute force on its multiplication table.

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "core/congruence/kernel_trace.h"
#include "core/congruence/operations.h"
#include "core/congruence/properties.h"
#include "core/congruence/special.h"
#include "core/congruence/transfer.h"
#include "core/derived/direct_product.h"
#include "core/derived/generated.h"
#include "core/derived/quotient.h"
#include "core/derived/subsemigroups.h"
#include "core/group/factor_group.h"
#include "core/group/normal_closure.h"
#include "core/kinds/arithmetic.h"
#include "core/lattice/lattice.h"
#include "core/semigroup/generating_set.h"
#include "tests/support/embeddings.h"
#include "tests/support/groups.h"

namespace invcong::testing {
namespace {

Literal LiteralOf(const Sample& sample, int a) {
  return sample.semigroup->kind().Decode(sample.elements[a]);
}

// The semigroup of the `members` of `parent`, in which each product is replaced by its entry in
// `classes`, by its Wagner-Preston representation. `made` must be that semigroup.
Sample Adopted(const Sample& parent, const std::vector<int>& members, const Partition& classes,
               const SemigroupPtr& made) {
  const Listed& listed = parent.listed;
  std::vector<Map> maps;
  for (const int a : members) {
    const int domain = listed.Product(a, listed.Inverse(a));
    Map& x = maps.emplace_back();
    for (const int b : members) {
      const auto image = std::ranges::find(members, classes[listed.Product(b, a)]);
      x.push_back(classes[listed.Product(b, domain)] == b ? image - members.begin() : -1);
    }
  }
  Sample sample = Sample::Of(maps);
  std::vector<Literal> literals(members.size());
  for (size_t i = 0; i < members.size(); ++i) {
    literals[sample.listed.IndexOf(maps[i])] =
        made->kind().Decode(made->Member(LiteralOf(parent, members[i])).value());
  }
  sample.Adopt(made, literals);
  return sample;
}

std::vector<int> Where(const Listed& listed, absl::FunctionRef<bool(int)> holds) {
  std::vector<int> members = Interval(0, listed.size());
  std::erase_if(members, [&](int a) { return !holds(a); });
  return members;
}

std::vector<int> Generated(const Listed& listed, const std::vector<int>& generators) {
  std::vector<Map> maps;
  maps.reserve(generators.size());
  for (const int a : generators) maps.push_back(listed[a]);
  const Listed closure = Listed::InverseClosure(maps, SIZE_MAX).value();
  return Where(listed, [&](int a) { return closure.IndexOf(listed[a]) >= 0; });
}

void ExpectEveryQuestionIsRight(const Sample& sample, Random& random) {
  const Listed& listed = sample.listed;
  const SemigroupPtr& semigroup = sample.semigroup;
  Progress progress;
  ASSERT_EQ(semigroup->size(), listed.size());
  EXPECT_EQ(semigroup->num_idempotents(), listed.idempotents().size());
  ExpectSetIs(sample, Must(AllElements(semigroup, progress)), Interval(0, listed.size()), random);
  std::vector<DClassId> d_classes;
  std::vector<std::pair<int, int>> ends;
  std::vector<std::vector<int>> conjugates(listed.size());
  bool unitary = true;
  for (int a = 0; a < listed.size(); ++a) {
    d_classes.push_back(semigroup->Locate(sample.elements[a]).value().left.d_class);
    ends.emplace_back(listed.Product(a, listed.Inverse(a)), listed.Product(listed.Inverse(a), a));
    for (const int e : listed.idempotents()) {
      conjugates[a].push_back(listed.Product(listed.Product(a, e), listed.Inverse(a)));
      unitary = unitary && (listed.Product(e, a) != e || listed.Product(a, a) == a);
    }
    const int b = random.Below(listed.size());
    EXPECT_EQ(Must(Multiply({{LiteralOf(sample, a), 2}, {LiteralOf(sample, b), -1}},
                            semigroup.get(), progress)),
              LiteralOf(sample, listed.Product(listed.Product(a, a), listed.Inverse(b))));
  }
  EXPECT_EQ(PartitionBy(d_classes), listed.JClasses());
  EXPECT_EQ(semigroup->num_h_classes(), NumClasses(PartitionBy(ends)));
  const int a = random.Below(listed.size());
  const Coordinates x = semigroup->Locate(sample.elements[a]).value();
  for (const bool row : {true, false}) {
    ElementSet set(semigroup, nullptr, progress);
    Must(set.Add(row ? WholeRow(*semigroup, x.left) : WholeColumn(*semigroup, x.right)));
    const auto is_beside = [&](int b) {
      return row ? ends[a].first == ends[b].first : ends[a].second == ends[b].second;
    };
    ExpectSetIs(sample, set, Where(listed, is_beside), random);
  }

  std::vector<int> generators;
  const GeneratingSet found = Must(FindGenerators(*semigroup, false, progress));
  for (const Element& s : found.elements) generators.push_back(sample.IndexOf(s));
  EXPECT_EQ(Generated(listed, generators).size(), listed.size());

  EXPECT_EQ(Must(IsEUnitary(semigroup, progress)), unitary);
  EXPECT_EQ(sample.PartitionOf(*Must(MaximumIdempotentSeparatingCongruence(semigroup, progress))),
            PartitionBy(conjugates));
  const IndexPairs pairs = sample.RandomPairs(random);
  const IndexPairs more = sample.RandomPairs(random);
  const CongruencePtr rho = sample.Generate(pairs);
  const Partition first = listed.Congruence(pairs);
  const Partition second = listed.Congruence(more);
  ExpectCongruenceIs(sample, rho, first, random);
  for (int b = 0; b < listed.size(); ++b) ends[b] = {first[b], second[b]};
  EXPECT_EQ(sample.PartitionOf(*Must(Meet(*rho, *sample.Generate(more), progress))),
            PartitionBy(ends));
  const SemigroupPtr kernel = Must(KernelAsSemigroup(*Must(Classes::Of(rho, progress)), progress));
  EXPECT_EQ(sample.PartitionOf(*Must(FromKernelAndTrace(semigroup, kernel, rho, progress))), first);
  if (listed.size() <= 20) {
    ExpectLatticeIsRight(sample);
    ExpectPrincipalCongruencesAreRight(sample);
  }
}

Sample QuotientOf(const Sample& parent, Random& random) {
  const Listed& listed = parent.listed;
  Progress progress;
  IndexPairs pairs = parent.RandomPairs(random);
  const Partition classes = listed.Congruence(pairs);
  const CongruencePtr rho = parent.Generate(pairs);
  const SemigroupPtr quotient = Must(QuotientBy(rho, progress));
  Sample sample =
      Adopted(parent, Where(listed, [&](int a) { return classes[a] == a; }), classes, quotient);
  const IndexPairs more = parent.RandomPairs(random);
  pairs.insert(pairs.end(), more.begin(), more.end());
  const CongruencePtr image =
      Must(ImageInQuotient(*parent.Generate(more), *rho, quotient, progress));
  EXPECT_EQ(image->num_classes(), NumClasses(listed.Congruence(pairs)));
  EXPECT_EQ(parent.PartitionOf(*Must(PreimageFromQuotient(*image, *rho, progress))),
            listed.Congruence(pairs));
  return sample;
}

// The members of one subsemigroup, and the core's version of it.
std::pair<std::vector<int>, SemigroupPtr> PartOf(const Sample& parent, const std::string& name,
                                                 Random& random) {
  const Listed& listed = parent.listed;
  const SemigroupPtr& whole = parent.semigroup;
  Progress progress;
  const int a = random.Below(listed.size());
  const int b = random.Below(listed.size());
  if (name == "kernel") {
    const IndexPairs pairs = parent.RandomPairs(random);
    const ClassesPtr classes = Must(Classes::Of(parent.Generate(pairs), progress));
    return {listed.Kernel(listed.Congruence(pairs)), Must(KernelAsSemigroup(*classes, progress))};
  }
  if (name == "semilattice") return {listed.idempotents(), Must(SemilatticeOf(whole, progress))};
  if (name == "ideal") {
    std::set<int> ideal;
    for (int i = 0; i < listed.size() * listed.size(); ++i) {
      ideal.insert(listed.Product(listed.Product(i / listed.size(), a), i % listed.size()));
    }
    return {{ideal.begin(), ideal.end()}, Must(IdealOf(whole, {parent.elements[a]}, progress))};
  }
  if (name == "subsemigroup") {
    return {Generated(listed, {a, b}),
            Must(SubsemigroupOf(whole, {parent.elements[a], parent.elements[b]}, progress))};
  }
  const int e = listed.Product(a, listed.Inverse(a));
  std::vector<int> group = Where(listed, [&](int c) {
    return listed.Product(c, listed.Inverse(c)) == e && listed.Product(listed.Inverse(c), c) == e;
  });
  const SemigroupPtr subgroup =
      Must(MaximalSubgroup(whole, whole->Locate(parent.elements[e]).value().left, progress));
  if (name == "subgroup") return {group, subgroup};
  group.push_back(b);
  return {Generated(listed, group), Must(ExtensionOf(subgroup, {LiteralOf(parent, b)}, progress))};
}

Sample SubsemigroupAt(const Sample& parent, const std::string& name, Random& random) {
  const auto [members, made] = PartOf(parent, name, random);
  for (int a = 0; a < parent.listed.size(); ++a) {
    EXPECT_EQ(made->Member(LiteralOf(parent, a)).has_value(),
              std::ranges::binary_search(members, a));
  }
  Sample sample = Adopted(parent, members, Interval(0, parent.listed.size()), made);
  const IndexPairs pairs = parent.RandomPairs(random);
  const Partition rho = parent.listed.Congruence(pairs);
  std::vector<int> classes;
  for (const Element& s : sample.elements) {
    classes.push_back(rho[parent.indices.at(ToString(made->kind().Decode(s)))]);
  }
  Progress progress;
  EXPECT_EQ(sample.PartitionOf(*Must(Restriction(*parent.Generate(pairs), made, progress))),
            PartitionBy(classes));
  return sample;
}

void ExpectUnitsAreRight(const Sample& sample) {
  const Listed& listed = sample.listed;
  const std::vector<int> units = Where(listed, [&](int a) {
    const int e = listed.Product(a, listed.Inverse(a));
    return std::ranges::all_of(listed.idempotents(),
                               [&](int f) { return listed.Product(e, f) == f; });
  });
  Progress progress;
  const absl::StatusOr<SemigroupPtr> group = GroupOfUnits(sample.semigroup, progress);
  if (units.empty()) {
    EXPECT_TRUE(Fails(group, absl::StatusCode::kInvalidArgument, "no identity"));
  } else {
    EXPECT_EQ(Must(group)->size(), units.size());
  }
}

TEST(Derived, ChainsOfConstructionsEqualBruteForce) {
  const std::vector<std::string> names = {"quotient",    "quotient",     "kernel",
                                          "kernel",      "ideal",        "subgroup",
                                          "semilattice", "subsemigroup", "extension"};
  std::map<std::string, int> seen;
  for (int seed = 0; seed < 700 && !HasFailure(); ++seed) {
    Random random(seed);
    Sample sample = Sample::Draw(random, 70);
    std::string chain;
    std::string before;
    for (int depth = 0; depth < 3 && sample.listed.size() > 2 && !HasFailure(); ++depth) {
      const std::string& name = names[random.Below(names.size())];
      SCOPED_TRACE(std::to_string(seed) + (chain += " " + name));
      sample =
          name == "quotient" ? QuotientOf(sample, random) : SubsemigroupAt(sample, name, random);
      ExpectEveryQuestionIsRight(sample, random);
      ExpectUnitsAreRight(sample);
      ++seen[std::exchange(before, name) + " " + name];
    }
  }
  EXPECT_GT(seen["quotient quotient"], 10);
  EXPECT_GT(seen["quotient kernel"], 10);
  EXPECT_GT(seen["kernel quotient"], 10);
  EXPECT_GT(seen["quotient extension"], 3);
}

// The same semigroup in another kind, or as its quotient by the equality.
SemigroupPtr InKind(const Sample& sample, int kind) {
  Progress progress;
  if (kind == 0) return sample.semigroup;
  if (kind == 3) return Must(QuotientBy(sample.Generate({}), progress));
  Generators generators;
  for (const Map& x : sample.generators) {
    for (const Map& y : {x, Invert(x)}) {
      generators.elements.push_back(kind == 1 ? AsBlockBijection(y, 1)
                                              : AsTransformation(WithSink(y)));
    }
  }
  return Must(GenerateSemigroup(generators, progress));
}

TEST(Derived, DirectProductsEqualBruteForce) {
  for (int seed = 0; seed < 150 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Sample first = Sample::Draw(random, 14);
    const Sample second = Sample::Draw(random, 10);
    const int kind = seed % 4;
    const int other = seed % 3 == 0 ? random.Below(4) : kind;
    Progress progress;
    MemoryLease lease;
    const Generators generators = Must(GeneratorsOfDirectProduct(
        {InKind(first, kind), InKind(second, other)}, 1000, lease, progress));
    const SemigroupPtr product = Must(GenerateSemigroup(generators, progress));
    EXPECT_EQ(generators.elements[0].index(),
              (kind == other ? InKind(first, kind) : first.semigroup)->AnyLiteral().index());
    const int shift = static_cast<int>(first.listed.degree());
    std::vector<Map> pairs;
    for (int i = 0; i < first.listed.size() * second.listed.size(); ++i) {
      Map& x = pairs.emplace_back(first.listed[i / second.listed.size()]);
      for (const int image : second.listed[i % second.listed.size()]) {
        x.push_back(image < 0 ? -1 : shift + image);
      }
    }
    const SemigroupPtr expected = Build(pairs);
    ASSERT_EQ(product->size(), pairs.size());
    EXPECT_EQ(product->num_h_classes(), expected->num_h_classes());
    const auto classes = [&](const SemigroupPtr& s) {
      std::vector<BigInt> counts;
      const absl::StatusOr<Lattice> lattice = Lattice::Principal(s, 1000, progress);
      if (!lattice.ok()) return counts;
      for (const auto& member : lattice->members()) counts.push_back(member.num_classes);
      return counts;
    };
    EXPECT_EQ(classes(product), classes(expected));
  }
}

void ExpectFactorIsRight(const GroupPtr& group, const Perm& seed, size_t most_points) {
  Progress progress;
  const GroupPtr normal = Must(NormalClosureOver(*group, {}, {seed}, progress));
  const FactorGroup factor = Must(FactorGroup::Of(group, normal, progress));
  ASSERT_EQ(factor.group()->Order() * normal->Order(), group->Order());
  EXPECT_LE(factor.group()->degree(), most_points);
  const auto image = [&](const Perm& g) {
    Perm q(factor.group()->degree());
    factor.Project(g, q);
    return q;
  };
  Perm word(group->degree());
  for (size_t i = 0; i < 40 && !group->IsTrivial(); ++i) {
    const Perm& g = group->generators()[i * i / 3 % group->generators().size()];
    EXPECT_TRUE(image(word * g) == image(word) * image(g));
    word = word * g;
    EXPECT_TRUE(normal->Contains(factor.Lift(image(word)) * word.Inverse()));
    EXPECT_EQ(image(word).IsIdentity(), normal->Contains(word));
  }
}

TEST(FactorGroup, IsTheQuotient) {
  Random random(3);
  for (int round = 0; round < 400 && !HasFailure(); ++round) {
    const GroupPtr group = GroupOf(RandomGroup(random, 3000));
    const std::set<Map> elements = ElementsOf(*group);
    ExpectFactorIsRight(group, ToPerm(*std::next(elements.begin(), random.Below(elements.size()))),
                        3000);
  }
}

TEST(FactorGroup, HasFewPointsForTheUsualLargeGroups) {
  const GroupPtr symmetric = GroupOf({Cycles(40, {Interval(0, 40)}), Cycles(40, {{0, 1}})});
  ExpectFactorIsRight(symmetric, ToPerm(Cycles(40, {{0, 1, 2}})), 3);
  // Point i + 12 is the negative of point i.
  const GroupPtr signs = GroupOf({Cycles(24, {Interval(0, 12), Interval(12, 24)}),
                                  Cycles(24, {{0, 1}, {12, 13}}), Cycles(24, {{0, 12}})});
  ExpectFactorIsRight(signs, ToPerm(Cycles(24, {{0, 12}, {1, 13}})), 60);
  Map minus = Interval(12, 24);
  for (int i = 0; i < 12; ++i) minus.push_back(i);
  ExpectFactorIsRight(signs, ToPerm(minus), 300);
}

TEST(Derived, DoNotListTheirParent) {
  constexpr int kDegree = 60;
  Progress progress;
  const SemigroupPtr monoid = Build(SymmetricInverseMonoid(kDegree));
  const auto at_rank = [&](int rank) { return static_cast<DClassId>(kDegree - rank); };
  const auto alternating = [&](int rank) {
    const Pair pair = {monoid->Idempotent(BaseOf(at_rank(rank))),
                       monoid->GroupElement(at_rank(rank), ToPerm(Cycles(rank, {{0, 1, 2}})))};
    return Must(Congruence::Generate(monoid, {pair}, progress));
  };
  const auto count = [&](const SemigroupPtr& s) {
    return Must(Lattice::All(s, 1000, progress)).members().size();
  };
  const CongruencePtr rho = alternating(30);
  const SemigroupPtr quotient = Must(QuotientBy(rho, progress));
  EXPECT_EQ(quotient->size(), rho->num_classes());
  // The lattice is a chain, with three congruences for each rank.
  EXPECT_EQ(count(quotient), 3 + 3 * 30);
  EXPECT_EQ(quotient->num_d_classes(), 32);
  // Below the rank 30 there is only the zero, so the sign there commutes with all idempotents.
  EXPECT_FALSE(Must(IsFundamental(quotient, progress)));
  EXPECT_EQ(count(Must(IdealOf(monoid, {monoid->Idempotent(BaseOf(at_rank(20)))}, progress))),
            3 * 20 - 1);
  EXPECT_EQ(Must(GroupOfUnits(quotient, progress))->size(), BigInt::factorial(kDegree));

  const ClassesPtr classes = Must(Classes::Of(alternating(kDegree - 1), progress));
  const SemigroupPtr kernel = Must(KernelAsSemigroup(*classes, progress));
  EXPECT_EQ(kernel->size(), Must(classes->Kernel(progress)).size());
  EXPECT_EQ(kernel->num_d_classes(), 1 + kDegree + (kDegree - 1));
  EXPECT_TRUE(Fails(SemilatticeOf(monoid, progress), absl::StatusCode::kResourceExhausted,
                    "would need a list of"));
}

}  // namespace
}  // namespace invcong::testing
