// Holds semigroups with redundant generators, small domains or equal groups to brute force, and
// counts what they keep.

#include <algorithm>
#include <atomic>
#include <functional>
#include <memory>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "core/base/parallel.h"
#include "core/congruence/classes.h"
#include "core/congruence/operations.h"
#include "core/congruence/special.h"
#include "core/kinds/kinds.h"
#include "tests/support/embeddings.h"
#include "tests/support/groups.h"

namespace invcong::testing {
namespace {

class FixedBudget final : public MemoryBudget {
 public:
  explicit FixedBudget(size_t limit) : limit_(limit) {}

  absl::Status Charge(size_t bytes) override {
    return (charged_ += bytes) <= limit_ ? absl::OkStatus() : OutOfMemoryError("over the budget");
  }
  void Release(size_t bytes) override { charged_ -= bytes; }

 private:
  const size_t limit_;
  std::atomic<size_t> charged_ = 0;
};

// In another order, and with the points renamed.
std::vector<Map> Scrambled(const std::vector<Map>& generators, Random& random) {
  const Map names = random.Permutation(generators[0].size());
  std::vector<Map> scrambled;
  for (const int i : random.Permutation(generators.size())) {
    scrambled.push_back(Compose(Compose(Invert(names), generators[i]), names));
  }
  return scrambled;
}

Generators AsLiterals(const std::vector<Map>& maps,
                      const std::function<Literal(const Map&)>& embed = ToLiteral) {
  Generators generators;
  for (const Map& x : maps) generators.elements.push_back(embed(x));
  return generators;
}

std::vector<Map> AllOf(const Listed& listed) {
  std::vector<Map> maps(listed.size());
  for (int a = 0; a < listed.size(); ++a) maps[a] = listed[a];
  return maps;
}

Literal BlocksOf(const Map& a) { return AsBlockBijection(a, 1); }
Literal TotalOf(const Map& a) { return AsTransformation(WithSink(a)); }

// As partial permutations, block bijections or transformations, by the seed.
Sample InSomeKind(std::vector<Map> generators, int seed) {
  Sample sample = Sample::Of(generators);
  if (seed % 3 == 0) return sample;
  const auto embed = seed % 3 == 1 ? BlocksOf : TotalOf;
  if (embed == TotalOf) {
    for (const Map& x : sample.generators) generators.push_back(Invert(x));
  }
  Progress progress;
  const SemigroupPtr copy = Must(GenerateSemigroup(AsLiterals(generators, embed), progress));
  sample.Adopt(copy, AsLiterals(AllOf(sample.listed), embed).elements);
  return sample;
}

void ExpectAllIsRight(const Sample& sample, Random& random) {
  const Semigroup& semigroup = *sample.semigroup;
  const Listed& listed = sample.listed;
  ASSERT_EQ(semigroup.size(), listed.size());
  std::vector<DClassId> d_classes;
  for (const Element& s : sample.elements) {
    d_classes.push_back(semigroup.Locate(s).value().left.d_class);
  }
  EXPECT_EQ(PartitionBy(d_classes), listed.JClasses());
  std::vector<Map> letters;
  for (const Element& x : semigroup.letters()) letters.push_back(listed[sample.IndexOf(x)]);
  EXPECT_EQ(Listed::Closure(letters, SIZE_MAX).value().size(), listed.size());

  IndexPairs first = sample.RandomPairs(random);
  const IndexPairs second = sample.RandomPairs(random);
  const Partition a = listed.Congruence(first);
  const Partition b = listed.Congruence(second);
  const CongruencePtr rho = sample.Generate(first);
  const CongruencePtr sigma = sample.Generate(second);
  ExpectCongruenceIs(sample, rho, a, random);
  Progress progress;
  IndexPairs classes;
  for (size_t i = 0; i < a.size(); ++i) classes.emplace_back(a[i], b[i]);
  EXPECT_EQ(sample.PartitionOf(*Must(Meet(*rho, *sigma, progress))), PartitionBy(classes));
  first.insert(first.end(), second.begin(), second.end());
  EXPECT_EQ(sample.PartitionOf(*Must(Join(*rho, *sigma, progress))), listed.Congruence(first));

  std::vector<std::vector<int>> conjugates(listed.size());
  for (int s = 0; s < listed.size(); ++s) {
    const int inverse = listed.Inverse(s);
    for (const int e : listed.idempotents()) {
      conjugates[s].push_back(listed.Product(listed.Product(inverse, e), s));
    }
  }
  const auto mu = Must(MaximumIdempotentSeparatingCongruence(sample.semigroup, progress));
  EXPECT_EQ(sample.PartitionOf(*mu), PartitionBy(conjugates));
}

TEST(RedundantGenerators, EqualBruteForce) {
  int dropped = 0;
  for (int seed = 0; seed < 450 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Sample few = Sample::Draw(random, 200, seed % 25 == 0 ? 70 : 0);
    std::vector<Map> generators = seed % 2 == 0 ? few.generators : std::vector<Map>();
    for (int i = 0; i < 25; ++i) generators.push_back(few.listed[random.Below(few.listed.size())]);
    if (seed % 5 == 0) generators = AllOf(few.listed);
    const Sample sample = InSomeKind(Scrambled(generators, random), seed);
    ExpectAllIsRight(sample, random);
    const size_t given = std::set(generators.begin(), generators.end()).size();
    dropped += sample.semigroup->letters().size() < given ? 1 : 0;
  }
  EXPECT_GT(dropped, 150);
}

TEST(RedundantGenerators, OfAllElementsOnlyAFewStay) {
  Random random(1);
  const auto all = AllOf(Listed::InverseClosure(SymmetricInverseMonoid(5), SIZE_MAX).value());
  for (const auto embed : {ToLiteral, BlocksOf, TotalOf}) {
    Progress progress;
    const auto semigroup =
        Must(GenerateSemigroup(AsLiterals(Scrambled(all, random), embed), progress));
    EXPECT_EQ(semigroup->size(), 1546);
    EXPECT_EQ(progress.done(), 32);
    // No chain of subgroups of S5 has more than five steps, and one map must lose a point.
    EXPECT_LE(semigroup->letters().size(), 2 * (5 + 1));
  }
}

// Large enough to be scouted, with a letter that is chosen only after that.
TEST(RedundantGenerators, GiveTheSameOnAnyNumberOfThreads) {
  constexpr int kDegree = 14;
  const Map cycle = Cycles(kDegree, {Interval(0, kDegree)});
  Map swap(kDegree, -1);
  std::copy_n(Cycles(3, {{0, 1}}).begin(), 3, swap.begin());
  const std::vector<Map> few = {cycle, SymmetricInverseMonoid(kDegree)[2], swap};
  std::vector<Map> many = few;
  for (int i = 0; i < 20; ++i) many.push_back(Compose(many[i % 2 == 0 ? 1 : 0], many.back()));
  for (int i = 0; i < 20; ++i) many.push_back(Compose(i == 0 ? few[1] : many.back(), cycle));
  const auto bases_with = [&](size_t threads) {
    SetParallelism(threads);
    const SemigroupPtr semigroup = Build(many);
    EXPECT_EQ(semigroup->size(), Build(few)->size());
    std::vector<Element> bases;
    for (const DClassId d : semigroup->d_class_ids())
      bases.push_back(semigroup->Idempotent(BaseOf(d)));
    return bases;
  };
  const std::vector<Element> shared = bases_with(3);
  EXPECT_TRUE(shared == bases_with(1));
}

// Maps between short runs of points, some of which overlap. All fix the last `common` points.
std::vector<Map> MapsBetweenRuns(int degree, int common, Random& random) {
  std::vector<Map> generators;
  const int end = degree - common - 4;
  for (int i = 0; i < 45; ++i) {
    Map& x = generators.emplace_back(degree, -1);
    const int from = random.Below(end);
    const int to = i % 3 == 0 ? from : random.Below(end);
    const Map images = random.Permutation(random.Between(1, 3));
    for (size_t j = 0; j < images.size(); ++j) x[from + j] = to + images[j];
    for (int point = degree - common; point < degree; ++point) x[point] = point;
  }
  return generators;
}

TEST(SmallDomains, EqualBruteForce) {
  for (int seed = 0; seed < 6 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    std::vector<Map> generators;
    do {
      generators = MapsBetweenRuns(260, seed % 2, random);
    } while (!Listed::InverseClosure(generators, 600));
    // One large domain brings in all the points, so that the other letters are held as lists.
    if (seed < 4) generators.push_back(Cycles(260, {}));
    ExpectAllIsRight(InSomeKind(Scrambled(generators, random), seed), random);
  }
}

TEST(SmallDomains, TakeRoomByTheirRanks) {
  constexpr uint32_t kBlocks = 1000;
  Generators generators = {{PartialPerm{{1, 2, 3}, {2, 1, 3}}, PartialPerm{{1, 2, 3}, {2, 3, 1}}}};
  for (uint32_t i = 3; i < 3 * kBlocks; i += 3) {
    generators.elements.emplace_back(PartialPerm{{1, 2, 3}, {i + 1, i + 2, i + 3}});
  }
  // The letters as whole elements would take 24 MB.
  Progress progress(std::make_shared<FixedBudget>(6 << 20));
  EXPECT_EQ(Must(GenerateSemigroup(generators, progress))->size(), 6 * kBlocks * kBlocks + 1);
}

// The points of frames take two bytes up to this degree, and four beyond it.
TEST(SmallDomains, AreRightOnTheLastPointsOfAnyDegree) {
  for (const uint32_t n : {65'534, 65'535, 65'536, 65'537}) {
    PartialPerm rest;
    for (uint32_t point = 1; point <= n - 4; ++point) rest.domain.push_back(point);
    rest.images = rest.domain;
    const Generators generators = {
        {rest, PartialPerm{{n - 3, n - 2}, {n, n - 1}}, PartialPerm{{n - 1, n}, {n, n - 1}}}};
    Progress progress;
    const SemigroupPtr semigroup = Must(GenerateSemigroup(generators, progress));
    EXPECT_EQ(semigroup->size(), 1 + 2 * 2 * 2 + 1);
    const ElementSet all = Must(AllElements(semigroup, progress));
    std::set<std::string> texts;
    for (ElementSet::Cursor cursor(all, 0); const Element* s = cursor.Next();) {
      EXPECT_TRUE(semigroup->Contains(*s));
      texts.insert(ToString(semigroup->kind().Decode(*s)));
    }
    EXPECT_EQ(texts.size(), 10);
    EXPECT_TRUE(texts.contains(ToString(PartialPerm{{n - 3, n - 2}, {n - 1, n}})));
  }
}

TEST(WideSemigroup, TakesTwoBytesForEachPointOfAnIdempotent) {
  PartialPerm shift;
  for (uint32_t point = 1; point < 300; ++point) {
    shift.domain.push_back(point);
    shift.images.push_back(point + 1);
  }
  // The idempotents have 4.5 million points in all, and arrays grow by doubling.
  Progress progress(std::make_shared<FixedBudget>(22 << 20));
  EXPECT_EQ(Must(GenerateSemigroup({{shift}}, progress))->num_idempotents(), 300 * 301 / 2);
}

// Maps on two of twelve blocks of points, which move one block or both, or now and then take them
// to others. That gives more lists of loops in one rank than a pool takes whole.
std::vector<Map> MapsOnPairsOfBlocks(int size, Random& random) {
  std::vector<Map> generators;
  for (int pair = 0; pair < 30; ++pair) {
    const Map from = random.Permutation(12);
    for (int count = random.Between(1, 2); count > 0; --count) {
      const Map to = random.Below(25) == 0 ? random.Permutation(12) : from;
      Map& x = generators.emplace_back(12 * size, -1);
      for (int side = 0; side < 2; ++side) {
        const Map images = random.Below(3) == 0 ? Cycles(size, {}) : random.Permutation(size);
        for (int i = 0; i < size; ++i) x[from[side] * size + i] = to[side] * size + images[i];
      }
    }
  }
  return generators;
}

TEST(EqualGroups, EqualBruteForce) {
  int renamed = 0;
  for (int seed = 0; seed < 24 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    std::vector<Map> generators;
    do {
      generators = MapsOnPairsOfBlocks(3, random);
    } while (!Listed::InverseClosure(generators, 700));
    const Sample sample = InSomeKind(Scrambled(generators, random), seed);
    ExpectAllIsRight(sample, random);
    const BasePoints& points =
        *std::get<IdempotentTable::Generated>(sample.semigroup->table().origin()).points;
    for (const DClassId d : sample.semigroup->d_class_ids()) {
      renamed += std::ranges::is_sorted(points.PointsOf(d)) ? 0 : 1;
    }
  }
  EXPECT_GT(renamed, 50);
}

// The direct power of S3 with a zero: a 3-cycle, a transposition and a loss for each block.
std::vector<Map> PowerOfS3WithZero(int blocks) {
  const int degree = 3 * blocks;
  std::vector<Map> generators;
  for (int first = 0; first < degree; first += 3) {
    generators.push_back(Cycles(degree, {Interval(first, first + 3)}));
    generators.push_back(Cycles(degree, {{first, first + 1}}));
    std::fill_n(&generators.emplace_back(Cycles(degree, {}))[first], 3, -1);
  }
  return generators;
}

TEST(EqualGroups, AreStoredOnceWithTheirSubgroups) {
  constexpr int kBlocks = 12;
  Random random(3);
  for (const bool scramble : {false, true}) {
    std::vector<Map> generators = PowerOfS3WithZero(kBlocks);
    if (scramble) generators = Scrambled(generators, random);
    // A chain for each of the 4,096 D-classes would take over 60 MB.
    Progress progress(std::make_shared<FixedBudget>(20 << 20));
    const SemigroupPtr semigroup = Must(GenerateSemigroup(AsLiterals(generators), progress));
    const auto find = [&](auto has_property) {
      const Map& x = *std::ranges::find_if(generators, has_property);
      return semigroup->Member(ToLiteral(x)).value();
    };
    const auto is_cycle = [](const Map& x) { return Invert(x) != x; };
    const Element cycle = find(is_cycle);
    const Element loss = find([&](const Map& x) {
      const Map& first = *std::ranges::find_if(generators, is_cycle);
      return std::ranges::count(x, -1) > 0 && Compose(x, first) != x;
    });
    const Element one = semigroup->kind().Identity();
    const auto rho = Must(Congruence::Generate(semigroup, {{one, cycle}, {one, loss}}, progress));
    const ClassesPtr classes = Must(Classes::Of(rho, progress));

    // One block has the quotient C2 with a zero, one collapses, and ten stay.
    const BigInt rest = 282'475'249;
    EXPECT_EQ(semigroup->size(), 7 * 7 * rest);
    EXPECT_EQ(rho->num_classes(), 3 * rest);
    EXPECT_EQ(Must(classes->Kernel(progress)).size(), 4 * 7 * 1024);
    std::set<GroupPtr> groups;
    std::set<GroupPtr> subgroups;
    for (const DClassId d : semigroup->d_class_ids()) {
      groups.insert(semigroup->group(d));
      subgroups.insert(classes->KernelSheet(d).group());
    }
    EXPECT_LE(groups.size(), scramble ? 17 * (kBlocks + 1) : kBlocks + 1);
    EXPECT_LE(subgroups.size(), 1024);
  }
}

}  // namespace
}  // namespace invcong::testing
