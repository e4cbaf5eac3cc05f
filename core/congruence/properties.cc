#include "core/congruence/properties.h"

#include "common/status_macros.h"
#include "core/congruence/classes.h"
#include "core/congruence/special.h"
#include "core/group/normal_generators.h"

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

// Whether there is an identity, each letter is a restriction of a unit, and `sigma` separates the
// units. Every element is then below a unit, and in the kernel only if that is the identity.
absl::StatusOr<bool> IsBelowSeparatedUnits(const Congruence& sigma, Progress& progress) {
  const Semigroup& semigroup = sigma.semigroup();
  const Kind& kind = semigroup.kind();
  const DClassId top{0};
  ASSIGN_OR_RETURN(const Homomorphism map, sigma.GroupMap(top, progress));
  if (!map.kernel()->IsTrivial()) return false;
  Perm unit = semigroup.IdentityPerm(top);
  Perm scratch;
  for (const Element& x : semigroup.letters()) {
    RETURN_IF_ERROR(progress.Check());
    map.Preimage(sigma.Descend(x).g, unit, scratch);
    const Element domain = kind.Product(x, kind.Inverse(x));
    if (kind.Product(domain, semigroup.GroupElement(top, unit)) != x) return false;
  }
  return true;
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
  ASSIGN_OR_RETURN(const bool is_plain, IsBelowSeparatedUnits(*sigma, progress));
  if (is_plain) return true;
  ASSIGN_OR_RETURN(const ClassesPtr classes, Classes::Of(sigma, progress));
  ASSIGN_OR_RETURN(const ElementSet kernel, classes->Kernel(progress));
  return kernel.size() == semigroup->num_idempotents();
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
