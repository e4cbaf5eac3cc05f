#include "core/congruence/congruence.h"

#include <optional>
#include <string>
#include <utility>

#include "common/status_macros.h"
#include "core/base/parallel.h"
#include "core/congruence/falling_loops.h"
#include "core/group/group_memo.h"
#include "core/group/group_pool.h"

namespace invcong {
namespace {

// N1-N2: the normal closure of the loops of a least D-class, which all keep the rank.
absl::StatusOr<GroupPtr> NormalClosureOfLoops(const Semigroup& semigroup, DClassId d,
                                              const PairLoops& loops, Progress& progress) {
  const GroupPtr& group = semigroup.group(d);
  if (group->IsTrivial()) return group;
  auto closure = std::make_shared<PermGroup>(PermGroup::SubgroupOf(*group));
  Perm loop = semigroup.IdentityPerm(d);
  const auto add = [&](const IdempotentId& e, const Element& quotient) -> absl::StatusOr<bool> {
    semigroup.table().GroupPart(e, quotient, e, loop);
    // What a failed sift leaves has the same closure, together with the members, as the loop.
    if (closure->Sift(loop)) return true;
    RETURN_IF_ERROR(closure->AddConjugates(loop, *group, progress));
    return !group->IsExhaustedBy(*closure);
  };
  RETURN_IF_ERROR(loops.ForEach(d, add, progress));
  return group->IsExhaustedBy(*closure) ? group : closure;
}

// The same, but once for all D-classes with the same group and the same few loops.
absl::StatusOr<GroupPtr> SharedNormalClosure(const Semigroup& semigroup, DClassId d,
                                             const PairLoops& loops, GroupMemo<GroupPtr>& memo,
                                             Progress& progress) {
  constexpr size_t kMostKeyBytes = 1 << 14;
  const auto compute = [&] { return NormalClosureOfLoops(semigroup, d, loops, progress); };
  if (!semigroup.SharesGroup(d)) return compute();
  std::string key = GroupKey({semigroup.group(d).get()});
  Perm loop = semigroup.IdentityPerm(d);
  const auto append = [&](const IdempotentId& e, const Element& quotient) -> absl::StatusOr<bool> {
    semigroup.table().GroupPart(e, quotient, e, loop);
    if (!loop.IsIdentity()) key += GroupKey({}, {&loop, 1});
    return key.size() <= kMostKeyBytes;
  };
  RETURN_IF_ERROR(loops.ForEach(d, append, progress));
  return key.size() <= kMostKeyBytes ? memo.Get(std::move(key), compute) : compute();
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
  progress.Begin(Phase::kTrace, semigroup->num_held());
  if (!semigroup->is_listed()) {
    ASSIGN_OR_RETURN(const auto fates, LetLoopsFall(*semigroup, pairs, progress));
    const auto lower = [&](DClassId d) { return fates[Index(d)].lower; };
    ASSIGN_OR_RETURN(Trace trace, Trace::FromSteps(*semigroup, lower, progress));
    return FromParts(
        semigroup, std::move(trace), [&](DClassId d) { return fates[Index(d)].normal_subgroup; },
        progress);
  }
  const PairLoops loops(*semigroup, pairs);
  ASSIGN_OR_RETURN(Trace trace, Trace::Generate(*semigroup, loops, progress));
  GroupMemo<GroupPtr> closures(progress);
  return FromParts(
      semigroup, std::move(trace),
      [&](DClassId d) { return SharedNormalClosure(*semigroup, d, loops, closures, progress); },
      progress);
}

absl::StatusOr<CongruencePtr> Congruence::FromParts(
    SemigroupPtr semigroup, Trace trace,
    absl::FunctionRef<absl::StatusOr<GroupPtr>(DClassId)> normal_subgroup, Progress& progress) {
  Congruence rho(std::move(semigroup), std::move(trace), progress);
  const size_t count = rho.semigroup().num_d_classes();
  RETURN_IF_ERROR(rho.lease_.Grow(count * (sizeof(GroupPtr) + sizeof(DClassId))));
  rho.normal_subgroups_.resize(count);
  uint64_t num_held = 0;
  for (const DClassId d : rho.semigroup().d_class_ids()) {
    if (!rho.trace_.IsLeast(d)) continue;
    rho.least_d_classes_.push_back(d);
    num_held += rho.semigroup().d_class(d).num_held;
  }
  progress.Begin(Phase::kGroups, num_held);
  const auto find_subgroup = [&](size_t i) {
    const DClassId d = rho.least_d_classes_[i];
    ASSIGN_OR_RETURN(rho.normal_subgroups_[Index(d)], normal_subgroup(d));
    return progress.Advance(rho.semigroup().d_class(d).num_held);
  };
  RETURN_IF_ERROR(
      ParallelFor(rho.least_d_classes_.size(), rho.semigroup().IsWorthSharing(), find_subgroup));
  RETURN_IF_ERROR(rho.ShareSubgroups(progress));
  BigInt cells;  // Of the latest D-classes that have one group and one normal subgroup.
  const auto groups_at = [&](DClassId d) {
    return std::pair(rho.semigroup().group(d).get(), rho.normal_subgroup(d).get());
  };
  const std::vector<DClassId>& least = rho.least_d_classes_;
  for (size_t i = 0; i < least.size(); ++i) {
    RETURN_IF_ERROR(progress.Check());
    AddCells(rho.semigroup().d_class(least[i]), cells);
    if (i + 1 < least.size() && groups_at(least[i + 1]) == groups_at(least[i])) continue;
    const auto [group, normal] = groups_at(least[i]);
    rho.num_classes_ += group->Order() / normal->Order() * cells;
    cells = 0;
  }
  return std::make_shared<Congruence>(std::move(rho));
}

absl::Status Congruence::ShareSubgroups(Progress& progress) {
  GroupSet subgroups(progress);
  GroupMemo<std::pair<GroupPtr, GroupPtr>> shared(progress);  // Keeps each original alive.
  for (const DClassId d : least_d_classes_) {
    if (!semigroup_->SharesGroup(d)) continue;
    const GroupPtr& group = semigroup_->group(d);
    GroupPtr& normal = normal_subgroups_[Index(d)];
    if (normal == group) continue;
    const auto intern = [&]() -> absl::StatusOr<std::pair<GroupPtr, GroupPtr>> {
      ASSIGN_OR_RETURN(GroupPtr equal, subgroups.Intern(normal, group.get()));
      return std::pair(normal, std::move(equal));
    };
    ASSIGN_OR_RETURN(auto both, shared.Get(GroupKey({group.get(), normal.get()}), intern));
    normal = std::move(both.second);
  }
  return absl::OkStatus();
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
  const absl::Span<const Perm> generators = semigroup_->group(d)->generators();
  if (generators.empty()) return {};
  // The group fixes its base, and so the least idempotent of the class of that.
  const IdempotentId& p = trace_.LeastOfBase(d);
  std::vector<Perm> images(generators.size(), semigroup_->IdentityPerm(p.d_class));
  Element h = semigroup_->kind().Identity();
  for (size_t i = 0; i < generators.size(); ++i) {
    semigroup_->table().Assemble(BaseOf(d), generators[i], BaseOf(d), h);
    semigroup_->table().GroupPart(p, h, p, images[i]);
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
    return Sheet(*semigroup_, d, Sheet::EggBox{},
                 Sheet::Transversal{semigroup_->group(d), normal_subgroup(d)});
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
