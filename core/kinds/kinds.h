// The way in to the core: from elements as users write them, of whatever kind.

#ifndef CORE_KINDS_KINDS_H_
#define CORE_KINDS_KINDS_H_

#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "common/big_int.h"
#include "common/literal.h"
#include "core/base/progress.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

struct Generators {
  std::vector<Literal> elements;
  // Whether the identity on all their points is a generator too.
  bool monoid = false;
};

// The inverse semigroup that the elements and their inverses generate.
absl::StatusOr<SemigroupPtr> GenerateSemigroup(const Generators& generators, Progress& progress);

struct Factor {
  Literal base;
  BigInt exponent = 1;
};

// The product of at least one power.
absl::StatusOr<Literal> Multiply(absl::Span<const Factor> factors);

}  // namespace invcong

#endif  // CORE_KINDS_KINDS_H_
