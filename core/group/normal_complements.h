// One step down a chief series of G, past the factor K/L. For an x in G let S be the normal closure
// of K and x. Each normal subgroup T of G with TK = S and T ∩ K = L holds just one coset xkL, with
// k in K, and is the normal closure of that. See "Normal subgroups" in docs/algorithms.md.

#ifndef CORE_GROUP_NORMAL_COMPLEMENTS_H_
#define CORE_GROUP_NORMAL_COMPLEMENTS_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/group/chief_series.h"

namespace invcong {

// The xk are `first` times the products of powers of `steps`, with exponents below the prime of the
// factor. Different exponents give different T.
struct NormalComplements {
  std::optional<Perm> first;  // Nothing if there is no T.
  std::vector<Perm> steps;
};

// Requires that `factor` is not the first. Takes a few stabiliser chains and, if the factor is
// abelian, a system of linear equations in as many unknowns as it has dimensions.
absl::StatusOr<NormalComplements> FindNormalComplements(const PermGroup& group,
                                                        const ChiefFactor& factor, const Perm& x,
                                                        Progress& progress);

}  // namespace invcong

#endif  // CORE_GROUP_NORMAL_COMPLEMENTS_H_
