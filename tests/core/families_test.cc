// The families of semigroups, each held to brute force on a multiplication table that is made from
// its definition.

#include "core/kinds/families.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/kinds/arithmetic.h"
#include "core/kinds/graphs.h"
#include "core/kinds/triples.h"
#include "tests/support/defined.h"
#include "tests/support/matchers.h"

namespace invcong::testing {
namespace {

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

TEST(Families, TheGraphWithOneVertexHasAZeroByBruteForce) {
  Random random(9);
  Progress progress;
  const Digraph graph(1);
  const SemigroupPtr made = Must(GraphInverseSemigroup(graph, progress));
  EXPECT_EQ(made->size(), 2);
  ExpectIsDefinedAs(made, Defined::From(PairsOfPaths(graph), TimesPaths, WritePaths), random);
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

}  // namespace
}  // namespace invcong::testing
