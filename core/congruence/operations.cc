#include "core/congruence/operations.h"

#include <algorithm>
#include <utility>
#include <variant>

#include "common/status_macros.h"
#include "core/group/group_memo.h"

namespace invcong {
namespace {

// A smaller idempotent that both traces relate to the base of `d`, or else the base. Those are the
// idempotents above both floors of the base (see trace.h). Its group fixes the floors, so one cover
// of each orbit is enough. In a listing it is quicker to carry the floors to the domains of the
// letters.
absl::StatusOr<IdempotentId> StepDownInBoth(const Semigroup& semigroup, const Trace& first,
                                            const Trace& second, DClassId d, Progress& progress) {
  const IdempotentTable& table = semigroup.table();
  if (table.Below(first.LeastOfBase(d), second.LeastOfBase(d))) return second.LeastOfBase(d);
  if (table.Below(second.LeastOfBase(d), first.LeastOfBase(d))) return first.LeastOfBase(d);
  const IdempotentTable::WayDown way = table.way_down();
  if (const auto* known = std::get_if<IdempotentTable::ByCovers>(&way)) {
    ASSIGN_OR_RETURN(const auto covers, known->source->Covers(d, progress));
    for (const IdempotentId& c : covers) {
      if (table.Below(first.LeastOfBase(d), c) && table.Below(second.LeastOfBase(d), c)) return c;
    }
    return BaseOf(d);
  }
  const absl::Span<const IdempotentId> domains = std::get<IdempotentTable::ByLetters>(way).domains;
  Element t = semigroup.kind().Identity();
  for (uint32_t member = 0; member < semigroup.d_class(d).num_held; ++member) {
    RETURN_IF_ERROR(progress.Advance(1));
    const IdempotentId e = {d, member};
    const IdempotentId p = first.Least(e, t);
    const IdempotentId q = second.Least(e, t);
    for (const IdempotentId& domain : domains) {
      if (!table.Below(p, domain) || !table.Below(q, domain) || table.Below(e, domain)) continue;
      table.Multiplier(e, t);
      return table.Conjugate(domain, semigroup.kind().Inverse(t));
    }
  }
  return BaseOf(d);
}

absl::StatusOr<GroupPtr> CongruentToBase(const Congruence& rho, DClassId d,
                                         GroupMemo<GroupPtr>& kernels, Progress& progress) {
  if (rho.trace().IsLeast(d)) return rho.normal_subgroup(d);
  const GroupPtr& source = rho.semigroup().group(d);
  const GroupPtr& normal = rho.normal_subgroup(rho.trace().LeastOfBase(d).d_class);
  const std::vector<Perm> images = rho.DescendGenerators(d);
  const auto kernel = [&]() -> absl::StatusOr<GroupPtr> {
    ASSIGN_OR_RETURN(const Homomorphism map, Homomorphism::Make(source, images, *normal, progress));
    return map.kernel();
  };
  if (!rho.semigroup().SharesGroup(d)) return kernel();
  return kernels.Get(GroupKey({source.get(), normal.get()}, images), kernel);
}

}  // namespace

// A D-class is least in the join exactly when it is least in both. Its loops for the pairs of
// either congruence then generate that congruence's normal subgroup.
absl::StatusOr<CongruencePtr> Join(const Congruence& rho, const Congruence& sigma,
                                   Progress& progress) {
  progress.Begin(Phase::kTrace, 0);
  const auto step_down = [&](DClassId d) -> absl::StatusOr<IdempotentId> {
    return (rho.trace().IsLeast(d) ? sigma : rho).trace().LeastOfBase(d);
  };
  ASSIGN_OR_RETURN(Trace trace, Trace::FromSteps(rho.semigroup(), step_down, progress));
  GroupMemo<GroupPtr> products(progress);
  const auto product = [&](DClassId d) {
    const GroupPtr& a = rho.normal_subgroup(d);
    const GroupPtr& b = sigma.normal_subgroup(d);
    const auto multiply = [&] { return ProductOfSubgroups(a, b, progress); };
    if (!rho.semigroup().SharesGroup(d)) return multiply();
    return products.Get(GroupKey({a.get(), b.get()}), multiply);
  };
  return Congruence::FromParts(rho.shared_semigroup(), std::move(trace), product, progress);
}

// A meet comes without generating pairs, so N1-N2 do not apply. Its normal subgroup at a base is
// what is congruent to that base in both congruences.
absl::StatusOr<CongruencePtr> Meet(const Congruence& rho, const Congruence& sigma,
                                   Progress& progress) {
  const Semigroup& semigroup = rho.semigroup();
  progress.Begin(Phase::kTrace, semigroup.num_held());
  const auto step_down = [&](DClassId d) {
    return StepDownInBoth(semigroup, rho.trace(), sigma.trace(), d, progress);
  };
  ASSIGN_OR_RETURN(Trace trace, Trace::FromSteps(semigroup, step_down, progress));
  GroupMemo<GroupPtr> kernels(progress);
  GroupMemo<GroupPtr> intersections(progress);
  const auto intersection = [&](DClassId d) -> absl::StatusOr<GroupPtr> {
    ASSIGN_OR_RETURN(const GroupPtr first, CongruentToBase(rho, d, kernels, progress));
    ASSIGN_OR_RETURN(const GroupPtr second, CongruentToBase(sigma, d, kernels, progress));
    const auto intersect = [&] { return IntersectNormalSubgroups(first, second, progress); };
    if (!semigroup.SharesGroup(d)) return intersect();
    return intersections.Get(GroupKey({first.get(), second.get()}), intersect);
  };
  return Congruence::FromParts(rho.shared_semigroup(), std::move(trace), intersection, progress);
}

// That is, whether the join is `sigma`.
absl::StatusOr<bool> IsContained(const Congruence& rho, const Congruence& sigma,
                                 Progress& progress) {
  for (const DClassId d : sigma.least_d_classes()) {
    if (!rho.trace().IsLeast(d)) return false;
    for (const Perm& n : rho.normal_subgroup(d)->generators()) {
      RETURN_IF_ERROR(progress.Check());
      if (!sigma.normal_subgroup(d)->Contains(n)) return false;
    }
  }
  return true;
}

std::vector<Pair> GeneratingPairsAt(const Congruence& rho, DClassId d) {
  const Semigroup& semigroup = rho.semigroup();
  const Element base = semigroup.Idempotent(BaseOf(d));
  if (!rho.trace().IsLeast(d)) return {{base, semigroup.Idempotent(rho.trace().LeastOfBase(d))}};
  std::vector<Pair> pairs;
  for (const Perm& n : rho.normal_subgroup(d)->generators()) {
    pairs.push_back({base, semigroup.GroupElement(d, n)});
  }
  return pairs;
}

}  // namespace invcong
