#include "core/group/join_irreducibles.h"

#include <algorithm>
#include <random>
#include <utility>
#include <vector>

#include "common/status_macros.h"
#include "core/group/normal_closure.h"
#include "core/group/normal_complements.h"
#include "core/group/random_member.h"

namespace invcong {
namespace {

// From generators of the join-irreducibles of G/K to those of G/L. Each stays, or gives way to its
// normal complements, and K/L is a new one. So their number never falls.
absl::StatusOr<std::vector<Perm>> Descend(const PermGroup& group, const ChiefFactor& factor,
                                          absl::Span<const Perm> above, size_t limit,
                                          MemoryLease& lease, Progress& progress) {
  std::vector<Perm> below;
  BigInt count = above.size() + 1;
  const auto reserve = [&] {
    if (count > limit) return absl::OutOfRangeError("too many normal subgroups");
    return lease.Resize(4 * count.get_ui() *
                        (sizeof(Perm) + factor.upper->generators()[0].num_bytes()));
  };
  RETURN_IF_ERROR(reserve());
  for (const Perm& x : above) {
    RETURN_IF_ERROR(progress.Check());
    ASSIGN_OR_RETURN(const NormalComplements complements,
                     FindNormalComplements(group, factor, x, progress));
    const size_t begin = below.size();
    below.push_back(complements.first.value_or(x));
    for (const Perm& step : complements.steps) {
      const size_t block = below.size() - begin;
      count += BigInt(block) * (factor.prime - 1);
      RETURN_IF_ERROR(reserve());
      for (size_t i = 0; i < block * (factor.prime - 1); ++i) {
        below.push_back(below[begin + i] * step);
      }
    }
  }
  const auto generators = factor.upper->generators();
  below.push_back(*std::find_if(generators.begin(), generators.end(),
                                [&](const Perm& k) { return !factor.lower->Contains(k); }));
  return below;
}

struct Irreducible {
  BigInt order;
  Perm generator;

  bool operator<(const Irreducible& other) const {
    if (order != other.order) return order < other.order;
    for (Point point = 0; point < generator.degree(); ++point) {
      if (generator[point] != other.generator[point]) {
        return generator[point] < other.generator[point];
      }
    }
    return false;
  }
};

// A seeded member of the group, divided by the canonical one of its coset, is a uniform member of
// the closure of `x` that does not depend on `x`. At least half of those have the same closure.
absl::StatusOr<Irreducible> CanonicalGenerator(const PermGroup& group, const Perm& x,
                                               Progress& progress) {
  ASSIGN_OR_RETURN(const auto subgroup, NormalClosureOver(group, {}, {x}, progress));
  std::mt19937_64 random(group.degree());
  for (Perm scratch = x;;) {
    const Perm g = RandomMember(group, random);
    Perm representative = g;
    subgroup->Canonicalise(representative, scratch);
    Perm member = g * representative.Inverse();
    ASSIGN_OR_RETURN(const auto closure, NormalClosureOver(group, {}, {member}, progress));
    if (closure->Contains(x)) return Irreducible{subgroup->Order(), std::move(member)};
  }
}

}  // namespace

absl::Status ForEachJoinIrreducible(const PermGroup& group, absl::Span<const ChiefFactor> series,
                                    size_t limit, PermVisitor visit, Progress& progress) {
  MemoryLease lease = progress.NewLease();
  std::vector<Perm> generators;
  for (const ChiefFactor& factor : series) {
    ASSIGN_OR_RETURN(generators, Descend(group, factor, generators, limit, lease, progress));
  }
  std::vector<Irreducible> irreducibles;
  for (const Perm& x : generators) {
    ASSIGN_OR_RETURN(Irreducible irreducible, CanonicalGenerator(group, x, progress));
    irreducibles.push_back(std::move(irreducible));
  }
  std::sort(irreducibles.begin(), irreducibles.end());
  for (const Irreducible& irreducible : irreducibles) {
    ASSIGN_OR_RETURN(const bool go_on, visit(irreducible.generator));
    if (!go_on) break;
  }
  return absl::OkStatus();
}

}  // namespace invcong
