#include "core/congruence/special.h"

#include <algorithm>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "common/status_macros.h"
#include "core/element/partial_perm_kind.h"
#include "core/graph/word_graph.h"
#include "core/group/group_memo.h"
#include "core/semigroup/order.h"

namespace invcong {
namespace {

using NormalSubgroupAt = absl::FunctionRef<absl::StatusOr<GroupPtr>(DClassId)>;

// A congruence whose trace is the equality or, if `merge_all`, has one class.
absl::StatusOr<CongruencePtr> WithExtremeTrace(const SemigroupPtr& semigroup, bool merge_all,
                                               NormalSubgroupAt normal_subgroup,
                                               Progress& progress) {
  progress.Begin(Phase::kTrace, 0);
  const auto step_down = [&](DClassId d) -> absl::StatusOr<IdempotentId> {
    return BaseOf(merge_all ? semigroup->bottom() : d);
  };
  ASSIGN_OR_RETURN(Trace trace, Trace::FromSteps(*semigroup, step_down, progress));
  return Congruence::FromParts(semigroup, std::move(trace), normal_subgroup, progress);
}

absl::StatusOr<CongruencePtr> WithTrivialSubgroups(const SemigroupPtr& semigroup, bool merge_all,
                                                   Progress& progress) {
  GroupMemo<GroupPtr> memo(progress);
  const auto subgroup = [&](DClassId d) {
    const auto trivial = [&]() -> absl::StatusOr<GroupPtr> {
      return TrivialSubgroup(*semigroup, d);
    };
    if (!semigroup->SharesGroup(d)) return trivial();
    return memo.Get(GroupKey({semigroup->group(d).get()}), trivial);
  };
  return WithExtremeTrace(semigroup, merge_all, subgroup, progress);
}

// The atom of each point in the boolean algebra that the domains generate. Two points share an
// atom when the same words are defined on them, so this is the minimisation of an automaton.
absl::StatusOr<std::vector<uint32_t>> Atoms(const Semigroup& semigroup, Point sink,
                                            Progress& progress) {
  // For each point its edges, and what refining takes: three colours and a slot of a hash table.
  MemoryLease lease = progress.NewLease();
  RETURN_IF_ERROR(
      lease.Grow((size_t{sink} + 1) * (semigroup.letters().size() + 10) * sizeof(WordGraph::Node)));
  WordGraph action(size_t{sink} + 1, semigroup.letters().size());
  for (size_t letter = 0; letter < action.num_letters(); ++letter) {
    const Element x = semigroup.letters()[letter];
    for (Point point = 0; point <= sink; ++point) action.SetTarget(point, letter, x[point]);
  }
  std::vector<uint32_t> is_sink(action.num_nodes());
  is_sink[sink] = 1;
  return action.Refine(std::move(is_sink), progress);
}

// The members of the group of `d` that fix each of its atoms.
absl::StatusOr<GroupPtr> KernelOnAtoms(const Semigroup& semigroup, const BasePoints& points,
                                       DClassId d, const std::vector<uint32_t>& atoms,
                                       GroupMemo<GroupPtr>& memo, Progress& progress) {
  const GroupPtr& group = semigroup.group(d);
  if (group->IsTrivial()) return group;
  absl::flat_hash_map<uint32_t, Point> numbers;
  std::vector<Point> atom_of;
  for (const Point point : points.PointsOf(d)) {
    atom_of.push_back(numbers.try_emplace(atoms[point], numbers.size()).first->second);
  }
  const auto kernel = [&]() -> absl::StatusOr<GroupPtr> {
    if (numbers.size() == atom_of.size()) return TrivialSubgroup(semigroup, d);
    std::vector<Perm> images;
    for (const Perm& g : group->generators()) {
      Perm& image = images.emplace_back(numbers.size());
      for (Point i = 0; i < g.degree(); ++i) image.Set(atom_of[i], atom_of[g[i]]);
    }
    return KernelOfAction(group, images, numbers.size(), progress);
  };
  if (!semigroup.SharesGroup(d)) return kernel();
  std::string key = GroupKey({group.get()});
  key.append(reinterpret_cast<const char*>(atom_of.data()), atom_of.size() * sizeof(Point));
  return memo.Get(std::move(key), kernel);
}

// The members of `kernel`, a normal subgroup of the group of `d`, that fix each of `orbit`.
absl::StatusOr<GroupPtr> KernelOnOrbit(const Semigroup& semigroup, DClassId d,
                                       const GroupPtr& kernel,
                                       const std::vector<IdempotentId>& orbit, Progress& progress) {
  MemoryLease lease = progress.NewLease();
  RETURN_IF_ERROR(lease.Grow(orbit.size() * (kernel->generators().size() + 20) * sizeof(Point)));
  absl::flat_hash_map<IdempotentId, Point> places;
  for (const IdempotentId& e : orbit) places.emplace(e, places.size());
  std::vector<Perm> images;
  for (const Perm& g : kernel->generators()) {
    const Element s = semigroup.GroupElement(d, g);
    Perm& image = images.emplace_back(orbit.size());
    for (Point i = 0; i < orbit.size(); ++i) {
      RETURN_IF_ERROR(progress.Check());
      image.Set(i, places[semigroup.table().Conjugate(orbit[i], s)]);
    }
  }
  return KernelOfAction(kernel, images, orbit.size(), progress);
}

// For any kind: the members of the group of `d` that commute with every idempotent below its base.
// They fix each cover, and restrict there to such a member, which `below` has for lower D-classes.
absl::StatusOr<GroupPtr> KernelOnIdempotents(const Semigroup& semigroup, DClassId d,
                                             const std::vector<GroupPtr>& below,
                                             Progress& progress) {
  GroupPtr kernel = semigroup.group(d);
  if (kernel->IsTrivial()) return kernel;
  ASSIGN_OR_RETURN(const auto leaders, CoveredByBase(semigroup, d, progress));
  for (size_t i = 0; i < leaders.size() && !kernel->IsTrivial(); ++i) {
    ASSIGN_OR_RETURN(const auto orbit, OrbitUnderGroup(semigroup, d, leaders[i], progress));
    ASSIGN_OR_RETURN(kernel, KernelOnOrbit(semigroup, d, kernel, orbit, progress));
    for (size_t j = 0; j < orbit.size() && !kernel->IsTrivial(); ++j) {
      RETURN_IF_ERROR(progress.Check());
      const IdempotentId& cover = orbit[j];
      std::vector<Perm> images;
      for (const Perm& g : kernel->generators()) {
        semigroup.table().GroupPart(cover, semigroup.GroupElement(d, g), cover,
                                    images.emplace_back(semigroup.IdentityPerm(cover.d_class)));
      }
      ASSIGN_OR_RETURN(const Homomorphism restriction,
                       Homomorphism::Make(kernel, images, *below[Index(cover.d_class)], progress));
      kernel = restriction.kernel();
    }
  }
  return kernel;
}

}  // namespace

absl::StatusOr<CongruencePtr> TrivialCongruence(const SemigroupPtr& semigroup, Progress& progress) {
  return WithTrivialSubgroups(semigroup, false, progress);
}

absl::StatusOr<CongruencePtr> UniversalCongruence(const SemigroupPtr& semigroup,
                                                  Progress& progress) {
  return WithExtremeTrace(
      semigroup, true, [&](DClassId d) { return semigroup->group(d); }, progress);
}

absl::StatusOr<CongruencePtr> MinimumGroupCongruence(const SemigroupPtr& semigroup,
                                                     Progress& progress) {
  return WithTrivialSubgroups(semigroup, true, progress);
}

absl::StatusOr<CongruencePtr> MaximumIdempotentSeparatingCongruence(const SemigroupPtr& semigroup,
                                                                    Progress& progress) {
  const auto* maps = dynamic_cast<const PartialPermKind*>(&semigroup->kind());
  const IdempotentTable::Origin origin = semigroup->table().origin();
  const auto* generated = std::get_if<IdempotentTable::Generated>(&origin);
  if (maps == nullptr || generated == nullptr) {
    progress.Begin(Phase::kGroups, semigroup->num_held());
    MemoryLease lease = progress.NewLease();
    RETURN_IF_ERROR(lease.Grow(semigroup->num_d_classes() * sizeof(GroupPtr)));
    std::vector<GroupPtr> kernels(semigroup->num_d_classes());
    for (size_t index = kernels.size(); index-- > 0;) {
      const auto d = static_cast<DClassId>(index);
      ASSIGN_OR_RETURN(kernels[index], KernelOnIdempotents(*semigroup, d, kernels, progress));
      RETURN_IF_ERROR(progress.Advance(semigroup->d_class(d).num_held));
    }
    return WithExtremeTrace(
        semigroup, false, [&](DClassId d) { return kernels[Index(d)]; }, progress);
  }
  ASSIGN_OR_RETURN(const auto atoms, Atoms(*semigroup, maps->sink(), progress));
  GroupMemo<GroupPtr> memo(progress);
  return WithExtremeTrace(
      semigroup, false,
      [&](DClassId d) {
        return KernelOnAtoms(*semigroup, *generated->points, d, atoms, memo, progress);
      },
      progress);
}

absl::StatusOr<CongruencePtr> ReesCongruence(const SemigroupPtr& semigroup,
                                             absl::Span<const Element> generators,
                                             Progress& progress) {
  const DClassId bottom = semigroup->bottom();
  const Element least = semigroup->Idempotent(BaseOf(bottom));
  std::vector<Pair> pairs;
  for (const Element& s : generators) pairs.push_back({s, least});
  for (const Perm& g : semigroup->group(bottom)->generators()) {
    pairs.push_back({semigroup->GroupElement(bottom, g), least});
  }
  return Congruence::Generate(semigroup, pairs, progress);
}

}  // namespace invcong
