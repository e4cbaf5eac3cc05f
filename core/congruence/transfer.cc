#include "core/congruence/transfer.h"

#include <utility>
#include <vector>

#include "common/status_macros.h"
#include "core/congruence/operations.h"
#include "core/semigroup/order.h"

namespace invcong {
namespace {

absl::StatusOr<std::vector<Pair>> AllGeneratingPairs(const Congruence& rho, MemoryLease& lease,
                                                     Progress& progress) {
  std::vector<Pair> pairs;
  for (const DClassId d : rho.semigroup().d_class_ids()) {
    RETURN_IF_ERROR(progress.Check());
    for (Pair& pair : GeneratingPairsAt(rho, d)) {
      RETURN_IF_ERROR(lease.Grow(4 * (sizeof(Pair) + pair.a.num_bytes())));
      pairs.push_back(std::move(pair));
    }
  }
  return pairs;
}

}  // namespace

absl::StatusOr<CongruencePtr> Restriction(const Congruence& rho, const SemigroupPtr& part,
                                          Progress& progress) {
  const Semigroup& whole = rho.semigroup();
  const auto carry = [](const Element& s, const Kind& from, const Kind& to) {
    return &from == &to ? std::optional(s) : to.Encode(from.Decode(s));
  };
  const auto lift = [&](const Element& s) { return carry(s, part->kind(), whole.kind()).value(); };
  progress.Begin(Phase::kTrace, part->num_d_classes());
  const auto step_down = [&](DClassId d) -> absl::StatusOr<IdempotentId> {
    RETURN_IF_ERROR(progress.Advance(1));
    const Element least = rho.Representative(lift(part->Idempotent(BaseOf(d))));
    if (const auto there = carry(least, whole.kind(), part->kind())) {
      if (const std::optional<Coordinates> found = part->Locate(*there)) return found->left;
    }
    ASSIGN_OR_RETURN(const auto covers, CoveredByBase(*part, d, progress));
    for (const IdempotentId& c : covers) {
      if (rho.Contains(lift(part->Idempotent(c)), least)) return c;
    }
    return BaseOf(d);
  };
  ASSIGN_OR_RETURN(Trace trace, Trace::FromSteps(*part, step_down, progress));
  const auto kernel = [&](DClassId d) -> absl::StatusOr<GroupPtr> {
    const GroupPtr& group = part->group(d);
    if (group->IsTrivial()) return group;
    std::vector<Perm> images;
    DClassId below{};
    for (const Perm& g : group->generators()) {
      Coordinates x = rho.Descend(lift(part->GroupElement(d, g)));
      below = x.left.d_class;
      images.push_back(std::move(x.g));
    }
    ASSIGN_OR_RETURN(const Homomorphism map,
                     Homomorphism::Make(group, images, *rho.normal_subgroup(below), progress));
    return map.kernel();
  };
  return Congruence::FromParts(part, std::move(trace), kernel, progress);
}

absl::StatusOr<CongruencePtr> ImageInQuotient(const Congruence& sigma, const Congruence& rho,
                                              const SemigroupPtr& quotient, Progress& progress) {
  MemoryLease lease = progress.NewLease();
  ASSIGN_OR_RETURN(std::vector<Pair> pairs, AllGeneratingPairs(sigma, lease, progress));
  for (Pair& pair : pairs) {
    RETURN_IF_ERROR(progress.Check());
    pair = {rho.Representative(pair.a), rho.Representative(pair.b)};
  }
  return Congruence::Generate(quotient, pairs, progress);
}

absl::StatusOr<CongruencePtr> PreimageFromQuotient(const Congruence& sigma, const Congruence& rho,
                                                   Progress& progress) {
  MemoryLease lease = progress.NewLease();
  ASSIGN_OR_RETURN(const std::vector<Pair> pairs, AllGeneratingPairs(sigma, lease, progress));
  ASSIGN_OR_RETURN(const CongruencePtr more,
                   Congruence::Generate(rho.shared_semigroup(), pairs, progress));
  return Join(rho, *more, progress);
}

}  // namespace invcong
