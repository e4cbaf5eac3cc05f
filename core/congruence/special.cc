#include "core/congruence/special.h"

#include <algorithm>
#include <string>
#include <utility>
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
absl::StatusOr<GroupPtr> KernelOnAtoms(const Semigroup& semigroup, DClassId d,
                                       const std::vector<uint32_t>& atoms,
                                       GroupMemo<GroupPtr>& memo, Progress& progress) {
  const GroupPtr& group = semigroup.group(d);
  if (group->IsTrivial()) return group;
  absl::flat_hash_map<uint32_t, Point> numbers;
  std::vector<Point> atom_of;
  for (const Point point : semigroup.table().PointsOf(d)) {
    atom_of.push_back(numbers.try_emplace(atoms[point], numbers.size()).first->second);
  }
  const auto kernel = [&]() -> absl::StatusOr<GroupPtr> {
    if (numbers.size() == atom_of.size()) return TrivialSubgroup(semigroup, d);
    std::vector<Perm> images;
    for (const Perm& g : group->generators()) {
      Perm& image = images.emplace_back(numbers.size());
      for (Point i = 0; i < g.degree(); ++i) image.Set(atom_of[i], atom_of[g[i]]);
    }
    ASSIGN_OR_RETURN(const Homomorphism action,
                     Homomorphism::OfAction(group, images, numbers.size(), progress));
    return action.kernel();
  };
  if (!semigroup.SharesGroup(d)) return kernel();
  std::string key = GroupKey({group.get()});
  key.append(reinterpret_cast<const char*>(atom_of.data()), atom_of.size() * sizeof(Point));
  return memo.Get(std::move(key), kernel);
}

// For any kind: the members of the group of `d` that commute with every idempotent below its base.
// Going down by rank, each idempotent that is still moved cuts the subgroup to the kernel of its
// action on that idempotent's orbit.
absl::StatusOr<GroupPtr> KernelOnIdempotents(const Semigroup& semigroup, DClassId d,
                                             Progress& progress) {
  const IdempotentTable& table = semigroup.table();
  GroupPtr kernel = semigroup.group(d);
  for (size_t index = Index(d) + 1; index < semigroup.num_d_classes(); ++index) {
    const auto lower = static_cast<DClassId>(index);
    const uint32_t size = semigroup.d_class(lower).num_idempotents;
    for (uint32_t member = 0; size > 1 && !kernel->IsTrivial(); ++member) {
      RETURN_IF_ERROR(progress.Check());
      member = table.NextBelow(lower, member, size, BaseOf(d));
      if (member == size) break;
      const auto move = [&](IdempotentId f, const Perm& g) {
        return table.Conjugate(f, semigroup.GroupElement(d, g));
      };
      const IdempotentId f = {lower, member};
      const absl::Span<const Perm> generators = kernel->generators();
      if (std::all_of(generators.begin(), generators.end(),
                      [&](const Perm& g) { return move(f, g) == f; })) {
        continue;
      }
      ASSIGN_OR_RETURN(const auto orbit, OrbitUnderGroup(semigroup, d, f, progress));
      MemoryLease lease = progress.NewLease();
      RETURN_IF_ERROR(lease.Grow(orbit.size() * (generators.size() + 10) * sizeof(Point)));
      absl::flat_hash_map<IdempotentId, Point> places;
      for (const IdempotentId e : orbit) places.emplace(e, places.size());
      std::vector<Perm> images;
      for (const Perm& g : generators) {
        Perm& image = images.emplace_back(orbit.size());
        for (Point i = 0; i < orbit.size(); ++i) {
          RETURN_IF_ERROR(progress.Check());
          image.Set(i, places[move(orbit[i], g)]);
        }
      }
      ASSIGN_OR_RETURN(const Homomorphism action,
                       Homomorphism::OfAction(kernel, images, orbit.size(), progress));
      kernel = action.kernel();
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
  if (maps == nullptr) {
    return WithExtremeTrace(
        semigroup, false, [&](DClassId d) { return KernelOnIdempotents(*semigroup, d, progress); },
        progress);
  }
  ASSIGN_OR_RETURN(const auto atoms, Atoms(*semigroup, maps->sink(), progress));
  GroupMemo<GroupPtr> kernels(progress);
  return WithExtremeTrace(
      semigroup, false,
      [&](DClassId d) { return KernelOnAtoms(*semigroup, d, atoms, kernels, progress); }, progress);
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
