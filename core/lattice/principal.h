// All the congruences that one pair of different elements generates. See "Principal congruences" in
// docs/algorithms.md.

#ifndef CORE_LATTICE_PRINCIPAL_H_
#define CORE_LATTICE_PRINCIPAL_H_

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "core/base/progress.h"
#include "core/lattice/signatures.h"

namespace invcong {

// Is given a congruence and a pair that generates it. An error ends the search.
using PrincipalVisitor = absl::FunctionRef<absl::Status(const Signature&, const Pair&)>;

// Visits each once, in an order that depends on the semigroup's definition alone. It may fail with
// OUT_OF_RANGE if there are more than `limit`.
absl::Status ForEachPrincipalCongruence(Signatures& signatures, const ChiefSeriesSource& source,
                                        size_t limit, PrincipalVisitor visit, Progress& progress);

}  // namespace invcong

#endif  // CORE_LATTICE_PRINCIPAL_H_
