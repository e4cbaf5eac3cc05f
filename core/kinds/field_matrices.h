// Semigroups of matrices over a finite field, held as partial permutations of vectors.

#ifndef CORE_KINDS_FIELD_MATRICES_H_
#define CORE_KINDS_FIELD_MATRICES_H_

#include "core/kinds/rules.h"

namespace invcong {

template <>
struct Rules<FieldMatrix> {
  static absl::Status Check(absl::Span<const Literal> /*elements*/) { return absl::OkStatus(); }
  static absl::StatusOr<SemigroupPtr> Generate(const Generators& generators, Progress& progress);
  static uint32_t Rank(const FieldMatrix& idempotent, uint32_t held);
};

}  // namespace invcong

#endif  // CORE_KINDS_FIELD_MATRICES_H_
