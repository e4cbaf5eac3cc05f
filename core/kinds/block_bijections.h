// Block bijections of one degree, held natively: as partial permutations they would need a point
// for every subset. This is the model for a kind with an element type and an Action of its own.

#ifndef CORE_KINDS_BLOCK_BIJECTIONS_H_
#define CORE_KINDS_BLOCK_BIJECTIONS_H_

#include "core/kinds/rules.h"

namespace invcong {

// Other bipartitions are refused.
template <>
struct Rules<Bipartition> {
  static absl::Status Check(absl::Span<const Literal> elements);
  static absl::StatusOr<SemigroupPtr> Generate(const Generators& generators, Progress& progress);
  static uint32_t Rank(const Bipartition& /*idempotent*/, uint32_t held) { return held; }
};

}  // namespace invcong

#endif  // CORE_KINDS_BLOCK_BIJECTIONS_H_
