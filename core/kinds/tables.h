// Semigroups that are given by a multiplication table. See SemigroupOfTable for the way in.

#ifndef CORE_KINDS_TABLES_H_
#define CORE_KINDS_TABLES_H_

#include "core/kinds/rules.h"

namespace invcong {

// Rows alone say nothing, so Check and Generate refuse them.
template <>
struct Rules<TableElement> {
  static absl::Status Check(absl::Span<const Literal> elements);
  static absl::StatusOr<SemigroupPtr> Generate(const Generators& generators, Progress& progress);
  static uint32_t Rank(const TableElement& /*idempotent*/, uint32_t held) { return held; }
};

}  // namespace invcong

#endif  // CORE_KINDS_TABLES_H_
