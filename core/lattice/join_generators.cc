#include "core/lattice/join_generators.h"

#include <memory>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "core/group/normal_generators.h"
#include "core/semigroup/order.h"

namespace invcong {

absl::Status TooManyCongruences(size_t limit) {
  return absl::ResourceExhaustedError(absl::StrCat(
      "the semigroup has more than ", limit, " congruences, which is the limit for a lattice"));
}

JoinGenerators::JoinGenerators(Signatures signatures, size_t limit, Progress& progress)
    : signatures_(std::move(signatures)), limit_(limit), lease_(progress.NewLease()) {}

absl::StatusOr<JoinGenerators> JoinGenerators::Find(const SemigroupPtr& semigroup, size_t limit,
                                                    const ChiefSeriesSource& source,
                                                    Progress& progress) {
  // The principal ideals give distinct congruences.
  if (semigroup->num_d_classes() > limit) return TooManyCongruences(limit);
  ASSIGN_OR_RETURN(Signatures signatures, Signatures::On(semigroup, source, progress));
  JoinGenerators generators(std::move(signatures), limit, progress);
  // From the bottom up, so that smaller congruences come first.
  for (size_t index = semigroup->num_d_classes(); index-- > 0;) {
    RETURN_IF_ERROR(generators.AddThoseAt(static_cast<DClassId>(index), source, progress));
  }
  return generators;
}

// Greedily, each round over the join of the last.
absl::StatusOr<bool> JoinGenerators::FindsIndependent(size_t count, Progress& progress) {
  struct Chosen {
    const SparseSignature* generator;
    Signature others;  // Their join.
  };
  Signature join(signatures_.semigroup().num_d_classes());
  MemoryLease lease = progress.NewLease();
  RETURN_IF_ERROR(lease.Grow(2 * count * join.size() * sizeof(join[0])));
  while (true) {
    std::vector<Chosen> chosen;
    for (const SparseSignature& generator : entries_) {
      RETURN_IF_ERROR(progress.Check());
      if (signatures_.IsBelow(generator, join)) continue;
      std::vector<Chosen> more;
      for (Chosen old : chosen) {
        RETURN_IF_ERROR(signatures_.JoinInto(generator, old.others, progress).status());
        if (signatures_.IsBelow(*old.generator, old.others)) break;
        more.push_back(std::move(old));
      }
      if (more.size() < chosen.size()) continue;
      chosen = std::move(more);
      chosen.push_back({&generator, join});
      if (chosen.size() == count) return true;
      RETURN_IF_ERROR(signatures_.JoinInto(generator, join, progress).status());
    }
    if (chosen.empty()) return false;
  }
}

absl::Status JoinGenerators::AddThoseAt(DClassId d, const ChiefSeriesSource& source,
                                        Progress& progress) {
  const Semigroup& semigroup = signatures_.semigroup();
  const Element base = semigroup.Idempotent(BaseOf(d));
  const GroupPtr& group = semigroup.group(d);
  absl::flat_hash_set<uint32_t> closures;
  const auto add_if_new = [&](const Perm& g) -> absl::StatusOr<bool> {
    auto closure = std::make_shared<PermGroup>(PermGroup::SubgroupOf(*group));
    RETURN_IF_ERROR(closure->AddConjugates(g, *group, progress));
    if (closures.insert(signatures_.subgroups(d).NumberOf(closure)).second) {
      RETURN_IF_ERROR(Add({base, semigroup.GroupElement(d, g)}, progress));
    }
    return true;
  };
  const absl::Status status = ForEachNormalGenerator(group, source, limit_, add_if_new, progress);
  RETURN_IF_ERROR(absl::IsOutOfRange(status) ? TooManyCongruences(limit_) : status);
  ASSIGN_OR_RETURN(const auto covered, CoveredByBase(semigroup, d, progress));
  for (const IdempotentId& f : covered) {
    RETURN_IF_ERROR(Add({base, semigroup.Idempotent(f)}, progress));
  }
  return absl::OkStatus();
}

absl::Status JoinGenerators::Add(Pair pair, Progress& progress) {
  ASSIGN_OR_RETURN(SparseSignature entries, signatures_.Generate(pair, progress));
  if (!known_.insert(entries).second) return absl::OkStatus();
  if (pairs_.size() == limit_) return TooManyCongruences(limit_);
  RETURN_IF_ERROR(lease_.Grow(2 * (sizeof(Pair) + pair.a.num_bytes() + sizeof(SparseSignature) +
                                   entries.capacity() * sizeof(entries[0]))));
  pairs_.push_back(std::move(pair));
  entries_.push_back(std::move(entries));
  return absl::OkStatus();
}

}  // namespace invcong
