// Semigroups of transformations, held as partial permutations of the same points.

#ifndef CORE_KINDS_TRANSFORMATIONS_H_
#define CORE_KINDS_TRANSFORMATIONS_H_

#include "core/kinds/rules.h"

namespace invcong {

template <>
struct Rules<Transformation> {
  static absl::Status Check(absl::Span<const Literal> elements);
  static absl::StatusOr<SemigroupPtr> Generate(const Generators& generators, Progress& progress);
  static uint32_t Rank(const Transformation& /*idempotent*/, uint32_t held) { return held; }
};

}  // namespace invcong

#endif  // CORE_KINDS_TRANSFORMATIONS_H_
