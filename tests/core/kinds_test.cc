// Isomorphic copies of one semigroup in every kind, and the test for being inverse.

#include "core/kinds/kinds.h"

#include <algorithm>
#include <functional>
#include <set>
#include <string>
#include <vector>

#include "core/base/parallel.h"
#include "core/congruence/operations.h"
#include "core/congruence/special.h"
#include "core/element/shuffle.h"
#include "core/kinds/arithmetic.h"
#include "core/kinds/families.h"
#include "tests/support/embeddings.h"
#include "tests/support/groups.h"

namespace invcong::testing {
namespace {

constexpr auto kInvalid = absl::StatusCode::kInvalidArgument;

using Embedding = std::function<Literal(const Map&)>;

Literal Times(const std::vector<Factor>& factors, const Semigroup* within = nullptr) {
  Progress progress;
  return Must(Multiply(factors, within, progress));
}

absl::StatusOr<SemigroupPtr> Generate(const Generators& generators) {
  Progress progress;
  return GenerateSemigroup(generators, progress);
}

MatrixRows AsRows(const Map& a) {
  MatrixRows rows(a.size(), std::vector<uint32_t>(a.size()));
  for (size_t i = 0; i < a.size(); ++i) {
    if (a[i] >= 0) rows[i][a[i]] = 1;
  }
  return rows;
}

// Matrices in a random basis, where inverses are not transposes.
Embedding InRandomBasis(size_t n, Random& random) {
  const uint32_t q = std::vector<uint32_t>{2, 3, 4, 9, 251, 256}[random.Below(6)];
  while (true) {
    MatrixRows rows(n, std::vector<uint32_t>(n));
    for (size_t i = 0; i < n * n; ++i) rows[i / n][i % n] = random.Below(q);
    const Literal basis = Must(FieldMatrix::Make(q, rows));
    Progress progress;
    if (!Multiply({{basis, -1}}, nullptr, progress).ok()) continue;
    return [=](const Map& a) {
      return Times({{basis, -1}, {Must(FieldMatrix::Make(q, AsRows(a))), 1}, {basis, 1}});
    };
  }
}

// On the subsets of the points, where a transformation has more than one point to lose others to.
Literal OnSubsets(const Map& a) {
  Map total(size_t{1} << a.size());
  for (size_t set = 0; set < total.size(); ++set) {
    for (size_t i = 0; i < a.size(); ++i)
      total[set] |= (set >> i & 1) != 0 && a[i] >= 0 ? 1 << a[i] : 0;
  }
  return AsTransformation(total);
}

// Each 1 becomes an idempotent that is not symmetric, so that inverses are not transposes.
Literal AsRelation(const Map& a) {
  MatrixRows rows(2 * a.size(), std::vector<uint32_t>(2 * a.size()));
  for (size_t i = 0; i < a.size(); ++i) {
    if (a[i] < 0) continue;
    const size_t j = a[i];
    rows[2 * i][2 * j] = rows[2 * i][2 * j + 1] = rows[2 * i + 1][2 * j + 1] = 1;
  }
  return Must(BooleanMatrix::Make(rows));
}

MultiplicationTable TableOf(const Listed& listed) {
  MultiplicationTable table = {.size = static_cast<size_t>(listed.size()), .products = {}};
  for (int a = 0; a < listed.size(); ++a) {
    for (int b = 0; b < listed.size(); ++b) table.products.push_back(listed.Product(a, b));
  }
  return table;
}

void ExpectCopyAgrees(const Sample& original, const SemigroupPtr& semigroup,
                      const std::vector<Literal>& literals, Random& random) {
  const Listed& listed = original.listed;
  ASSERT_EQ(semigroup->size(), listed.size());
  EXPECT_EQ(semigroup->num_idempotents(), listed.idempotents().size());
  EXPECT_EQ(semigroup->num_d_classes(), original.semigroup->num_d_classes());
  Sample copy = original;
  copy.Adopt(semigroup, literals);
  const IndexPairs pairs = copy.RandomPairs(random);
  ExpectCongruenceIs(copy, copy.Generate(pairs), listed.Congruence(pairs), random);
  Progress progress;
  const IndexPairs more = copy.RandomPairs(random);
  const auto derived = [&](const Sample& s) {
    const CongruencePtr mu = Must(MaximumIdempotentSeparatingCongruence(s.semigroup, progress));
    return std::pair(s.PartitionOf(*mu),
                     s.PartitionOf(*Must(Meet(*s.Generate(pairs), *s.Generate(more), progress))));
  };
  EXPECT_EQ(derived(copy), derived(original));
  if (listed.size() <= 40) ExpectPrincipalCongruencesAreRight(copy);
  const auto [a, b] = pairs[0];
  EXPECT_EQ(Times({{literals[a], 2}, {literals[b], -1}}, semigroup.get()),
            literals[listed.Product(listed.Product(a, a), listed.Inverse(b))]);
}

TEST(Kinds, IsomorphicCopiesAgreeWithBruteForce) {
  for (int seed = 80'000; seed < 80'200 && !HasFailure(); ++seed) {
    Random random(seed);
    LimitInstructionSet(static_cast<InstructionSet>(seed % 4));
    const Sample sample = Sample::Draw(random, 100);
    const Listed& listed = sample.listed;
    const int copies = seed % 10 == 0 ? random.Between(2, 70) : 1;
    std::vector<Embedding> embeddings = {
        ToLiteral,
        [&](const Map& a) { return AsBlockBijection(a, copies); },
        [](const Map& a) { return AsTransformation(WithSink(a)); },
        [](const Map& a) { return Must(BooleanMatrix::Make(AsRows(a))); },
        AsRelation,
        InRandomBasis(listed.degree(), random)};
    if (listed.degree() <= 8) embeddings.emplace_back(OnSubsets);
    for (size_t kind = 0; kind < embeddings.size(); ++kind) {
      SCOPED_TRACE(::testing::Message() << "seed " << seed << ", kind " << kind);
      Generators generators = {.elements = {}, .products_only = true};
      const bool supply = kind >= 2 && random.Below(2) == 0;
      for (const Map& x : sample.generators) {
        generators.elements.push_back(embeddings[kind](x));
        (supply ? generators.inverses : generators.elements).push_back(embeddings[kind](Invert(x)));
      }
      std::vector<Literal> literals(listed.size());
      for (int a = 0; a < listed.size(); ++a) literals[a] = embeddings[kind](listed[a]);
      const SemigroupPtr copy = Must(Generate(generators));
      ExpectCopyAgrees(sample, copy, literals, random);
      for (int tries = 0; tries < 5; ++tries) {
        Map a = listed[random.Below(listed.size())];
        std::swap(a[random.Below(a.size())], a[random.Below(a.size())]);
        EXPECT_EQ(copy->Member(embeddings[kind](a)).has_value(), listed.IndexOf(a) >= 0);
      }
    }
    std::vector<Literal> rows(listed.size());
    for (uint32_t a = 0; a < rows.size(); ++a) rows[a] = TableElement{a + 1};
    Progress progress;
    ExpectCopyAgrees(sample, Must(SemigroupOfTable(TableOf(listed), progress)), rows, random);
  }
  LimitInstructionSet(BestInstructionSet());
}

TEST(Kinds, PermutationGroupsAgreeWithBruteForce) {
  for (int seed = 0; seed < 60 && !HasFailure(); ++seed) {
    Random random(seed);
    const Sample sample = Sample::Of(RandomGroup(random, 200));
    const auto embed = [](const Map& a) -> Literal {
      return Permutation::Extending(std::get<PartialPerm>(ToLiteral(a))).value();
    };
    Generators generators;
    for (const Map& x : sample.generators) generators.elements.push_back(embed(x));
    std::vector<Literal> literals(sample.listed.size());
    for (int a = 0; a < sample.listed.size(); ++a) literals[a] = embed(sample.listed[a]);
    ExpectCopyAgrees(sample, Must(Generate(generators)), literals, random);
  }
}

// Block bijections act on the subsets of their points, and those partial permutations are listed.
TEST(Kinds, BlockBijectionsThatAreNoPartialPermsAgreeWithBruteForce) {
  for (int seed = 90'000; seed < 90'300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int n = random.Between(2, 5);
    const auto on_subsets = [n](const Literal& x) {
      const std::vector<uint32_t>& labels = std::get<Bipartition>(x).labels;
      Map a(size_t{1} << n, -1);
      for (int chosen = 0; chosen < 1 << n; ++chosen) {
        int both = 0;
        for (int i = 0; i < 2 * n; ++i) both |= (chosen >> labels[i] & 1) << i;
        a[both % (1 << n)] = both >> n;
      }
      return a;
    };
    Generators generators;
    std::vector<Map> maps;
    for (int count = random.Between(1, 3); count > 0; --count) {
      std::vector<Bipartition::Block> blocks(random.Between(std::max(1, n - 2), n));
      for (const int sign : {1, -1}) {
        const Map order = random.Permutation(n);
        for (size_t i = 0; i < order.size(); ++i) {
          blocks[i < blocks.size() ? i : random.Below(blocks.size())].push_back(sign *
                                                                                (order[i] + 1));
        }
      }
      maps.push_back(on_subsets(generators.elements.emplace_back(Must(Bipartition::Make(blocks)))));
    }
    if (!Listed::InverseClosure(maps, 400)) continue;
    const Sample sample = Sample::Of(maps);
    const SemigroupPtr copy = Must(Generate(generators));
    std::vector<Literal> literals(sample.listed.size());
    Progress progress;
    const ElementSet all = Must(AllElements(copy, progress));
    ElementSet::Cursor cursor(all, 0);
    while (const Element* s = cursor.Next()) {
      const Literal x = copy->kind().Decode(*s);
      literals.at(sample.listed.IndexOf(on_subsets(x))) = x;
    }
    ExpectCopyAgrees(sample, copy, literals, random);
  }
}

bool EveryElementHasOneInverse(const Listed& s) {
  for (int a = 0; a < s.size(); ++a) {
    int inverses = 0;
    for (int b = 0; b < s.size(); ++b) {
      const int ab = s.Product(a, b);
      inverses += s.Product(ab, a) == a && s.Product(b, ab) == b ? 1 : 0;
    }
    if (inverses != 1) return false;
  }
  return true;
}

TEST(Kinds, TheTestForBeingInverseEqualsBruteForce) {
  std::map<std::string, int> outcomes;
  for (int seed = 0; seed < 2500 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int n = random.Between(2, 6);
    const bool partial = seed % 3 == 0;
    std::vector<Map> maps(random.Between(1, 3));
    for (Map& x : maps) {
      x = partial ? random.PartialPermutation(n) : random.Permutation(n);
      for (int i = partial ? 0 : random.Below(n); i > 0; --i)
        x[random.Below(n)] = x[random.Below(n)];
    }
    const std::optional<Listed> listed = Listed::Closure(maps, 100);
    if (!listed) continue;
    std::vector<Embedding> embeddings = {
        [&](const Map& a) { return AsTransformation(WithSink(a)); }, InRandomBasis(n, random),
        [](const Map& a) { return Must(BooleanMatrix::Make(AsRows(a))); }};
    if (partial) {
      embeddings.emplace_back(ToLiteral);
      embeddings.emplace_back([](const Map& a) { return AsBlockBijection(a, 1); });
    }
    Progress progress;
    std::vector<absl::StatusOr<SemigroupPtr>> results = {
        SemigroupOfTable(TableOf(*listed), progress)};
    for (const Embedding& embed : embeddings) {
      Generators generators = {.elements = {}, .products_only = true};
      for (const Map& x : maps) generators.elements.push_back(embed(x));
      results.push_back(Generate(generators));
    }
    const bool inverse = EveryElementHasOneInverse(*listed);
    for (const auto& result : results) {
      EXPECT_TRUE(inverse ? Must(result)->size() == listed->size()
                          : Fails(result, kInvalid, "is not inverse"));
    }
    ++outcomes[inverse                                         ? "inverse"
               : Fails(results[1], kInvalid, "do not commute") ? "not commuting"
                                                               : "not regular"];
  }
  EXPECT_EQ(outcomes.size(), 3);
  EXPECT_GT(outcomes["not commuting"] + outcomes["not regular"], outcomes["inverse"]);
  EXPECT_GT(outcomes["inverse"], 300);
}

TEST(Kinds, EqualNumbersOfClassesAndIdempotentsDoNotMakeASemigroupInverse) {
  EXPECT_TRUE(Fails(Generate({{Must(Transformation::Make({1, 1, 1, 2, 1, 5, 3})),
                               Must(Transformation::Make({1, 4, 4, 4, 6, 6, 6}))}}),
                    kInvalid, "is not inverse"));
}

TEST(Kinds, LightsTestEqualsTryingAllTriples) {
  Random random(5);
  std::set<bool> outcomes;
  for (int round = 0; round < 400; ++round) {
    MultiplicationTable table = TableOf(Sample::Draw(random, 12).listed);
    table.products[random.Below(table.products.size())] = random.Below(table.size);
    bool associative = true;
    for (size_t a = 0; a < table.size; ++a) {
      for (size_t i = 0; i < table.products.size(); ++i) {
        associative = associative && table(table(a, i / table.size), i % table.size) ==
                                         table(a, table.products[i]);
      }
    }
    Progress progress;
    EXPECT_NE(associative,
              static_cast<bool>(Fails(SemigroupOfTable(table, progress), kInvalid, "associative")));
    outcomes.insert(associative);
  }
  EXPECT_EQ(outcomes.size(), 2);
}

TEST(Kinds, BadGeneratorsAreRefusedWithTheReason) {
  const Literal two = Must(FieldMatrix::Make(2, {{1}}));
  const Literal zero = Must(FieldMatrix::Make(2, {{0}}));
  EXPECT_TRUE(Fails(Generate({}), kInvalid, "no generators"));
  EXPECT_TRUE(Fails(Generate({{two, ToLiteral({0})}}), kInvalid, "2 is a partial permutation"));
  EXPECT_TRUE(Fails(Generate({{two, Must(FieldMatrix::Make(4, {{1}}))}}), kInvalid, "over GF(4)"));
  EXPECT_TRUE(Fails(Generate({{Must(Bipartition::Make({{1, 2, -1}, {-2}})),
                               Must(Bipartition::Make({{1, 2, -2}, {-1}}))}}),
                    kInvalid, "do not commute"));
  EXPECT_TRUE(Fails(Generate({.elements = {two}, .inverses = {zero}}), kInvalid, "not an inverse"));
  EXPECT_TRUE(Fails(FieldMatrix::Make(6, {{1}}), kInvalid, "not a prime power"));
  EXPECT_TRUE(Fails(Bipartition::Make({{1, -1}, {3, -2}}), kInvalid, "2 is in no block"));
}

TEST(Kinds, MatricesInAnyBasisAreNotListed) {
  Random random(6);
  const Embedding embed = InRandomBasis(14, random);
  Generators generators;
  for (const Map& x : SymmetricInverseMonoid(14)) generators.elements.push_back(embed(x));
  EXPECT_EQ(Must(Generate(generators))->size(), Build(SymmetricInverseMonoid(14))->size());
}

// The polynomials are from Frank Luebeck's tables of Conway polynomials, as GAP 4.12 gives them.
TEST(FiniteField, GeneratorsAreRootsOfConwayPolynomials) {
  const std::map<int, std::vector<int>> polynomials = {{7, {4, 1}},
                                                       {251, {245, 1}},
                                                       {4, {1, 1, 1}},
                                                       {9, {2, 2, 1}},
                                                       {25, {2, 4, 1}},
                                                       {27, {1, 2, 0, 1}},
                                                       {49, {3, 6, 1}},
                                                       {81, {2, 0, 0, 2, 1}},
                                                       {64, {1, 1, 0, 1, 1, 0, 1}},
                                                       {121, {2, 7, 1}},
                                                       {125, {3, 3, 0, 1}},
                                                       {243, {1, 2, 0, 0, 0, 1}},
                                                       {169, {2, 12, 1}},
                                                       {256, {1, 0, 1, 1, 1, 0, 0, 0, 1}}};
  for (const auto& [order, coefficients] : polynomials) {
    const FiniteField& field = *Must(FiniteField::OfOrder(order));
    uint8_t value = 0;
    for (size_t i = 0; i < coefficients.size(); ++i) {
      value = field.Add(value, field.Multiply(coefficients[i], field.Exp(i)));
    }
    EXPECT_EQ(value, 0) << order;
  }
}

// The sizes are those of the monoids of the same names in GAP Semigroups 5.6.3.
TEST(Families, HaveTheirKnownSizes) {
  const std::map<Family, std::vector<int>> sizes = {
      {Family::kSymmetric, {2, 7, 34, 209, 1546, 13327}},
      {Family::kOrderPreserving, {2, 6, 20, 70, 252, 924}},
      {Family::kMonotone, {2, 7, 30, 123, 478, 1811}},
      {Family::kOrientationPreserving, {2, 7, 31, 141, 631, 2773}},
      {Family::kOriented, {2, 7, 34, 193, 1036, 5059}},
      {Family::kDualSymmetric, {1, 3, 25, 339, 6721, 179643}},
      {Family::kUniformBlockBijections, {1, 3, 16, 131, 1496, 22482}}};
  for (const auto& [family, expected] : sizes) {
    for (uint32_t n = 1; n <= expected.size(); ++n) {
      EXPECT_EQ(Must(Generate(Must(GeneratorsOfFamily(family, n))))->size(), expected[n - 1])
          << static_cast<int>(family) << " of degree " << n;
    }
  }
}

// As GAP 4.12.1 lists them in GeneratorsOfInverseMonoid.
TEST(Families, TheSymmetricInverseMonoidHasTheGeneratorsOfGap) {
  const std::vector<std::vector<std::string>> expected = {
      {"<empty partial perm>"},
      {"<identity partial perm on [ 1 ]>", "<empty partial perm>"},
      {"(1,2)", "<identity partial perm on [ 1 ]>"},
      {"(1,2,3)", "(1,2)(3)", "[3,2,1]"},
      {"(1,2,3,4)", "(1,2)(3)(4)", "[4,3,2,1]"}};
  for (uint32_t n = 0; n < expected.size(); ++n) {
    const Generators generators = Must(GeneratorsOfFamily(Family::kSymmetric, n));
    std::vector<std::string> printed;
    for (const Literal& x : generators.elements) printed.push_back(ToString(x));
    EXPECT_EQ(printed, expected[n]);
  }
}

TEST(Families, OfDegreeZeroAreTrivial) {
  for (const Family family : {Family::kSymmetric, Family::kOrderPreserving, Family::kMonotone,
                              Family::kOrientationPreserving, Family::kOriented,
                              Family::kDualSymmetric, Family::kUniformBlockBijections}) {
    const Generators generators = Must(GeneratorsOfFamily(family, 0));
    Random random(0);
    ExpectCopyAgrees(Sample::Of({{0}}), Must(Generate(generators)), generators.elements, random);
  }
}

}  // namespace
}  // namespace invcong::testing
