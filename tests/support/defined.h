// A semigroup as a multiplication table that is made from its definition, to hold the core to.

#ifndef TESTS_SUPPORT_DEFINED_H_
#define TESTS_SUPPORT_DEFINED_H_

#include <algorithm>
#include <cstddef>
#include <vector>

#include "tests/support/samples.h"

namespace invcong::testing {

inline constexpr size_t kLargestTable = 130;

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

// Compares the elements, products and inverses, some congruences, and for a tiny one the lattice.
void ExpectIsDefinedAs(const SemigroupPtr& made, const Defined& defined, Random& random);

Permutation PermutationOfMap(const Map& g);
std::vector<Map> MembersOf(const Listed& listed);

}  // namespace invcong::testing

#endif  // TESTS_SUPPORT_DEFINED_H_
