// Generating pairs, and what they do to one D-class.

#ifndef CORE_CONGRUENCE_PAIRS_H_
#define CORE_CONGRUENCE_PAIRS_H_

#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "core/base/progress.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

struct Pair {
  Element a;
  Element b;
};

// For a pair (a, b) and an idempotent e below a a^-1 or b b^-1, the "loop" t_e a b^-1 t_e^-1 is
// congruent to the base of the D-class of e. These loops are all that a congruence has to say about
// that base: see "The trace" in docs/algorithms.md.
class PairLoops {
 public:
  // Requires that the elements are in `semigroup`, which is listed and must outlive this.
  PairLoops(const Semigroup& semigroup, absl::Span<const Pair> pairs);

  // Calls `visit(e, a b^-1)` for each loop of `d` until it returns false.
  absl::Status ForEach(
      DClassId d,
      absl::FunctionRef<absl::StatusOr<bool>(const IdempotentId&, const Element&)> visit,
      Progress& progress) const;

 private:
  struct Source {
    IdempotentId bound;  // a a^-1 or b b^-1.
    Element quotient;    // a b^-1.
  };

  const Semigroup& semigroup_;
  std::vector<Source> sources_;
};

}  // namespace invcong

#endif  // CORE_CONGRUENCE_PAIRS_H_
