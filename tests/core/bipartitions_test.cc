// Semigroups of bipartitions, held to brute force on the products of their generators.

#include <algorithm>
#include <functional>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "core/kinds/kinds.h"
#include "tests/support/defined.h"
#include "tests/support/matchers.h"

namespace invcong::testing {
namespace {

// Nothing if there are too many.
std::optional<Defined> ProductsOfBipartitions(std::vector<Bipartition> all) {
  const std::vector<Bipartition> generators = std::exchange(all, {});
  const auto add = [&](const Bipartition& x) {
    if (std::ranges::count(all, x) == 0) all.push_back(x);
  };
  std::ranges::for_each(generators, add);
  for (size_t i = 0; i < all.size(); ++i) {
    if (all.size() > kLargestTable) return std::nullopt;
    for (const Bipartition& x : generators) add(all[i].Times(x));
  }
  return Defined::From(all, std::mem_fn(&Bipartition::Times), std::identity());
}

// Near to a permutation, so that the semigroup is often inverse and seldom tiny.
Bipartition RandomBipartition(size_t n, Random& random) {
  const Map images = random.Permutation(n);
  std::vector<uint32_t> labels(2 * n);
  for (size_t i = 0; i < n; ++i) labels[i] = labels[n + images[i]] = i;
  for (int changes = random.Below(4); changes > 0; --changes) {
    labels[random.Below(2 * n)] = random.Below(n + 2);
  }
  return Bipartition::FromLabels(labels, 2 * n + 2);
}

// A copy in which each point has a twin. That is in its block on one side, and alone on the other,
// so that inverses are not mirror images. Bit i of `sides` says which side for the point i.
Bipartition WithTwins(const Bipartition& x, int sides) {
  const size_t n = x.degree();
  std::vector<uint32_t> labels(4 * n);
  std::iota(labels.begin(), labels.end(), 2 * n);
  for (size_t i = 0; i < n; ++i) {
    labels[i] = x.labels[i];
    labels[2 * n + i] = x.labels[n + i];
    const size_t joined = (sides >> i & 1) == 0 ? i : 2 * n + i;
    labels[joined + n] = labels[joined];
  }
  return Bipartition::FromLabels(labels, 6 * n);
}

TEST(Families, BipartitionsAreAcceptedExactlyIfInverseByBruteForce) {
  Random random(7);
  Progress progress;
  int general = 0;
  int refused = 0;
  for (int round = 0; round < 1200; ++round) {
    SCOPED_TRACE(round);
    const size_t n = random.Between(1, 5);
    std::vector<Bipartition> given(random.Between(1, 3));
    for (Bipartition& x : given) x = RandomBipartition(n, random);
    if (round % 2 == 0) {
      if (given.size() == 3) given.pop_back();
      for (size_t i = given.size(); i-- > 0;) given.push_back(given[i].Star());
      const int sides = random.Below(32);
      for (Bipartition& x : given) x = WithTwins(x, sides);
    }
    const Generators generators = {.elements = {given.begin(), given.end()},
                                   .monoid = random.Below(4) == 0,
                                   .products_only = random.Below(2) == 0};
    if (generators.monoid) given.push_back(given[0].One());
    std::optional<Defined> defined = ProductsOfBipartitions(given);
    if (defined && !generators.products_only && !defined->IsInverse()) {
      for (size_t i = given.size(); i-- > 0;) given.push_back(given[i].Star());
      defined = ProductsOfBipartitions(given);
    }
    if (!defined) continue;
    const absl::StatusOr<SemigroupPtr> made = GenerateSemigroup(generators, progress);
    if (!defined->IsInverse()) {
      EXPECT_TRUE(IsNotInverse(made.status())) << made.status();
      ++refused;
    } else if (!std::ranges::all_of(given, &Bipartition::IsBlockBijection)) {
      ExpectIsDefinedAs(Must(made), *defined, random);
      general += defined->size() > 4 && !std::ranges::all_of(given, &Bipartition::IsPartialPerm);
      for (int i = 0; i < 10; ++i) {
        const Literal x = RandomBipartition(given[0].degree(), random);
        EXPECT_EQ((*made)->Member(x).has_value(), std::ranges::count(defined->literals, x) == 1);
      }
    }
  }
  EXPECT_GT(general, 50);
  EXPECT_GT(refused, 200);
}

}  // namespace
}  // namespace invcong::testing
