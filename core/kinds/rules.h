// What the core must be told about a kind of element. Each alternative of Literal specialises Rules
// in a header of its own, which kinds.cc includes. The compiler names any member that is missing.

#ifndef CORE_KINDS_RULES_H_
#define CORE_KINDS_RULES_H_

#include <cstddef>
#include <cstdint>

#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "absl/types/span.h"
#include "common/literal.h"
#include "core/base/progress.h"
#include "core/kinds/kinds.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

template <typename T>
struct Rules {
  // An error unless these can be generators or factors. They are at least one, all of one kind.
  // A kind that needs a semigroup to multiply must refuse.
  static absl::Status Check(absl::Span<const Literal> elements) = delete;

  // Requires that the elements passed Check, as did the inverses, which are as many or none.
  static absl::StatusOr<SemigroupPtr> Generate(const Generators& generators,
                                               Progress& progress) = delete;

  // The rank of an idempotent as users mean it, given the rank that it is held with.
  static uint32_t Rank(const T& idempotent, uint32_t held) = delete;
};

inline absl::Status CheckPoints(size_t count) {
  if (count <= kMaxPoints) return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat("there are ", count, " points, but the limit is ", kMaxPoints));
}

}  // namespace invcong

#endif  // CORE_KINDS_RULES_H_
