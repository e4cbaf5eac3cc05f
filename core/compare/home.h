// Where the elements of a semigroup get their meaning.
//
// A partial permutation or a matrix speaks for itself. A member of a table, a graph inverse
// semigroup or a quotient is only a name, and the same name in another table is another element. So
// two semigroups have elements in common only if they have the same home. All other functions of
// this folder, and all that carry elements from one semigroup to another, require that.

#ifndef CORE_COMPARE_HOME_H_
#define CORE_COMPARE_HOME_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/congruence/congruence.h"

namespace invcong {

struct Home {
  // Where the elements come from before any quotient is taken. It is the same text for the same
  // table, graph or triple, or for the same kind of element that speaks for itself.
  std::string origin;
  // The congruences that were divided by, each on a semigroup in the quotient by the one before.
  std::vector<CongruencePtr> divisors;
};

// Whether `second` is `first`, or is reached from it by further quotients. Equal congruences give
// the same quotient, however they and their semigroups were defined.
absl::StatusOr<bool> LeadsTo(const Home& first, const Home& second, Progress& progress);

absl::StatusOr<bool> AreSameHome(const Home& first, const Home& second, Progress& progress);

}  // namespace invcong

#endif  // CORE_COMPARE_HOME_H_
