// Munn semigroups, Brandt semigroups and wreath products, each held to brute force on a
// multiplication table that is made from its definition.

#include "core/kinds/constructions.h"

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "core/congruence/special.h"
#include "core/derived/quotient.h"
#include "core/kinds/families.h"
#include "tests/support/defined.h"
#include "tests/support/groups.h"
#include "tests/support/matchers.h"

namespace invcong::testing {
namespace {

void ExpectIsTheseMaps(const SemigroupPtr& made, const std::vector<Map>& maps, Random& random) {
  ExpectIsDefinedAs(made, Defined::From(maps, Compose, ToLiteral), random);
}

SemigroupPtr Listing(const std::function<absl::Status(GeneratorList&)>& list) {
  Progress progress;
  MemoryLease lease = progress.NewLease();
  GeneratorList generators(1000, lease, progress);
  Must(list(generators));
  return Must(GenerateSemigroup({.elements = generators.elements()}, progress));
}

TEST(Families, MunnSemigroupsAgreeWithBruteForce) {
  Random random(4);
  for (int tested = 0; tested < 60;) {
    std::vector<Map> generators(random.Between(1, 5), Map(4));
    for (Map& e : generators) {
      for (int point = 0; point < 4; ++point) e[point] = random.Below(2) == 0 ? point : -1;
    }
    const SemigroupPtr semilattice = Build(generators);
    std::vector<Map> sets;
    for (const DClassId d : semilattice->d_class_ids()) {
      sets.push_back(ToMap(semilattice->kind().Decode(semilattice->Idempotent(BaseOf(d))), 4));
    }
    if (sets.size() > 8) continue;
    const auto below = [&](int a, int b) { return Compose(sets[a], sets[b]) == sets[a]; };
    std::vector<std::vector<int>> ideals(sets.size());
    for (int a = 0; a < std::ssize(sets); ++a) {
      for (int b = 0; b < std::ssize(sets); ++b) {
        if (below(b, a)) ideals[a].push_back(b);
      }
    }
    std::vector<Map> isomorphisms;
    for (const std::vector<int>& from : ideals) {
      for (std::vector<int> to : ideals) {
        for (bool more = from.size() == to.size(); more;
             more = std::next_permutation(to.begin(), to.end())) {
          Map x(sets.size(), -1);
          bool keeps = true;
          for (size_t i = 0; keeps && i < from.size(); ++i) {
            x[from[i]] = to[i];
            for (size_t j = 0; j < from.size(); ++j) {
              keeps = keeps && below(from[i], from[j]) == below(to[i], to[j]);
            }
          }
          if (keeps) isomorphisms.push_back(x);
        }
      }
    }
    SCOPED_TRACE(++tested);
    ExpectIsTheseMaps(
        Listing([&](GeneratorList& out) { return ListMunnGenerators(*semilattice, out); }),
        isomorphisms, random);
  }
}

// Each moves all of its points.
std::vector<std::vector<Map>> SmallGroups() {
  return {{{0}}, {{1, 0}}, {{1, 2, 0}}, {{1, 2, 0}, {1, 0, 2}}, {{1, 0, 2, 3}, {0, 1, 3, 2}}};
}

// For each map s and each choice of a member of the group at each point of its domain.
std::vector<Map> Wreathed(const std::vector<Map>& generators, const std::vector<Map>& maps) {
  const std::vector<Map> group = MembersOf(Listed::Closure(generators, SIZE_MAX).value());
  const auto width = static_cast<int>(group[0].size());
  std::vector<Map> all;
  for (const Map& s : maps) {
    std::vector<Map> starts = {{}};
    for (const int image : s) {
      std::vector<Map> longer;
      for (const Map& start : starts) {
        for (const Map& g : image < 0 ? std::vector<Map>(1, group[0]) : group) {
          Map& x = longer.emplace_back(start);
          for (const int point : g) x.push_back(image < 0 ? -1 : image * width + point);
        }
      }
      starts = longer;
    }
    all.insert(all.end(), starts.begin(), starts.end());
  }
  return all;
}

std::vector<Permutation> PermutationsOfMaps(const std::vector<Map>& maps) {
  std::vector<Permutation> permutations(maps.size());
  std::ranges::transform(maps, permutations.begin(), PermutationOfMap);
  return permutations;
}

TEST(Families, BrandtSemigroupsAgreeWithBruteForce) {
  Random random(5);
  for (const std::vector<Map>& group : SmallGroups()) {
    for (int n = 1; n <= 4; ++n) {
      std::vector<Map> units = {Map(n, -1)};
      for (int i = 0; i < n * n; ++i) units.emplace_back(n, -1)[i / n] = i % n;
      const SemigroupPtr made = Listing([&](GeneratorList& out) {
        return ListBrandtGenerators(PermutationsOfMaps(group), n, out);
      });
      ExpectIsTheseMaps(made, Wreathed(group, units), random);
    }
  }
}

TEST(Families, WreathProductsAgreeWithBruteForce) {
  Random random(6);
  for (int tested = 0; tested < 40;) {
    const std::vector<Map> group = SmallGroups()[random.Below(SmallGroups().size())];
    const size_t degree = random.Between(1, 3);
    const Sample top =
        Sample::Of({random.PartialPermutation(degree), random.PartialPermutation(degree)});
    const std::vector<Map> maps = Wreathed(group, MembersOf(top.listed));
    if (maps.size() > kLargestTable) continue;
    SCOPED_TRACE(++tested);
    const SemigroupPtr made = Listing([&](GeneratorList& out) {
      return ListWreathGenerators(PermutationsOfMaps(group), *top.semigroup, out);
    });
    ExpectIsTheseMaps(made, maps, random);
  }
}

TEST(Families, WreathProductsOfGroupsAgreeWithBruteForce) {
  Random random(8);
  for (const std::vector<Map>& group : SmallGroups()) {
    for (const std::vector<Map>& top : SmallGroups()) {
      const std::vector<Map> maps = Wreathed(group, MembersOf(*Listed::Closure(top, SIZE_MAX)));
      if (maps.size() > kLargestTable) continue;
      // The names of the points do not matter, but only their order.
      const auto spread = [](const std::vector<Map>& generators) {
        std::vector<Permutation> permutations = PermutationsOfMaps(generators);
        for (Permutation& g : permutations) {
          for (uint32_t& point : g.moved.domain) point *= 3;
          for (uint32_t& point : g.moved.images) point *= 3;
        }
        return permutations;
      };
      const SemigroupPtr made = Listing([&](GeneratorList& out) {
        return ListWreathGroupGenerators(spread(group), spread(top), out);
      });
      ExpectIsDefinedAs(made, Defined::From(maps, Compose, PermutationOfMap), random);
    }
  }
}

TEST(Families, AWreathProductWithManyBlocksHasGeneratorsInEachOrbit) {
  constexpr int kBlocks = kMaxBlocksWithGenerators + 3;
  const Map top = Cycles(kBlocks, {{0, 1, 2}, Interval(3, kBlocks)});
  const SemigroupPtr made = Listing([&](GeneratorList& out) {
    Must(ListWreathGroupGenerators(PermutationsOfMaps({{1, 0}}), PermutationsOfMaps({top}), out));
    EXPECT_EQ(out.elements().size(), 3);
    return absl::OkStatus();
  });
  EXPECT_EQ(made->size(), (BigInt(1) << kBlocks) * 3 * (kBlocks - 3));
}

TEST(Families, TheSecondFactorOfAWreathProductIsRefusedForItsTrueCause) {
  Progress progress;
  const auto family = [&](Family which) {
    return Must(GenerateSemigroup(Must(GeneratorsOfFamily(which, 3)), progress));
  };
  const auto refusal = [](const SemigroupPtr& top) {
    return std::string(ClassifyWreathTop(*top).status().message());
  };
  const SemigroupPtr group = family(Family::kSymmetricGroup);
  EXPECT_EQ(Must(ClassifyWreathTop(*group)), WreathTop::kPermutations);
  EXPECT_EQ(Must(ClassifyWreathTop(*family(Family::kSymmetric))), WreathTop::kPartialPerms);
  const SemigroupPtr quotient =
      Must(QuotientBy(Must(TrivialCongruence(group, progress)), progress));
  EXPECT_TRUE(absl::StrContains(refusal(quotient), "it is a quotient"));
  const std::string of_another_kind = refusal(family(Family::kDualSymmetric));
  EXPECT_TRUE(absl::StrContains(of_another_kind,
                                DescribeKind(family(Family::kDualSymmetric)->AnyLiteral())));
  EXPECT_FALSE(absl::StrContains(of_another_kind, "quotient"));
}

}  // namespace
}  // namespace invcong::testing
