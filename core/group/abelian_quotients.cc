#include "core/group/abelian_quotients.h"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "common/status_macros.h"
#include "core/group/normal_closure.h"

namespace invcong {
namespace {

size_t Multiplicity(uint32_t p, BigInt n) {
  size_t count = 0;
  for (; n % p == 0; n /= p) ++count;
  return count;
}

// The subspaces of a space over p elements, by the recurrence of Goldman and Rota, or its lines.
BigInt NumSubspaces(Counted counted, uint32_t p, size_t dimension) {
  BigInt before = 0;
  BigInt count = counted == Counted::kAllSubgroups ? 1 : 0;
  BigInt size = 1;
  for (size_t i = 0; i < dimension; ++i, size *= p) {
    BigInt next = count;
    next += counted == Counted::kAllSubgroups ? BigInt(count + (size - 1) * before) : size;
    before = std::exchange(count, std::move(next));
  }
  return count;
}

}  // namespace

absl::StatusOr<bool> HasAbelianQuotientPast(size_t limit, Counted counted, const PermGroup& group,
                                            Progress& progress) {
  const BigInt order = group.Order();
  const auto generators = group.generators();
  for (const uint32_t p : PrimesOf(order)) {
    const size_t most = std::min(generators.size(), Multiplicity(p, order));
    if (NumSubspaces(counted, p, most) <= limit) continue;
    PermGroup kernel = PermGroup::SubgroupOf(group);
    for (size_t i = 0; i < generators.size(); ++i) {
      RETURN_IF_ERROR(kernel.AddConjugates(PowerOf(generators[i], p), group, progress));
      for (size_t j = 0; j < i; ++j) {
        RETURN_IF_ERROR(progress.Check());
        const Perm commutator = Commutator(generators[i], generators[j]);
        RETURN_IF_ERROR(kernel.AddConjugates(commutator, group, progress));
      }
    }
    if (NumSubspaces(counted, p, Multiplicity(p, order / kernel.Order())) > limit) return true;
  }
  return false;
}

}  // namespace invcong
