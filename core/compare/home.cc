#include "core/compare/home.h"

#include "common/status_macros.h"
#include "core/compare/relations.h"

namespace invcong {

absl::StatusOr<bool> LeadsTo(const Home& first, const Home& second, Progress& progress) {
  if (first.origin != second.origin || first.divisors.size() > second.divisors.size()) return false;
  // Each comparison shows that the next two congruences have the same home.
  for (size_t i = 0; i < first.divisors.size(); ++i) {
    ASSIGN_OR_RETURN(const bool equal,
                     AreEqual(PairSet{first.divisors[i]}, PairSet{second.divisors[i]}, progress));
    if (!equal) return false;
  }
  return true;
}

absl::StatusOr<bool> AreSameHome(const Home& first, const Home& second, Progress& progress) {
  if (first.divisors.size() != second.divisors.size()) return false;
  return LeadsTo(first, second, progress);
}

}  // namespace invcong
