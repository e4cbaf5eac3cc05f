// Seeded random inverse semigroups, both listed and as the core holds them.

#ifndef TESTS_SUPPORT_SAMPLES_H_
#define TESTS_SUPPORT_SAMPLES_H_

#include <cstddef>
#include <cstdint>
#include <map>
#include <random>
#include <string>
#include <vector>

#include "core/congruence/congruence.h"
#include "core/semigroup/element_set.h"
#include "tests/support/brute_force.h"

namespace invcong::testing {

// Draws the same numbers with every standard library.
class Random {
 public:
  explicit Random(uint64_t seed) : engine_(seed) {}
  int Below(size_t bound) { return static_cast<int>(engine_() % bound); }
  int Between(int low, int high) { return low + Below(high - low + 1); }
  Map Permutation(size_t degree);
  Map PartialPermutation(size_t degree);

 private:
  std::mt19937_64 engine_;
};

// Generators in one of three styles: arbitrary maps; a group with restrictions of its members; or
// maps that move blocks of points at once, whose groups map onto each other in non-trivial ways.
std::vector<Map> RandomGenerators(Random& random);

// An isomorphic copy that uses exactly `degree` points: scattered copies of the old points, and
// some that everything fixes. Requires that `degree` is at least the old degree.
std::vector<Map> Widen(const std::vector<Map>& generators, size_t degree, Random& random);

SemigroupPtr Build(const std::vector<Map>& generators);

struct Sample {
  // At most `max_size` elements. A `degree` of 0 leaves the semigroup on its few points.
  static Sample Draw(Random& random, size_t max_size, size_t degree = 0);
  static Sample Of(const std::vector<Map>& generators);

  // A few pairs, most of them close together, so that the congruence is seldom universal.
  IndexPairs RandomPairs(Random& random) const;
  std::vector<Pair> ToPairs(const IndexPairs& pairs) const;
  CongruencePtr Generate(const IndexPairs& pairs) const;

  // Makes `copy`, in which `literals` stand for the listed elements, the semigroup.
  void Adopt(SemigroupPtr copy, const std::vector<Literal>& literals);

  // -1 if it is not an element.
  int IndexOf(const Element& s) const;

  // The elements that a cursor gives from `offset` on, in its order.
  std::vector<int> Read(const ElementSet& set, const BigInt& offset = 0) const;

  // The partition by Congruence::Representative.
  Partition PartitionOf(const Congruence& rho) const;

  std::vector<Map> generators;
  Listed listed;
  SemigroupPtr semigroup;
  std::vector<Element> elements;       // In the order of `listed`.
  std::map<std::string, int> indices;  // By the text of the literal.
};

// Expects that `set` holds exactly `expected`, which is sorted, and resumes at any offset.
void ExpectSetIs(const Sample& sample, const ElementSet& set, const std::vector<int>& expected,
                 Random& random);

// Expects that every question about `rho` gets the answer that `expected` gives.
void ExpectCongruenceIs(const Sample& sample, const CongruencePtr& rho, const Partition& expected,
                        Random& random);

// Expects all congruences with their covers, and the minimal ones, or a refusal past 80.
void ExpectLatticeIsRight(const Sample& sample);

// Expects that Lattice::Principal gives each congruence that a pair generates, once.
void ExpectPrincipalCongruencesAreRight(const Sample& sample);

}  // namespace invcong::testing

#endif  // TESTS_SUPPORT_SAMPLES_H_
