// Words and closures that the search for normal subgroups is written in.

#ifndef CORE_GROUP_NORMAL_CLOSURE_H_
#define CORE_GROUP_NORMAL_CLOSURE_H_

#include <cstdint>
#include <memory>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "common/big_int.h"
#include "common/status_macros.h"
#include "core/base/progress.h"
#include "core/group/perm_group.h"

namespace invcong {

inline Perm Commutator(const Perm& a, const Perm& b) { return (b * a).Inverse() * a * b; }

inline Perm PowerOf(const Perm& g, const BigInt& exponent) {
  Perm power(g.degree());
  for (size_t bit = mpz_sizeinbase(exponent.get_mpz_t(), 2); bit-- > 0;) {
    power = power * power;
    if (mpz_tstbit(exponent.get_mpz_t(), bit) != 0) power.SetProduct(power, g);
  }
  return power;
}

// The primes that divide `order`, which is that of a permutation group or of a section of one.
inline std::vector<uint32_t> PrimesOf(BigInt order) {
  std::vector<uint32_t> primes;
  for (uint32_t p = 2; order > 1; ++p) {
    if (order % p == 0) primes.push_back(p);
    while (order % p == 0) order /= p;
  }
  return primes;
}

// The least normal subgroup of `group` that contains `elements` and the normal subgroup that
// `normal` generates, on the base of `group`.
inline absl::StatusOr<std::shared_ptr<PermGroup>> NormalClosureOver(const PermGroup& group,
                                                                    absl::Span<const Perm> normal,
                                                                    absl::Span<const Perm> elements,
                                                                    Progress& progress) {
  auto closure = std::make_shared<PermGroup>(PermGroup::SubgroupOf(group));
  RETURN_IF_ERROR(closure->AddAll(normal, progress));
  for (const Perm& g : elements) {
    RETURN_IF_ERROR(progress.Check());
    RETURN_IF_ERROR(closure->AddConjugates(g, group, progress));
  }
  return closure;
}

}  // namespace invcong

#endif  // CORE_GROUP_NORMAL_CLOSURE_H_
