// Arithmetic on literals, held to the definitions.

#include "common/literal.h"

#include <algorithm>
#include <optional>
#include <vector>

#include "tests/support/matchers.h"
#include "tests/support/samples.h"

namespace invcong::testing {
namespace {

// Point i is called 1 + i * stride, so that with a large stride no table can hold the points.
PartialPerm Spread(const Map& a, uint32_t stride) {
  PartialPerm x;
  for (uint32_t i = 0; i < a.size(); ++i) {
    if (a[i] < 0) continue;
    x.domain.push_back(1 + i * stride);
    x.images.push_back(1 + a[i] * stride);
  }
  return x;
}

TEST(Literal, MapsMultiplyByComposition) {
  Random random(1);
  for (int round = 0; round < 500; ++round) {
    const size_t n = random.Between(1, 12);
    const uint32_t stride = round % 2 == 0 ? 1 : 100'000'000;
    const Map a = random.PartialPermutation(n);
    const Map b = random.PartialPermutation(n);
    EXPECT_EQ(Spread(a, stride).Times(Spread(b, stride)), Spread(Compose(a, b), stride));
    EXPECT_EQ(Spread(a, stride).Inverse(), Spread(Invert(a), stride));

    const auto total = [&](const Map& x) { return *Permutation::Extending(Spread(x, stride)); };
    const Map g = random.Permutation(n);
    const Map h = random.Permutation(n);
    EXPECT_EQ(total(g).Times(total(h)), total(Compose(g, h)));
    EXPECT_EQ(total(g).Inverse(), total(Invert(g)));
  }
}

Bipartition RandomBipartition(int n, Random& random) {
  std::vector<Bipartition::Block> blocks(random.Between(1, 2 * n + 1));
  for (int point = -n; point <= n; ++point) {
    if (point != 0) blocks[random.Below(blocks.size())].push_back(point);
  }
  std::erase(blocks, Bipartition::Block());
  return Must(Bipartition::Make(blocks));
}

TEST(Literal, BipartitionsMultiplyByJoiningBlocksInTheMiddle) {
  Random random(2);
  for (int round = 0; round < 500; ++round) {
    const size_t n = random.Between(0, 6);
    const Bipartition a = RandomBipartition(n, random);
    const Bipartition b = RandomBipartition(n, random);
    // Three rows of points, of which a has the upper two and b the lower two.
    std::vector<std::vector<bool>> joined(3 * n, std::vector<bool>(3 * n));
    for (size_t i = 0; i < 2 * n; ++i) {
      for (size_t j = 0; j < 2 * n; ++j) {
        if (a.labels[i] == a.labels[j]) joined[i][j] = true;
        if (b.labels[i] == b.labels[j]) joined[n + i][n + j] = true;
      }
    }
    for (size_t k = 0; k < 3 * n; ++k) {
      for (size_t i = 0; i < 3 * n; ++i) {
        for (size_t j = 0; j < 3 * n; ++j) {
          if (joined[i][k] && joined[k][j]) joined[i][j] = true;
        }
      }
    }
    const Bipartition product = a.Times(b);
    EXPECT_EQ(product, Must(Bipartition::Make(product.Blocks())));
    for (size_t i = 0; i < 2 * n; ++i) {
      for (size_t j = 0; j < 2 * n; ++j) {
        EXPECT_EQ(product.labels[i] == product.labels[j],
                  joined[i < n ? i : i + n][j < n ? j : j + n]);
      }
    }
    EXPECT_EQ(a.Times(a.One()), a);
    EXPECT_EQ(a.Inverse().has_value(), a.IsBlockBijection() || a.IsPartialPerm());
  }
}

// `all` is a whole monoid.
void ExpectInversesAreThoseOfUnits(const std::vector<Literal>& all) {
  for (const Literal& x : all) {
    const auto inverse = std::find_if(all.begin(), all.end(), [&](const Literal& y) {
      return MultiplyLiterals(x, y) == OneOfLiteral(x);
    });
    EXPECT_EQ(MultiplyLiterals(x, OneOfLiteral(x).value()), x);
    EXPECT_EQ(InvertLiteral(x), inverse == all.end() ? std::nullopt : std::optional(*inverse));
  }
}

TEST(Literal, OnlyUnitsAmongTransformationsAndMatricesHaveInverses) {
  std::vector<Literal> maps;
  std::vector<Literal> matrices;
  std::vector<Literal> relations;
  for (uint32_t i = 0; i < 81; ++i) {
    const uint32_t a = i % 3;
    const uint32_t b = i / 3 % 3;
    const uint32_t c = i / 9 % 3;
    maps.emplace_back(Must(Transformation::Make({a + 1, b + 1, c + 1})));
    matrices.emplace_back(Must(FieldMatrix::Make(3, {{a, b}, {c, i / 27}})));
    relations.emplace_back(Must(BooleanMatrix::Make({{a % 2, b % 2}, {c % 2, i / 27 % 2}})));
  }
  for (const auto& all : {maps, matrices, relations}) ExpectInversesAreThoseOfUnits(all);
}

TEST(Literal, HasNoProductAcrossKindsOrWithoutItsTable) {
  EXPECT_EQ(MultiplyLiterals(PartialPerm(), Permutation()), std::nullopt);
  EXPECT_EQ(MultiplyLiterals(Must(FieldMatrix::Make(2, {{1}})), Must(FieldMatrix::Make(3, {{1}}))),
            std::nullopt);
  EXPECT_EQ(MultiplyLiterals(TableElement{1}, TableElement{1}), std::nullopt);
}

}  // namespace
}  // namespace invcong::testing
