// Holds the covers to the listing, on semigroups that are too large for brute force.

#ifndef TESTS_SUPPORT_BOTH_METHODS_H_
#define TESTS_SUPPORT_BOTH_METHODS_H_

#include <cstdint>
#include <map>
#include <string>

#include "core/kinds/kinds.h"
#include "core/semigroup/choice/method_choice.h"

namespace invcong::testing {

// Whatever method is forced for other semigroups.
SemigroupPtr BuildBy(Method method, const Generators& generators);

// How often each shape of semigroup and of congruence came up.
using Tally = std::map<std::string, uint64_t>;

// Draws a semigroup from `seed` and `count` congruences on it, and expects the same answers from
// both methods.
void ExpectMethodsAgree(uint64_t seed, int count, Tally& tally);

}  // namespace invcong::testing

#endif  // TESTS_SUPPORT_BOTH_METHODS_H_
