// Permutation groups.

#ifndef CORE_KINDS_PERMUTATIONS_H_
#define CORE_KINDS_PERMUTATIONS_H_

#include "core/kinds/rules.h"

namespace invcong {

template <>
struct Rules<Permutation> {
  static absl::Status Check(absl::Span<const Literal> elements);
  static absl::StatusOr<SemigroupPtr> Generate(const Generators& generators, Progress& progress);
  static uint32_t Rank(const Permutation& /*idempotent*/, uint32_t held) { return held; }
};

}  // namespace invcong

#endif  // CORE_KINDS_PERMUTATIONS_H_
