#include "core/lattice/lattice.h"

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "absl/container/node_hash_map.h"
#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "core/group/abelian_quotients.h"
#include "core/lattice/join_generators.h"
#include "core/lattice/principal.h"

namespace invcong {
namespace {

// The most D-classes that have one rank. They are incomparable.
size_t WidestRank(const Semigroup& semigroup) {
  size_t width = 0;
  size_t run = 0;
  uint32_t rank = 0;
  for (const DClassId d : semigroup.d_class_ids()) {
    run = std::exchange(rank, semigroup.d_class(d).rank) == semigroup.d_class(d).rank ? run + 1 : 1;
    width = std::max(width, run);
  }
  return width;
}

// Each set of incomparable D-classes gives its own ideal and congruence.
absl::Status CheckWidth(const Semigroup& semigroup, size_t limit) {
  const size_t width = WidestRank(semigroup);
  if (width < 2 || width < static_cast<size_t>(std::bit_width(limit))) return absl::OkStatus();
  return absl::ResourceExhaustedError(absl::StrCat(TooManyCongruences(limit).message(),
                                                   ": its ideals alone give at least 2^", width));
}

// Different normal subgroups of the group of a D-class give different congruences.
absl::Status CheckGroups(const Semigroup& semigroup, Counted counted, size_t limit,
                         const absl::Status& refusal, Progress& progress) {
  absl::flat_hash_set<const PermGroup*> seen;
  for (const DClassId d : semigroup.d_class_ids()) {
    const PermGroup& group = *semigroup.group(d);
    if (!seen.insert(&group).second) continue;
    ASSIGN_OR_RETURN(const bool is_past, HasAbelianQuotientPast(limit, counted, group, progress));
    if (is_past) return refusal;
  }
  return absl::OkStatus();
}

// For one more congruence after `size`. A lattice that has come a fiftieth of the way is worth a
// search for a proof that it will not fit.
absl::Status CheckRoom(size_t size, size_t limit, JoinGenerators& generators, Progress& progress) {
  bool is_past = size == limit;
  if (size == limit / 50) {
    ASSIGN_OR_RETURN(is_past, generators.FindsIndependent(std::bit_width(limit), progress));
  }
  return is_past ? TooManyCongruences(limit) : absl::OkStatus();
}

// What joining each join generator to one congruence gave.
struct Joins {
  uint32_t num_below = 0;
  std::vector<std::pair<uint32_t, uint32_t>> results;  // Which congruence, and how often.
};

}  // namespace

absl::StatusOr<Lattice> Lattice::All(const SemigroupPtr& semigroup, size_t limit,
                                     Progress& progress, const ChiefSeriesSource& source) {
  RETURN_IF_ERROR(CheckWidth(*semigroup, limit));
  RETURN_IF_ERROR(
      CheckGroups(*semigroup, Counted::kAllSubgroups, limit, TooManyCongruences(limit), progress));
  ASSIGN_OR_RETURN(auto generators, JoinGenerators::Find(semigroup, limit, source, progress));
  Signatures& algebra = generators.signatures();
  progress.Begin(Phase::kLattice, 0);
  Lattice lattice(progress);
  MemoryLease temporary = progress.NewLease();
  absl::node_hash_map<Signature, uint32_t> numbers = {{Signature(semigroup->num_d_classes()), 0}};
  std::vector<const Signature*> signatures = {&numbers.begin()->first};
  RETURN_IF_ERROR(lattice.AddMember(algebra, *signatures[0], {}));
  std::vector<Joins> joins;
  Signature join;
  for (size_t next = 0; next < signatures.size(); ++next) {
    std::map<uint32_t, uint32_t> results;
    joins.emplace_back();
    for (uint32_t i = 0; i < generators.size(); ++i) {
      RETURN_IF_ERROR(progress.Check());
      join = *signatures[next];
      ASSIGN_OR_RETURN(const bool changed, algebra.JoinInto(generators[i], join, progress));
      if (!changed) {
        ++joins.back().num_below;
        continue;
      }
      const auto [entry, is_new] = numbers.try_emplace(join, signatures.size());
      ++results[entry->second];
      if (!is_new) continue;
      RETURN_IF_ERROR(CheckRoom(signatures.size(), limit, generators, progress));
      RETURN_IF_ERROR(temporary.Grow(join.size() * sizeof(uint32_t) + 4 * sizeof(Joins)));
      signatures.push_back(&entry->first);
      std::vector<uint32_t> pairs = lattice.members_[next].pairs;
      pairs.push_back(i);
      RETURN_IF_ERROR(lattice.AddMember(algebra, join, std::move(pairs)));
      RETURN_IF_ERROR(progress.Advance(1));
    }
    RETURN_IF_ERROR(temporary.Grow(results.size() * 2 * sizeof(uint32_t)));
    joins.back().results.assign(results.begin(), results.end());
  }
  // b covers a exactly when every join generator below b but not below a joins a to give b.
  for (size_t a = 0; a < joins.size(); ++a) {
    std::vector<uint32_t>& covers = lattice.members_[a].covered_by;
    for (const auto& [b, times] : joins[a].results) {
      if (times == joins[b].num_below - joins[a].num_below) covers.push_back(b);
    }
    RETURN_IF_ERROR(lattice.lease_.Grow(covers.capacity() * sizeof(uint32_t)));
  }
  RETURN_IF_ERROR(lattice.AddPairs(generators.pairs()));
  lattice.Sort();
  return lattice;
}

absl::StatusOr<Lattice> Lattice::Minimal(const SemigroupPtr& semigroup, size_t limit,
                                         Progress& progress, const ChiefSeriesSource& source) {
  RETURN_IF_ERROR(CheckGroups(*semigroup, Counted::kCyclicSubgroups, limit,
                              TooManyCongruences(limit), progress));
  ASSIGN_OR_RETURN(auto generators, JoinGenerators::Find(semigroup, limit, source, progress));
  Signatures& algebra = generators.signatures();
  progress.Begin(Phase::kLattice, 0);
  Lattice lattice(progress);
  for (uint32_t i = 0; i < generators.size(); ++i) {
    Signature signature(semigroup->num_d_classes());
    RETURN_IF_ERROR(algebra.JoinInto(generators[i], signature, progress).status());
    bool has_one_below = false;
    for (size_t other = 0; other < generators.size() && !has_one_below; ++other) {
      RETURN_IF_ERROR(progress.Check());
      if (other == i) continue;
      has_one_below = algebra.IsBelow(generators[other], signature);
    }
    if (has_one_below) continue;
    RETURN_IF_ERROR(lattice.AddMember(algebra, signature, {i}));
    RETURN_IF_ERROR(progress.Advance(1));
  }
  RETURN_IF_ERROR(lattice.AddPairs(generators.pairs()));
  lattice.Sort();
  return lattice;
}

absl::StatusOr<Lattice> Lattice::Principal(const SemigroupPtr& semigroup, size_t limit,
                                           Progress& progress, const ChiefSeriesSource& source) {
  const auto refusal = [limit] {
    return absl::ResourceExhaustedError(absl::StrCat("the semigroup has more than ", limit,
                                                     " principal congruences, which is the limit"));
  };
  // Each base gives its own with the least idempotent, and so do any two incomparable bases.
  const size_t width = WidestRank(*semigroup);
  if (semigroup->num_d_classes() - 1 + width * (width - 1) / 2 > limit) return refusal();
  RETURN_IF_ERROR(CheckGroups(*semigroup, Counted::kCyclicSubgroups, limit, refusal(), progress));
  ASSIGN_OR_RETURN(Signatures algebra, Signatures::On(semigroup, source, progress));
  Lattice lattice(progress);
  const auto add = [&](const Signature& signature, const Pair& pair) {
    const auto number = static_cast<uint32_t>(lattice.pairs_.size());
    if (number == limit) return refusal();
    RETURN_IF_ERROR(lattice.AddPairs({pair}));
    RETURN_IF_ERROR(lattice.AddMember(algebra, signature, {number}));
    return progress.Advance(1);
  };
  const absl::Status status = ForEachPrincipalCongruence(algebra, source, limit, add, progress);
  RETURN_IF_ERROR(absl::IsOutOfRange(status) ? refusal() : status);
  lattice.Sort();
  return lattice;
}

absl::Status Lattice::AddMember(const Signatures& algebra, const Signature& signature,
                                std::vector<uint32_t> pairs) {
  RETURN_IF_ERROR(lease_.Grow(3 * sizeof(Member) + pairs.capacity() * sizeof(uint32_t)));
  members_.push_back({.num_classes = algebra.NumClasses(signature),
                      .num_trace_classes = algebra.NumTraceClasses(signature),
                      .pairs = std::move(pairs),
                      .covered_by = {}});
  return absl::OkStatus();
}

absl::Status Lattice::AddPairs(absl::Span<const Pair> pairs) {
  for (const Pair& pair : pairs) {
    RETURN_IF_ERROR(lease_.Grow(2 * (sizeof(Pair) + pair.a.num_bytes())));
    pairs_.push_back(pair);
  }
  return absl::OkStatus();
}

void Lattice::Sort() {
  std::vector<uint32_t> order(members_.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](uint32_t a, uint32_t b) {
    return members_[a].num_classes > members_[b].num_classes;
  });
  std::vector<uint32_t> position(order.size());
  for (uint32_t i = 0; i < order.size(); ++i) position[order[i]] = i;
  std::vector<Member> sorted(members_.size());
  for (size_t old = 0; old < members_.size(); ++old) {
    Member& member = sorted[position[old]] = std::move(members_[old]);
    for (uint32_t& cover : member.covered_by) cover = position[cover];
    std::sort(member.covered_by.begin(), member.covered_by.end());
  }
  members_ = std::move(sorted);
}

}  // namespace invcong
