#include "tests/support/samples.h"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include "core/congruence/classes.h"
#include "core/congruence/kernel_generators.h"
#include "core/kinds/kinds.h"
#include "core/lattice/lattice.h"
#include "tests/support/matchers.h"

namespace invcong::testing {
namespace {

Map Restrict(Map a, int losses, Random& random) {
  for (; losses > 0; --losses) a[random.Below(a.size())] = -1;
  return a;
}

std::vector<Map> BlockGenerators(Random& random) {
  std::vector<int> sizes(random.Between(2, 4));
  for (int& size : sizes) size = random.Between(1, 4);
  std::vector<Map> generators(random.Between(2, 4));
  for (Map& x : generators) {
    // Each block goes to itself or changes places with its neighbour, or is lost.
    std::vector<size_t> targets(sizes.size());
    std::iota(targets.begin(), targets.end(), 0);
    const size_t swapped = random.Below(sizes.size());
    if (swapped > 0 && sizes[swapped] == sizes[swapped - 1]) {
      std::swap(targets[swapped], targets[swapped - 1]);
    }
    for (size_t block = 0; block < sizes.size(); ++block) {
      const int start = std::accumulate(sizes.data(), sizes.data() + targets[block], 0);
      const bool lost = random.Below(5) == 0;
      for (const int image : random.Permutation(sizes[block]))
        x.push_back(lost ? -1 : start + image);
    }
    x = Restrict(x, random.Below(4) / 3, random);
  }
  return generators;
}

std::vector<int> Sorted(std::vector<int> values) {
  std::sort(values.begin(), values.end());
  return values;
}

std::vector<int> ClassAmong(const std::vector<int>& candidates, const Partition& rho, int a) {
  std::vector<int> members;
  std::copy_if(candidates.begin(), candidates.end(), std::back_inserter(members),
               [&](int b) { return rho[a] == rho[b]; });
  return members;
}

void ExpectGeneratorsOfKernel(const Sample& sample, const Classes& classes,
                              const std::vector<int>& kernel) {
  const auto read = [&](uint64_t offset, uint64_t limit) {
    std::vector<int> indices;
    const auto append = [&](const Element& s) {
      indices.push_back(sample.IndexOf(s));
      return absl::OkStatus();
    };
    Progress progress;
    Must(ForEachKernelGenerator(classes, offset, limit, append, progress));
    return indices;
  };
  const std::vector<int> all = read(0, UINT64_MAX);
  std::vector<Map> generators;
  std::vector<DClassId> d_classes;
  for (size_t i = 0; i < all.size(); ++i) {
    ASSERT_GE(all[i], 0);
    generators.push_back(sample.listed[all[i]]);
    d_classes.push_back(sample.semigroup->Locate(sample.elements[all[i]]).value().left.d_class);
    EXPECT_EQ(read(i, 1), std::vector{all[i]});
  }
  EXPECT_TRUE(read(all.size(), UINT64_MAX).empty());
  EXPECT_TRUE(std::is_sorted(d_classes.begin(), d_classes.end()));
  const Listed closure = Listed::Closure(generators, SIZE_MAX).value();
  std::vector<int> generated(closure.size());
  for (int a = 0; a < closure.size(); ++a) generated[a] = sample.listed.IndexOf(closure[a]);
  EXPECT_EQ(Sorted(generated), kernel);
}

}  // namespace

Map Random::Permutation(size_t degree) {
  Map a(degree);
  std::iota(a.begin(), a.end(), 0);
  for (size_t i = degree; i > 1; --i) std::swap(a[i - 1], a[Below(i)]);
  return a;
}

Map Random::PartialPermutation(size_t degree) {
  const int losses = Below(degree / 2 + 2);
  return Restrict(Permutation(degree), losses, *this);
}

std::vector<Map> RandomGenerators(Random& random) {
  const int style = random.Below(3);
  if (style == 0) return BlockGenerators(random);
  const int degree = random.Between(2, 7);
  std::vector<Map> generators(random.Between(1, 3));
  if (style == 1) {
    for (Map& x : generators) x = random.PartialPermutation(degree);
    return generators;
  }
  for (Map& x : generators) x = random.Permutation(degree);
  const int losses = random.Between(1, degree);
  generators.push_back(Restrict(generators[0], losses, random));
  if (random.Below(2) == 0) generators.push_back(random.PartialPermutation(degree));
  return generators;
}

std::vector<Map> Widen(const std::vector<Map>& generators, size_t degree, Random& random) {
  std::set<int> used;
  for (const Map& x : generators) {
    for (size_t i = 0; i < x.size(); ++i) {
      if (x[i] >= 0) used.insert({static_cast<int>(i), x[i]});
    }
  }
  const std::vector<int> points(used.begin(), used.end());
  const size_t copies = points.empty() ? 0 : degree / points.size();
  const Map place = random.Permutation(degree);
  std::vector<Map> wide;
  for (const Map& x : generators) {
    Map& y = wide.emplace_back(degree);
    std::iota(y.begin(), y.end(), 0);
    for (size_t i = 0; i < copies * points.size(); ++i) {
      const int image = x[points[i % points.size()]];
      const size_t j = std::find(points.begin(), points.end(), image) - points.begin();
      y[place[i]] = image < 0 ? -1 : place[i - i % points.size() + j];
    }
  }
  return wide;
}

SemigroupPtr Build(const std::vector<Map>& generators) {
  Generators literals;
  for (const Map& x : generators) literals.elements.push_back(ToLiteral(x));
  Progress progress;
  return Must(GenerateSemigroup(literals, progress));
}

Sample Sample::Draw(Random& random, size_t max_size, size_t degree) {
  while (true) {
    const std::vector<Map> generators = RandomGenerators(random);
    if (degree != 0 && generators[0].size() > degree) continue;
    if (!Listed::InverseClosure(generators, max_size)) continue;
    return Of(degree == 0 ? generators : Widen(generators, degree, random));
  }
}

Sample Sample::Of(const std::vector<Map>& generators) {
  Sample sample = {.generators = generators,
                   .listed = Listed::InverseClosure(generators, SIZE_MAX).value(),
                   .semigroup = nullptr,
                   .elements = {},
                   .indices = {}};
  std::vector<Literal> literals(sample.listed.size());
  for (int a = 0; a < sample.listed.size(); ++a) literals[a] = ToLiteral(sample.listed[a]);
  sample.Adopt(Build(generators), literals);
  return sample;
}

void Sample::Adopt(SemigroupPtr copy, const std::vector<Literal>& literals) {
  semigroup = std::move(copy);
  elements.clear();
  indices.clear();
  for (const Literal& x : literals) {
    indices[ToString(x)] = static_cast<int>(elements.size());
    elements.push_back(semigroup->Member(x).value());
  }
}

int Sample::IndexOf(const Element& s) const {
  const auto found = indices.find(ToString(semigroup->kind().Decode(s)));
  return found == indices.end() ? -1 : found->second;
}

IndexPairs Sample::RandomPairs(Random& random) const {
  IndexPairs pairs(random.Between(1, 2));
  for (auto& [a, b] : pairs) {
    a = random.Below(listed.size());
    b = random.Below(listed.size());
    const int style = random.Below(4);
    if (style == 0) {
      b = listed.Product(a, listed.idempotents()[random.Below(listed.idempotents().size())]);
    } else if (style < 3) {
      // Another member of the H-class, if one turns up.
      const auto sides = [&](int s) {
        return std::pair(listed.Product(s, listed.Inverse(s)),
                         listed.Product(listed.Inverse(s), s));
      };
      for (int tries = 0; tries < 50 && (a == b || sides(a) != sides(b)); ++tries) {
        b = random.Below(listed.size());
      }
    }
  }
  return pairs;
}

std::vector<Pair> Sample::ToPairs(const IndexPairs& pairs) const {
  std::vector<Pair> result;
  for (const auto& [a, b] : pairs) result.push_back({elements[a], elements[b]});
  return result;
}

CongruencePtr Sample::Generate(const IndexPairs& pairs) const {
  Progress progress;
  return Must(Congruence::Generate(semigroup, ToPairs(pairs), progress));
}

std::vector<int> Sample::Read(const ElementSet& set, const BigInt& offset) const {
  std::vector<int> read;
  ElementSet::Cursor cursor(set, offset);
  while (const Element* s = cursor.Next()) read.push_back(IndexOf(*s));
  return read;
}

Partition Sample::PartitionOf(const Congruence& rho) const {
  std::vector<int> representatives;
  for (const Element& s : elements) representatives.push_back(IndexOf(rho.Representative(s)));
  return PartitionBy(representatives);
}

void ExpectSetIs(const Sample& sample, const ElementSet& set, const std::vector<int>& expected,
                 Random& random) {
  EXPECT_EQ(set.size(), expected.size());
  const std::vector<int> all = sample.Read(set);
  ASSERT_EQ(Sorted(all), expected);
  const int offset = random.Below(all.size() + 1);
  EXPECT_EQ(sample.Read(set, offset), std::vector<int>(all.begin() + offset, all.end()));
}

void ExpectCongruenceIs(const Sample& sample, const CongruencePtr& rho, const Partition& expected,
                        Random& random) {
  const Listed& listed = sample.listed;
  ASSERT_EQ(sample.PartitionOf(*rho), expected);
  EXPECT_EQ(rho->num_classes(), NumClasses(expected));

  Progress progress;
  const ClassesPtr classes = Must(Classes::Of(rho, progress));
  const std::vector<int> kernel = listed.Kernel(expected);
  ExpectSetIs(sample, Must(classes->Kernel(progress)), kernel, random);
  ExpectGeneratorsOfKernel(sample, *classes, kernel);

  std::vector<int> everything(listed.size());
  std::iota(everything.begin(), everything.end(), 0);
  std::vector<int> representatives;
  for (const int a : everything) {
    const Element& s = sample.elements[a];
    const int b = random.Below(listed.size());
    EXPECT_EQ(rho->Contains(s, sample.elements[b]), expected[a] == expected[b]);
    EXPECT_TRUE(rho->Contains(s, sample.elements[expected[a]]));
    EXPECT_EQ(rho->KernelContains(s), std::binary_search(kernel.begin(), kernel.end(), a));
    if (expected[a] != a) continue;
    representatives.push_back(sample.IndexOf(rho->Representative(s)));
    EXPECT_EQ(expected[representatives.back()], a);
    ExpectSetIs(sample, Must(classes->ClassOf(s, progress)), ClassAmong(everything, expected, a),
                random);
  }
  ExpectSetIs(sample, Must(rho->Representatives(progress)), Sorted(representatives), random);

  std::set<int> least;
  for (const int e : listed.idempotents()) {
    const std::vector<int> members = ClassAmong(listed.idempotents(), expected, e);
    if (members[0] != e) continue;
    const int meet = std::accumulate(members.begin(), members.end(), e,
                                     [&](int a, int b) { return listed.Product(a, b); });
    least.insert(meet);
    EXPECT_EQ(sample.IndexOf(rho->Representative(sample.elements[e])), meet);
    const IdempotentId id = sample.semigroup->Locate(sample.elements[e]).value().left;
    ExpectSetIs(sample, Must(classes->TraceClassOf(id, progress)), members, random);
  }
  EXPECT_EQ(rho->trace().num_classes(), least.size());
  ExpectSetIs(sample, Must(rho->TraceRepresentatives(progress)), {least.begin(), least.end()},
              random);
}

void ExpectPrincipalCongruencesAreRight(const Sample& sample) {
  std::set<Partition> expected;
  for (int a = 0; a < sample.listed.size(); ++a) {
    for (int b = 0; b < a; ++b) expected.insert(sample.listed.Congruence({{a, b}}));
  }
  Progress progress;
  const Lattice list = Must(Lattice::Principal(sample.semigroup, expected.size(), progress));
  std::set<Partition> found;
  BigInt previous = sample.listed.size();
  for (const Lattice::Member& member : list.members()) {
    ASSERT_EQ(member.pairs.size(), 1);
    const Pair& pair = list.pair(member.pairs[0]);
    const Partition rho =
        sample.listed.Congruence({{sample.IndexOf(pair.a), sample.IndexOf(pair.b)}});
    EXPECT_TRUE(found.insert(rho).second);
    EXPECT_EQ(member.num_classes, NumClasses(rho));
    EXPECT_LE(member.num_classes, std::exchange(previous, member.num_classes));
  }
  EXPECT_EQ(found, expected);
}

}  // namespace invcong::testing
