#ifndef CORE_DERIVED_DIRECT_PRODUCT_H_
#define CORE_DERIVED_DIRECT_PRODUCT_H_

#include <cstddef>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "core/base/progress.h"
#include "core/kinds/kinds.h"

namespace invcong {

// At most `limit` generators of the direct product. Factors that are all partial permutations, all
// permutations, all transformations or all bipartitions are put side by side, as GAP does. Any
// others give partial permutations. `lease` grows to cover the result.
absl::StatusOr<Generators> GeneratorsOfDirectProduct(absl::Span<const SemigroupPtr> factors,
                                                     size_t limit, MemoryLease& lease,
                                                     Progress& progress);

}  // namespace invcong

#endif  // CORE_DERIVED_DIRECT_PRODUCT_H_
