// Permutation groups for tests, both listed and as stabiliser chains.

#ifndef TESTS_SUPPORT_GROUPS_H_
#define TESTS_SUPPORT_GROUPS_H_

#include <memory>
#include <numeric>
#include <set>
#include <vector>

#include "core/group/perm_group.h"
#include "core/group/transversal_walk.h"
#include "tests/support/matchers.h"
#include "tests/support/samples.h"

namespace invcong::testing {

inline Perm ToPerm(const Map& a) {
  Perm g(a.size());
  for (size_t i = 0; i < a.size(); ++i) g.Set(i, a[i]);
  return g;
}

inline Map FromPerm(const Perm& g) {
  Map a(g.degree());
  for (size_t i = 0; i < a.size(); ++i) a[i] = static_cast<int>(g[i]);
  return a;
}

// The permutation of `degree` points with these cycles.
inline Map Cycles(size_t degree, const std::vector<std::vector<int>>& cycles) {
  Map a(degree);
  std::iota(a.begin(), a.end(), 0);
  for (const std::vector<int>& cycle : cycles) {
    for (size_t i = 0; i < cycle.size(); ++i) a[cycle[i]] = cycle[(i + 1) % cycle.size()];
  }
  return a;
}

// begin, begin + 1, ..., end - 1.
inline std::vector<int> Interval(int begin, int end) {
  std::vector<int> points(end - begin);
  std::iota(points.begin(), points.end(), begin);
  return points;
}

inline GroupPtr GroupOf(const std::vector<Map>& generators) {
  Progress progress;
  auto group = std::make_shared<PermGroup>(generators[0].size());
  for (const Map& x : generators) Must(group->Add(ToPerm(x), progress));
  return group;
}

inline GroupPtr NormalClosureOf(const PermGroup& group, const Map& g) {
  Progress progress;
  auto closure = std::make_shared<PermGroup>(PermGroup::SubgroupOf(group));
  Must(closure->AddConjugates(ToPerm(g), group, progress));
  return closure;
}

inline std::set<Map> ElementsOf(const PermGroup& group) {
  std::set<Map> elements;
  TransversalWalk walk(group, nullptr);
  do {
    elements.insert(FromPerm(walk.current()));
  } while (walk.Next());
  return elements;
}

// Generators, on two sets of points side by side, of a group of at most `max_order` elements.
inline std::vector<Map> RandomGroup(Random& random, size_t max_order) {
  while (true) {
    const int first = random.Between(1, 6);
    const int second = random.Below(5);
    std::vector<Map> generators(random.Between(1, 3));
    for (Map& x : generators) {
      x = random.Permutation(first);
      for (const int image : random.Permutation(second)) x.push_back(first + image);
    }
    if (Listed::Closure(generators, max_order)) return generators;
  }
}

// Generators of the symmetric inverse monoid.
inline std::vector<Map> SymmetricInverseMonoid(int degree) {
  Map lose_one = Cycles(degree, {});
  lose_one.back() = -1;
  return {Cycles(degree, {Interval(0, degree)}), Cycles(degree, {{0, 1}}), lose_one};
}

}  // namespace invcong::testing

#endif  // TESTS_SUPPORT_GROUPS_H_
