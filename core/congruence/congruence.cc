#include "core/congruence/congruence.h"

#include <optional>
#include <utility>

#include "common/status_macros.h"
#include "core/base/parallel.h"

namespace invcong {
namespace {

// N1-N2: the normal closure of the loops of a least D-class, which all keep the rank.
absl::StatusOr<GroupPtr> NormalClosureOfLoops(const Semigroup& semigroup, DClassId d,
                                              const PairLoops& loops, Progress& progress) {
  const GroupPtr& group = semigroup.group(d);
  if (group->IsTrivial()) return group;
  auto closure = std::make_shared<PermGroup>(PermGroup::SubgroupOf(*group));
  Perm loop = semigroup.IdentityPerm(d);
  const auto add = [&](IdempotentId e, const Element& quotient) -> absl::StatusOr<bool> {
    semigroup.table().GroupPart(e, quotient, e, loop);
    // What a failed sift leaves has the same closure, together with the members, as the loop.
    if (closure->Sift(loop)) return true;
    RETURN_IF_ERROR(closure->AddConjugates(loop, *group, progress));
    return !group->IsExhaustedBy(*closure);
  };
  RETURN_IF_ERROR(loops.ForEach(d, add, progress));
  return group->IsExhaustedBy(*closure) ? group : closure;
}

}  // namespace

GroupPtr TrivialSubgroup(const Semigroup& semigroup, DClassId d) {
  const GroupPtr& group = semigroup.group(d);
  return group->IsTrivial() ? group : std::make_shared<PermGroup>(PermGroup::SubgroupOf(*group));
}

Congruence::Congruence(SemigroupPtr semigroup, Trace trace, Progress& progress)
    : semigroup_(std::move(semigroup)), trace_(std::move(trace)), lease_(progress.NewLease()) {}

absl::StatusOr<CongruencePtr> Congruence::Generate(const SemigroupPtr& semigroup,
                                                   absl::Span<const Pair> pairs,
                                                   Progress& progress) {
  const PairLoops loops(*semigroup, pairs);
  progress.Begin(Phase::kTrace, semigroup->num_idempotents());
  ASSIGN_OR_RETURN(Trace trace, Trace::Generate(*semigroup, loops, progress));
  return FromParts(
      semigroup, std::move(trace),
      [&](DClassId d) { return NormalClosureOfLoops(*semigroup, d, loops, progress); }, progress);
}

absl::StatusOr<CongruencePtr> Congruence::FromParts(
    SemigroupPtr semigroup, Trace trace,
    absl::FunctionRef<absl::StatusOr<GroupPtr>(DClassId)> normal_subgroup, Progress& progress) {
  progress.Begin(Phase::kGroups, trace.num_classes());
  Congruence rho(std::move(semigroup), std::move(trace), progress);
  const size_t count = rho.semigroup().num_d_classes();
  RETURN_IF_ERROR(rho.lease_.Grow(count * (sizeof(GroupPtr) + sizeof(DClassId))));
  rho.normal_subgroups_.resize(count);
  for (const DClassId d : rho.semigroup().d_class_ids()) {
    if (rho.trace_.IsLeast(d)) rho.least_d_classes_.push_back(d);
  }
  const auto find_subgroup = [&](size_t i) {
    const DClassId d = rho.least_d_classes_[i];
    ASSIGN_OR_RETURN(rho.normal_subgroups_[Index(d)], normal_subgroup(d));
    return progress.Advance(rho.semigroup().d_class(d).num_idempotents);
  };
  RETURN_IF_ERROR(
      ParallelFor(rho.least_d_classes_.size(), rho.semigroup().IsWorthSharing(), find_subgroup));
  for (const DClassId d : rho.least_d_classes_) {
    RETURN_IF_ERROR(progress.Check());
    rho.num_classes_ += rho.semigroup().d_class(d).Size() / rho.normal_subgroup(d)->Order();
  }
  return std::make_shared<Congruence>(std::move(rho));
}

Coordinates Congruence::Descend(const Element& s) const {
  const IdempotentTable& table = semigroup_->table();
  const IdempotentId p = trace_.Least(table.LeftIdempotent(s).value());
  Coordinates image = {
      .left = p, .g = semigroup_->IdentityPerm(p.d_class), .right = table.Conjugate(p, s)};
  table.GroupPart(image.left, s, image.right, image.g);
  return image;
}

bool Congruence::Contains(const Element& a, const Element& b) const {
  const Coordinates x = Descend(a);
  const Coordinates y = Descend(b);
  return x.left == y.left && x.right == y.right &&
         normal_subgroup(x.left.d_class)->Contains(x.g * y.g.Inverse());
}

bool Congruence::KernelContains(const Element& s) const {
  const Coordinates x = Descend(s);
  return x.left == x.right && normal_subgroup(x.left.d_class)->Contains(x.g);
}

Element Congruence::Representative(const Element& s) const {
  Coordinates x = Descend(s);
  Perm scratch = x.g;
  normal_subgroup(x.left.d_class)->Canonicalise(x.g, scratch);
  return semigroup_->ElementAt(x);
}

std::vector<Perm> Congruence::DescendGenerators(DClassId d) const {
  std::vector<Perm> images;
  for (const Perm& h : semigroup_->group(d)->generators()) {
    images.push_back(Descend(semigroup_->GroupElement(d, h)).g);
  }
  return images;
}

absl::StatusOr<Homomorphism> Congruence::GroupMap(DClassId d, Progress& progress) const {
  return Homomorphism::Make(semigroup_->group(d), DescendGenerators(d),
                            *normal_subgroup(trace_.LeastOfBase(d).d_class), progress);
}

absl::StatusOr<ElementSet> Congruence::Representatives(Progress& progress) const {
  const auto sheet_for = [&](DClassId d) -> std::optional<Sheet> {
    if (!trace_.IsLeast(d)) return std::nullopt;
    Sheet sheet = WholeDClass(*semigroup_, d);
    sheet.modulo = normal_subgroup(d);
    return sheet;
  };
  return CollectSheets(semigroup_, nullptr, sheet_for, progress);
}

absl::StatusOr<ElementSet> Congruence::TraceRepresentatives(Progress& progress) const {
  const auto sheet_for = [&](DClassId d) -> std::optional<Sheet> {
    if (!trace_.IsLeast(d)) return std::nullopt;
    return IdempotentsOfDClass(*semigroup_, d);
  };
  return CollectSheets(semigroup_, nullptr, sheet_for, progress);
}

}  // namespace invcong
