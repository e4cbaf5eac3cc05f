#include "core/congruence/properties.h"

#include <algorithm>

#include "common/status_macros.h"
#include "core/congruence/fibre.h"
#include "core/congruence/special.h"
#include "core/group/normal_generators.h"
#include "core/semigroup/order.h"

namespace invcong {
namespace {

absl::StatusOr<bool> IsSimpleOrTrivial(const GroupPtr& group, const ChiefSeriesSource& source,
                                       Progress& progress) {
  bool simple = true;
  const auto generates_all = [&](const Perm& g) -> absl::StatusOr<bool> {
    PermGroup closure = PermGroup::SubgroupOf(*group);
    RETURN_IF_ERROR(closure.AddConjugates(g, *group, progress));
    simple = simple && (closure.IsTrivial() || group->IsExhaustedBy(closure));
    return simple;
  };
  // These settle most groups that are not simple, however large.
  for (const Perm& a : group->generators()) {
    RETURN_IF_ERROR(generates_all(a).status());
    for (const Perm& b : group->generators()) {
      RETURN_IF_ERROR(generates_all(a.Inverse() * b.Inverse() * a * b).status());
      if (!simple) return false;
    }
  }
  const absl::Status status = ForEachNormalGenerator(group, source, 1, generates_all, progress);
  if (absl::IsOutOfRange(status)) return false;
  RETURN_IF_ERROR(status);
  return simple;
}

absl::StatusOr<bool> HasOneCover(const Semigroup& semigroup, DClassId d, Progress& progress) {
  ASSIGN_OR_RETURN(const auto leaders, CoveredByBase(semigroup, d, progress));
  const IdempotentId& first = *std::ranges::min_element(leaders, {}, &IdempotentId::d_class);
  const auto is_below = [&](const IdempotentId& c) { return semigroup.table().Below(c, first); };
  if (!std::ranges::all_of(leaders, is_below)) return false;
  ASSIGN_OR_RETURN(const auto orbit, OrbitUnderGroup(semigroup, d, first, progress));
  return orbit.size() == 1;
}

}  // namespace

bool IsReesCongruence(const Congruence& rho) {
  const Semigroup& semigroup = rho.semigroup();
  const DClassId bottom = semigroup.bottom();
  for (const DClassId d : DClassRange(Index(bottom))) {
    const DClassId least = rho.trace().LeastOfBase(d).d_class;
    if (least == d ? !rho.normal_subgroup(d)->IsTrivial() : least != bottom) return false;
  }
  return semigroup.group(bottom)->IsExhaustedBy(*rho.normal_subgroup(bottom));
}

bool IsClifford(const Semigroup& semigroup) {
  return semigroup.num_d_classes() == semigroup.num_idempotents();
}

absl::StatusOr<bool> IsEUnitary(const SemigroupPtr& semigroup, Progress& progress) {
  // It is so exactly when each R-class maps one to one into the least ideal.
  const BigInt order = semigroup->group(semigroup->bottom())->Order();
  for (const DClassId d : semigroup->d_class_ids()) {
    RETURN_IF_ERROR(progress.Check());
    const DClass& d_class = semigroup->d_class(d);
    if (d_class.group->Order() * d_class.num_idempotents() > order) return false;
  }
  ASSIGN_OR_RETURN(const CongruencePtr sigma, MinimumGroupCongruence(semigroup, progress));
  // A lowest member of the kernel that is no idempotent fixes all that its left idempotent covers.
  // So it lies in a group, or that has only one cover.
  GroupMemo<Fibre::Descent> descents(progress);
  for (const DClassId d : DClassRange(Index(semigroup->bottom()))) {
    ASSIGN_OR_RETURN(const auto fibre, Fibre::Make(*sigma, d, progress, &descents));
    if (!fibre->kernel()->IsTrivial()) return false;
    const BigInt& size = semigroup->d_class(d).num_idempotents();
    if (size == 1) continue;
    if (fibre->is_one_bucket()) return false;
    if (!semigroup->is_listed()) {
      ASSIGN_OR_RETURN(const bool has_one, HasOneCover(*semigroup, d, progress));
      if (!has_one) continue;
    }
    RETURN_IF_ERROR(CheckListable(*semigroup, size, "this property"));
    RETURN_IF_ERROR(fibre->SortIntoBuckets(progress));
    if (fibre->num_buckets() != size) return false;
  }
  return true;
}

absl::StatusOr<bool> IsFundamental(const SemigroupPtr& semigroup, Progress& progress) {
  ASSIGN_OR_RETURN(const CongruencePtr mu,
                   MaximumIdempotentSeparatingCongruence(semigroup, progress));
  return mu->num_classes() == semigroup->size();
}

// Each ideal gives a congruence, so there are at most two D-classes, and with two the lower is a
// zero. That is a Brandt semigroup, whose proper congruences are those of its group.
absl::StatusOr<bool> IsCongruenceFree(const Semigroup& semigroup, Progress& progress,
                                      const ChiefSeriesSource& source) {
  const GroupPtr& lowest = semigroup.group(semigroup.bottom());
  if (semigroup.num_d_classes() == 1) return IsSimpleOrTrivial(lowest, source, progress);
  return semigroup.num_d_classes() == 2 && lowest->IsTrivial() &&
         semigroup.group(DClassId{0})->IsTrivial();
}

}  // namespace invcong
