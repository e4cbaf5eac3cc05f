#include "core/congruence/operations.h"

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "common/status_macros.h"
#include "core/group/group_memo.h"

namespace invcong {
namespace {

// A class of the intersection of two traces, as the least members of its classes in both.
using Floors = std::pair<IdempotentId, IdempotentId>;

// The least idempotent in the class of each base whose two floors p and q are not comparable. That
// is the join of p and q, which lies strictly above both, and so in a D-class least in neither.
absl::StatusOr<absl::flat_hash_map<Floors, IdempotentId>> JoinsOfFloors(const Semigroup& semigroup,
                                                                        const Trace& first,
                                                                        const Trace& second,
                                                                        Progress& progress) {
  absl::flat_hash_map<Floors, IdempotentId> joins;
  for (const DClassId d : semigroup.d_class_ids()) {
    const IdempotentId p = first.LeastOfBase(d);
    const IdempotentId q = second.LeastOfBase(d);
    if (!semigroup.table().Below(p, q) && !semigroup.table().Below(q, p)) joins[{p, q}] = BaseOf(d);
  }
  Element scratch = semigroup.kind().Identity();
  for (const DClassId d : semigroup.d_class_ids()) {
    if (!joins.contains({first.LeastOfBase(d), second.LeastOfBase(d)})) continue;
    for (uint32_t member = 0; member < semigroup.d_class(d).num_idempotents; ++member) {
      RETURN_IF_ERROR(progress.Advance(1));
      const IdempotentId e = {d, member};
      const auto join = joins.find({first.Least(e, scratch), second.Least(e, scratch)});
      // Ranks fall as the loop goes on, and a class has one member of least rank.
      if (join != joins.end()) join->second = e;
    }
  }
  return joins;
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
  progress.Begin(Phase::kTrace, semigroup.num_idempotents());
  MemoryLease lease = progress.NewLease();
  RETURN_IF_ERROR(lease.Grow(semigroup.num_d_classes() * 6 * sizeof(IdempotentId)));
  ASSIGN_OR_RETURN(const auto joins,
                   JoinsOfFloors(semigroup, rho.trace(), sigma.trace(), progress));
  const auto step_down = [&](DClassId d) -> absl::StatusOr<IdempotentId> {
    const IdempotentId p = rho.trace().LeastOfBase(d);
    const IdempotentId q = sigma.trace().LeastOfBase(d);
    if (const auto join = joins.find({p, q}); join != joins.end()) return join->second;
    return semigroup.table().Below(p, q) ? q : p;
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
