// The families of semigroups, each held to brute force on a multiplication table that is made from
// its definition.

#include "core/kinds/families.h"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/congruence/special.h"
#include "core/derived/generated.h"
#include "core/kinds/arithmetic.h"
#include "core/kinds/constructions.h"
#include "core/kinds/graphs.h"
#include "core/kinds/triples.h"
#include "tests/support/matchers.h"
#include "tests/support/samples.h"

namespace invcong::testing {
namespace {

constexpr size_t kLargestTable = 130;

// Elements as users write them, and their products by number.
struct Defined {
  template <typename T, typename Times, typename Write>
  static Defined From(const std::vector<T>& elements, Times times, Write write) {
    Defined defined;
    for (const T& a : elements) {
      defined.literals.push_back(write(a));
      std::vector<int>& row = defined.table.emplace_back();
      for (const T& b : elements) {
        row.push_back(std::ranges::find(elements, times(a, b)) - elements.begin());
      }
    }
    return defined;
  }

  int size() const { return static_cast<int>(table.size()); }

  // -1 unless there is exactly one.
  int InverseOf(int a) const {
    std::vector<int> found;
    for (int b = 0; b < size(); ++b) {
      if (table[table[a][b]][a] == a && table[table[b][a]][b] == b) found.push_back(b);
    }
    return found.size() == 1 ? found[0] : -1;
  }

  bool IsInverse() const {
    for (int a = 0; a < size(); ++a) {
      if (InverseOf(a) < 0) return false;
    }
    return true;
  }

  std::vector<Literal> literals;
  std::vector<std::vector<int>> table;
};

void ExpectIsDefinedAs(const SemigroupPtr& made, const Defined& defined, Random& random) {
  ASSERT_EQ(made->size(), defined.size());
  Progress progress;
  std::vector<Map> maps;
  for (int a = 0; a < defined.size(); ++a) {
    const Literal& x = defined.literals[a];
    const int inverse = defined.InverseOf(a);
    ASSERT_GE(inverse, 0);
    ASSERT_TRUE(made->Member(x)) << ToString(x);
    ASSERT_EQ(made->kind().Decode(*made->Member(x)), x) << ToString(x);
    ASSERT_EQ(Must(Multiply({{x, -1}}, made.get(), progress)), defined.literals[inverse]);
    Map& action = maps.emplace_back();
    for (int b = 0; b < defined.size(); ++b) {
      const int product = defined.table[b][a];
      action.push_back(defined.table[product][inverse] == b ? product : -1);
      ASSERT_EQ(made->kind().Product(*made->Member(defined.literals[b]), *made->Member(x)),
                made->Member(defined.literals[product]));
    }
  }
  Sample sample = Sample::Of(maps);
  const Listed& listed = sample.listed;
  std::vector<Literal> literals(maps.size());
  for (size_t a = 0; a < maps.size(); ++a) literals[listed.IndexOf(maps[a])] = defined.literals[a];
  sample.Adopt(made, literals);
  EXPECT_EQ(made->num_d_classes(), NumClasses(listed.JClasses()));
  const IndexPairs pairs = sample.RandomPairs(random);
  ExpectCongruenceIs(sample, sample.Generate(pairs), listed.Congruence(pairs), random);
  std::vector<std::vector<int>> conjugates(listed.size());
  for (int a = 0; a < listed.size(); ++a) {
    for (const int e : listed.idempotents()) {
      conjugates[a].push_back(listed.Product(listed.Product(a, e), listed.Inverse(a)));
    }
  }
  EXPECT_EQ(sample.PartitionOf(*Must(MaximumIdempotentSeparatingCongruence(made, progress))),
            PartitionBy(conjugates));
  const int a = random.Below(listed.size());
  EXPECT_EQ(Must(SubsemigroupOf(made, {sample.elements[a]}, progress))->size(),
            Listed::InverseClosure({listed[a]}, SIZE_MAX)->size());
  if (listed.size() <= 16) ExpectLatticeIsRight(sample);
}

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

Permutation PermutationOfMap(const Map& g) {
  return Permutation::Extending(std::get<PartialPerm>(ToLiteral(g))).value();
}

std::vector<Map> MembersOf(const Listed& listed) {
  std::vector<Map> members(listed.size());
  for (int a = 0; a < listed.size(); ++a) members[a] = listed[a];
  return members;
}

// A path is its start and then its edges. The zero has two empty lists.
using PathPair = std::pair<std::vector<int>, std::vector<int>>;

PathPair TimesPaths(const PathPair& x, const PathPair& y) {
  const auto& [p, q] = x;
  const auto& [r, s] = y;
  const auto [in_q, in_r] = std::ranges::mismatch(q, r);
  if (q.empty() || r.empty() || (in_q != q.end() && in_r != r.end())) return {};
  PathPair product = {p, s};
  product.first.insert(product.first.end(), in_r, r.end());
  product.second.insert(product.second.end(), in_q, q.end());
  return product;
}

Literal WritePaths(const PathPair& x) {
  GraphElement word;
  if (x.first.empty()) return word;
  word.edges.assign(x.first.begin() + 1, x.first.end());
  for (size_t i = x.second.size(); --i > 0;) word.edges.push_back(-x.second[i]);
  if (word.edges.empty()) word.vertex = x.first[0];
  return word;
}

std::vector<PathPair> PairsOfPaths(const Digraph& graph) {
  std::vector<int> first_edges = {1};
  std::vector<std::pair<std::vector<int>, uint32_t>> paths;  // With their ends.
  for (uint32_t v = 0; v < graph.size(); ++v) {
    first_edges.push_back(first_edges.back() + graph[v].size());
    paths.push_back({{static_cast<int>(v + 1)}, v});
  }
  for (size_t i = 0; i < paths.size(); ++i) {
    const auto [path, end] = paths[i];
    for (size_t j = 0; j < graph[end].size(); ++j) {
      paths.emplace_back(path, graph[end][j]).first.push_back(first_edges[end] + j);
    }
  }
  std::vector<PathPair> pairs = {{}};
  for (const auto& p : paths) {
    for (const auto& q : paths) {
      if (p.second == q.second) pairs.emplace_back(p.first, q.first);
    }
  }
  return pairs;
}

TEST(Families, GraphInverseSemigroupsAgreeWithBruteForce) {
  Random random(1);
  Progress progress;
  for (int tested = 0; tested < 60;) {
    const Map order = random.Permutation(random.Between(2, 5));
    Digraph graph(order.size());
    for (int edges = random.Below(6); edges > 0; --edges) {
      const int to = random.Between(1, order.size() - 1);
      graph[order[random.Below(to)]].push_back(order[to]);
    }
    const std::vector<PathPair> pairs = PairsOfPaths(graph);
    if (pairs.size() > kLargestTable) continue;
    SCOPED_TRACE(++tested);
    const SemigroupPtr made = Must(GraphInverseSemigroup(graph, progress));
    const Defined defined = Defined::From(pairs, TimesPaths, WritePaths);
    ExpectIsDefinedAs(made, defined, random);
    for (const Literal& x : defined.literals) {
      EXPECT_EQ(GraphElement::Parse(ToString(x)), std::get<GraphElement>(x));
    }
    for (int i = 0; i < 50; ++i) {
      const Literal word = GraphElement{
          .edges = {random.Between(1, 6), random.Between(1, 6), -random.Between(1, 6)}};
      EXPECT_EQ(made->Member(word).has_value(), std::ranges::count(defined.literals, word) == 1);
    }
  }
}

// Its letters are held as lists.
TEST(Families, AGraphWithManyPathsMultipliesAsDefined) {
  Random random(2);
  Progress progress;
  Digraph graph(40);
  for (uint32_t v = 0; v + 1 < graph.size(); ++v) graph[v].assign(v % 16 == 0 ? 2 : 1, v + 1);
  const std::vector<PathPair> pairs = PairsOfPaths(graph);
  const SemigroupPtr made = Must(GraphInverseSemigroup(graph, progress));
  EXPECT_EQ(made->size(), pairs.size());
  for (int i = 0; i < 300; ++i) {
    const PathPair& x = pairs[1 + random.Below(pairs.size() - 1)];
    const std::vector<int> start(x.second.begin(), x.second.end() - random.Below(x.second.size()));
    const PathPair y = {start, start};
    EXPECT_EQ(Must(Multiply({{WritePaths(y), 1}, {WritePaths(x), -1}}, made.get(), progress)),
              WritePaths(TimesPaths(y, {x.second, x.first})));
  }
}

// Sets of points, as bits, that a group permutes.
int SetUnder(int set, const Map& g) {
  int image = 0;
  for (size_t point = 0; point < g.size(); ++point) image |= (set >> point & 1) << g[point];
  return image;
}

TEST(Families, McAlisterTriplesAgreeWithBruteForce) {
  Random random(3);
  Progress progress;
  for (int tested = 0; tested < 50;) {
    // Y is an ideal of sets of the first 4 points, and the group may also exchange two others.
    std::vector<Map> generators(random.Between(1, 2));
    for (Map& g : generators) {
      g = random.Permutation(4);
      g.push_back(random.Between(4, 5));
      g.push_back(9 - g.back());
    }
    const std::vector<Map> group = MembersOf(Listed::Closure(generators, SIZE_MAX).value());
    const int first = random.Below(16);
    const int second = random.Below(16);
    const auto in_y = [&](int set) { return (set & ~first) == 0 || (set & ~second) == 0; };
    std::vector<int> sets;
    std::vector<std::pair<int, Map>> pairs;
    for (int set = 15; set >= 0; --set) {
      for (const Map& g : group) {
        if (!in_y(SetUnder(set, g))) continue;
        if (sets.empty() || sets.back() != set) sets.push_back(set);
        if (in_y(set)) pairs.emplace_back(set, g);
      }
    }
    if (pairs.size() > kLargestTable) continue;
    SCOPED_TRACE(++tested);
    const auto vertex = [&](int set) -> uint32_t {
      return std::ranges::find(sets, set) - sets.begin();
    };
    const auto on_vertices = [&](const Map& g) {
      Map images;
      for (const int set : sets) images.push_back(vertex(SetUnder(set, g)));
      for (const int image : g) images.push_back(sets.size() + image);
      return PermutationOfMap(images);
    };
    McAlisterTriple triple;
    for (const Map& g : generators) triple.group.push_back(on_vertices(g));
    for (const int set : sets) {
      if (in_y(set)) triple.semilattice.push_back(vertex(set));
      std::vector<uint32_t>& below = triple.order.emplace_back();
      for (const int other : sets) {
        if ((other & ~set) == 0) below.push_back(vertex(other));
      }
    }
    const auto times = [](const auto& x, const auto& y) {
      return std::pair(x.first & SetUnder(y.first, Invert(x.second)), Compose(x.second, y.second));
    };
    const auto write = [&](const auto& x) {
      return TripleElement{vertex(x.first) + 1, on_vertices(x.second)};
    };
    ExpectIsDefinedAs(Must(SemigroupOfTriple(triple, progress)), Defined::From(pairs, times, write),
                      random);
  }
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

TEST(Families, GroupsHaveTheirOrders) {
  Progress progress;
  const auto order = [&](Family family, uint32_t n) {
    return Must(GenerateSemigroup(Must(GeneratorsOfFamily(family, n)), progress))->size();
  };
  int factorial = 1;
  for (uint32_t n = 1; n <= 9; factorial *= ++n) {
    EXPECT_EQ(order(Family::kSymmetricGroup, n), factorial);
    EXPECT_EQ(order(Family::kAlternatingGroup, n), (factorial + 1) / 2);
    EXPECT_EQ(order(Family::kCyclicGroup, n), n);
    EXPECT_EQ(order(Family::kDihedralGroup, 2 * n), 2 * n);
  }
}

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
