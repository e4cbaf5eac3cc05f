#include "core/semigroup/order.h"

#include <algorithm>
#include <variant>

#include "absl/container/flat_hash_set.h"
#include "common/status_macros.h"
#include "core/semigroup/member_walk.h"

namespace invcong {

absl::StatusOr<std::vector<IdempotentId>> OrbitUnderGroup(const Semigroup& semigroup, DClassId d,
                                                          const IdempotentId& f,
                                                          Progress& progress) {
  std::vector<Element> generators;
  for (const Perm& g : semigroup.group(d)->generators()) {
    generators.push_back(semigroup.GroupElement(d, g));
  }
  std::vector<IdempotentId> orbit = {f};
  absl::flat_hash_set<IdempotentId> seen = {f};
  MemoryLease lease = progress.NewLease();
  for (size_t i = 0; i < orbit.size(); ++i) {
    RETURN_IF_ERROR(progress.Check());
    RETURN_IF_ERROR(lease.Grow(semigroup.BytesPerId() + 3 * sizeof(IdempotentId)));
    for (const Element& g : generators) {
      const IdempotentId image = semigroup.table().Conjugate(orbit[i], g);
      if (seen.insert(image).second) orbit.push_back(image);
    }
  }
  return orbit;
}

absl::StatusOr<std::vector<IdempotentId>> OrbitLeaders(const Semigroup& semigroup, DClassId d,
                                                       absl::Span<const Element> units,
                                                       Progress& progress) {
  const size_t size = semigroup.d_class(d).num_idempotents().get_ui();
  MemoryLease lease = progress.NewLease();
  RETURN_IF_ERROR(lease.Grow(2 * sizeof(uint32_t) * size + semigroup.table().NumberingBytes()));
  MemberWalk walk(semigroup);
  std::vector<IdempotentId> leaders;
  std::vector<bool> seen(size);
  for (uint32_t leader = 0; leader < size; ++leader) {
    if (seen[leader]) continue;
    seen[leader] = true;
    RETURN_IF_ERROR(lease.Grow(2 * semigroup.BytesPerId()));
    leaders.push_back(walk.At(d, leader));
    for (std::vector<uint32_t> pending = {leader}; !pending.empty();) {
      RETURN_IF_ERROR(progress.Check());
      const IdempotentId e = walk.At(d, pending.back());
      pending.pop_back();
      for (const Element& x : units) {
        const uint32_t image = walk.NumberOf(semigroup.table().Conjugate(e, x));
        if (!seen[image]) pending.push_back(image);
        seen[image] = true;
      }
    }
  }
  return leaders;
}

// In a listing, any idempotent below the base b is b w w^-1 for a word w. If x is the first letter
// of w at which the rank falls, the letters before it give some g t_e, so the idempotent is below
// the conjugate by g of t_e x x^-1 t_e^-1. The covered idempotents are the maximal ones among
// these.
absl::StatusOr<std::vector<IdempotentId>> CoveredByBase(const Semigroup& semigroup, DClassId d,
                                                        Progress& progress) {
  const IdempotentTable& table = semigroup.table();
  const IdempotentTable::WayDown way = table.way_down();
  if (const auto* known = std::get_if<IdempotentTable::ByCovers>(&way)) {
    return known->source->Covers(d, progress);
  }
  const absl::Span<const IdempotentId> domains = std::get<IdempotentTable::ByLetters>(way).domains;

  std::vector<IdempotentId> leaders;
  absl::flat_hash_set<IdempotentId> candidates;
  MemoryLease lease = progress.NewLease();
  Element t = semigroup.kind().Identity();
  for (uint32_t member = 0; member < semigroup.d_class(d).num_held; ++member) {
    RETURN_IF_ERROR(progress.Check());
    table.Multiplier({d, member}, t);
    const Element back = semigroup.kind().Inverse(t);
    for (const IdempotentId& domain : domains) {
      if (table.Below({d, member}, domain)) continue;
      const IdempotentId f = table.Conjugate(domain, back);
      if (candidates.contains(f)) continue;
      leaders.push_back(f);
      ASSIGN_OR_RETURN(const auto orbit, OrbitUnderGroup(semigroup, d, f, progress));
      RETURN_IF_ERROR(lease.Grow(3 * orbit.size() * sizeof(IdempotentId)));
      candidates.insert(orbit.begin(), orbit.end());
    }
  }
  std::vector<IdempotentId> covered;
  for (const IdempotentId& f : leaders) {
    RETURN_IF_ERROR(progress.Check());
    const auto is_above = [&](const IdempotentId& other) {
      return other != f && table.Below(f, other);
    };
    if (std::none_of(candidates.begin(), candidates.end(), is_above)) covered.push_back(f);
  }
  return covered;
}

absl::StatusOr<std::vector<std::vector<DClassId>>> DClassCovers(const Semigroup& semigroup,
                                                                Progress& progress) {
  const size_t count = semigroup.num_d_classes();
  std::vector<std::vector<DClassId>> covers(count);
  std::vector<std::vector<bool>> below(count, std::vector<bool>(count));
  for (size_t index = count; index-- > 0;) {
    ASSIGN_OR_RETURN(auto covered,
                     CoveredByBase(semigroup, static_cast<DClassId>(index), progress));
    // From the top, so that a D-class is met after everything above it.
    std::sort(covered.begin(), covered.end(),
              [](const IdempotentId& a, const IdempotentId& b) { return a.d_class < b.d_class; });
    for (const IdempotentId& f : covered) {
      if (below[index][Index(f.d_class)]) continue;
      covers[index].push_back(f.d_class);
      below[index][Index(f.d_class)] = true;
      for (size_t other = 0; other < count; ++other) {
        if (below[Index(f.d_class)][other]) below[index][other] = true;
      }
    }
  }
  return covers;
}

}  // namespace invcong
