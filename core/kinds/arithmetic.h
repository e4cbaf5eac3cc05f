// Products and powers of elements as users write them.

#ifndef CORE_KINDS_ARITHMETIC_H_
#define CORE_KINDS_ARITHMETIC_H_

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "common/big_int.h"
#include "common/literal.h"
#include "core/base/progress.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

struct Factor {
  Literal base;
  BigInt exponent = 1;
};

// The product of at least one power. As in GAP, x^0 is the identity, which for a partial
// permutation is that on its own points.
//
// Elements of a table, and transformations and matrices that are not invertible, have inverses only
// within a semigroup. If `within` is not null and has such a base, its inverse there is used.
absl::StatusOr<Literal> Multiply(absl::Span<const Factor> factors, const Semigroup* within,
                                 Progress& progress);

}  // namespace invcong

#endif  // CORE_KINDS_ARITHMETIC_H_
