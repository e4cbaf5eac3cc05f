// Inverse semigroups and their congruences straight from the definitions, on listed elements. This
// shares no code with the core, which the property tests hold to it.

#ifndef TESTS_SUPPORT_BRUTE_FORCE_H_
#define TESTS_SUPPORT_BRUTE_FORCE_H_

#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "common/literal.h"

namespace invcong::testing {

// A partial map on 0 .. n - 1, with -1 where it is undefined.
using Map = std::vector<int>;

Map Compose(const Map& a, const Map& b);
Map Invert(const Map& a);

// Point i becomes point i + 1.
Literal ToLiteral(const Map& a);
Map ToMap(const Literal& x, size_t degree);

// The least member of the class of each element.
using Partition = std::vector<int>;
using IndexPairs = std::vector<std::pair<int, int>>;

size_t NumClasses(const Partition& partition);
bool Refines(const Partition& fine, const Partition& coarse);

// The partition into the sets of equal keys.
template <typename Key>
Partition PartitionBy(const std::vector<Key>& keys) {
  std::map<Key, int> firsts;
  Partition partition;
  partition.reserve(keys.size());
  for (const Key& key : keys) {
    partition.push_back(firsts.try_emplace(key, partition.size()).first->second);
  }
  return partition;
}

class Listed {
 public:
  // The semigroup that the maps generate under composition. Nothing if it is larger than `limit`.
  static std::optional<Listed> Closure(const std::vector<Map>& generators, size_t limit);

  // As above, with the inverses of the maps.
  static std::optional<Listed> InverseClosure(std::vector<Map> generators, size_t limit);

  int size() const { return static_cast<int>(elements_.size()); }
  size_t degree() const { return elements_[0].size(); }
  const Map& operator[](int i) const { return elements_[i]; }

  // -1 if it is not an element.
  int IndexOf(const Map& a) const;
  int IndexOf(const Literal& x) const { return IndexOf(ToMap(x, degree())); }
  int Product(int a, int b) const { return IndexOf(Compose(elements_[a], elements_[b])); }
  int Inverse(int a) const { return IndexOf(Invert(elements_[a])); }
  const std::vector<int>& idempotents() const { return idempotents_; }

  // Classes of elements that generate the same ideal.
  Partition JClasses() const;

  // The least equivalence with the pairs that is closed under multiplication on both sides.
  Partition Congruence(IndexPairs pairs) const;

  // The members of the classes that have an idempotent, in order.
  std::vector<int> Kernel(const Partition& rho) const;

 private:
  std::vector<Map> elements_;
  std::map<Map, int> indices_;
  std::vector<int> idempotents_;
  std::vector<std::vector<int>> multiples_;  // By each generator, on the left and the right.
};

}  // namespace invcong::testing

#endif  // TESTS_SUPPORT_BRUTE_FORCE_H_
