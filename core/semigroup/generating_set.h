#ifndef CORE_SEMIGROUP_GENERATING_SET_H_
#define CORE_SEMIGROUP_GENERATING_SET_H_

#include <cstddef>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

inline constexpr size_t kMaxFoundGenerators = 100'000;

struct GeneratingSet {
  std::vector<Element> elements;
  MemoryLease lease;
};

// Elements that generate the semigroup with their inverses, or `with_inverses` as they are. They
// are its letters, if it has any. Otherwise they are chosen from the top down, in a step for each
// idempotent and generator, and are few but need not be fewest. More than kMaxFoundGenerators are
// refused with RESOURCE_EXHAUSTED.
absl::StatusOr<GeneratingSet> FindGenerators(const Semigroup& semigroup, bool with_inverses,
                                             Progress& progress);

}  // namespace invcong

#endif  // CORE_SEMIGROUP_GENERATING_SET_H_
