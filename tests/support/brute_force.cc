#include "tests/support/brute_force.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace invcong::testing {

Map Compose(const Map& a, const Map& b) {
  Map product(a.size());
  for (size_t i = 0; i < a.size(); ++i) product[i] = a[i] < 0 ? -1 : b[a[i]];
  return product;
}

Map Invert(const Map& a) {
  Map inverse(a.size(), -1);
  for (size_t i = 0; i < a.size(); ++i) {
    if (a[i] >= 0) inverse[a[i]] = static_cast<int>(i);
  }
  return inverse;
}

Literal ToLiteral(const Map& a) {
  PartialPerm x;
  for (size_t i = 0; i < a.size(); ++i) {
    if (a[i] < 0) continue;
    x.domain.push_back(i + 1);
    x.images.push_back(a[i] + 1);
  }
  return x;
}

Map ToMap(const Literal& x, size_t degree) {
  const auto& map = std::get<PartialPerm>(x);
  Map a(degree, -1);
  for (size_t i = 0; i < map.domain.size(); ++i) {
    a.at(map.domain[i] - 1) = static_cast<int>(map.images[i]) - 1;
  }
  return a;
}

size_t NumClasses(const Partition& partition) {
  return std::set<int>(partition.begin(), partition.end()).size();
}

bool Refines(const Partition& fine, const Partition& coarse) {
  for (size_t i = 0; i < fine.size(); ++i) {
    if (coarse[i] != coarse[fine[i]]) return false;
  }
  return true;
}

std::optional<Listed> Listed::Closure(const std::vector<Map>& generators, size_t limit) {
  Listed s;
  const auto add = [&s](const Map& a) {
    if (s.indices_.try_emplace(a, s.size()).second) s.elements_.push_back(a);
  };
  for (const Map& x : generators) add(x);
  for (int i = 0; i < s.size(); ++i) {
    if (s.elements_.size() > limit) return std::nullopt;
    for (const Map& x : generators) add(Compose(s[i], x));
  }
  s.multiples_.resize(s.size());
  for (int i = 0; i < s.size(); ++i) {
    if (s.Product(i, i) == i) s.idempotents_.push_back(i);
    for (const Map& x : generators) {
      s.multiples_[i].push_back(s.IndexOf(Compose(s[i], x)));
      s.multiples_[i].push_back(s.IndexOf(Compose(x, s[i])));
    }
  }
  return s;
}

std::optional<Listed> Listed::InverseClosure(std::vector<Map> generators, size_t limit) {
  for (size_t i = generators.size(); i-- > 0;) generators.push_back(Invert(generators[i]));
  return Closure(generators, limit);
}

int Listed::IndexOf(const Map& a) const {
  const auto found = indices_.find(a);
  return found == indices_.end() ? -1 : found->second;
}

Partition Listed::JClasses() const {
  std::vector<std::vector<bool>> ideals(size(), std::vector<bool>(size()));
  for (int start = 0; start < size(); ++start) {
    std::vector<int> pending = {start};
    ideals[start][start] = true;
    while (!pending.empty()) {
      const int a = pending.back();
      pending.pop_back();
      for (const int b : multiples_[a]) {
        if (!ideals[start][b]) pending.push_back(b);
        ideals[start][b] = true;
      }
    }
  }
  return PartitionBy(ideals);
}

Partition Listed::Congruence(IndexPairs pairs) const {
  Partition rho(size());
  std::iota(rho.begin(), rho.end(), 0);
  while (!pairs.empty()) {
    const auto [a, b] = pairs.back();
    pairs.pop_back();
    if (rho[a] == rho[b]) continue;
    const int kept = std::min(rho[a], rho[b]);
    const int dropped = std::max(rho[a], rho[b]);
    std::replace(rho.begin(), rho.end(), dropped, kept);
    for (size_t i = 0; i < multiples_[a].size(); ++i) {
      pairs.emplace_back(multiples_[a][i], multiples_[b][i]);
    }
  }
  return rho;
}

std::vector<int> Listed::Kernel(const Partition& rho) const {
  std::set<int> classes;
  for (const int e : idempotents_) classes.insert(rho[e]);
  std::vector<int> kernel;
  for (int a = 0; a < size(); ++a) {
    if (classes.contains(rho[a])) kernel.push_back(a);
  }
  return kernel;
}

}  // namespace invcong::testing
