#ifndef CORE_DERIVED_DIRECT_PRODUCT_H_
#define CORE_DERIVED_DIRECT_PRODUCT_H_

#include <cstddef>
#include <vector>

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

// The components of `elements` of that product in the factor at `position`, which counts from 0.
// The reason is kNotAMember if one is not in the product.
absl::StatusOr<std::vector<Literal>> ProjectFromProduct(absl::Span<const SemigroupPtr> factors,
                                                        size_t position,
                                                        absl::Span<const Literal> elements,
                                                        MemoryLease& lease, Progress& progress);

// The elements of the product that have `elements` of that factor as one component, and identities
// as the others. The reason is kNoIdentity if another factor has none.
absl::StatusOr<std::vector<Literal>> EmbedInProduct(absl::Span<const SemigroupPtr> factors,
                                                    size_t position,
                                                    absl::Span<const Literal> elements,
                                                    MemoryLease& lease, Progress& progress);

}  // namespace invcong

#endif  // CORE_DERIVED_DIRECT_PRODUCT_H_
