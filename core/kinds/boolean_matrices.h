// Semigroups of boolean matrices, held as partial permutations of their rows.

#ifndef CORE_KINDS_BOOLEAN_MATRICES_H_
#define CORE_KINDS_BOOLEAN_MATRICES_H_

#include "core/kinds/rules.h"

namespace invcong {

template <>
struct Rules<BooleanMatrix> {
  static absl::Status Check(absl::Span<const Literal> /*elements*/) { return absl::OkStatus(); }
  static absl::StatusOr<SemigroupPtr> Generate(const Generators& generators, Progress& progress);
  static uint32_t Rank(const BooleanMatrix& /*idempotent*/, uint32_t held) { return held; }
};

}  // namespace invcong

#endif  // CORE_KINDS_BOOLEAN_MATRICES_H_
