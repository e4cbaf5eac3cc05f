// Inverse semigroups of any bipartitions of one degree.

#ifndef CORE_KINDS_BIPARTITIONS_H_
#define CORE_KINDS_BIPARTITIONS_H_

#include "core/kinds/rules.h"

namespace invcong {

// The inverse of a block bijection or a partial permutation is its mirror image. With any others,
// inverses are sought among the products. If some are missing there, the mirror images are taken,
// unless only products are wanted.
template <>
struct Rules<Bipartition> {
  static absl::Status Check(absl::Span<const Literal> elements);
  static absl::StatusOr<SemigroupPtr> Generate(const Generators& generators, Progress& progress);
  static uint32_t Rank(const Bipartition& idempotent, uint32_t held) {
    return idempotent.degree() == 0 ? held : idempotent.Rank();
  }
};

}  // namespace invcong

#endif  // CORE_KINDS_BIPARTITIONS_H_
