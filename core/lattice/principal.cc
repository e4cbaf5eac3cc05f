#include "core/lattice/principal.h"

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

PrincipalCongruences::PrincipalCongruences(SemigroupPtr semigroup, size_t limit, Progress& progress)
    : semigroup_(std::move(semigroup)), limit_(limit), lease_(progress.NewLease()) {}

absl::StatusOr<PrincipalCongruences> PrincipalCongruences::Find(const SemigroupPtr& semigroup,
                                                                size_t limit, Progress& progress) {
  // The principal ideals give distinct congruences.
  if (semigroup->num_d_classes() > limit) return TooManyCongruences(limit);
  PrincipalCongruences principals(semigroup, limit, progress);
  RETURN_IF_ERROR(principals.lease_.Grow(semigroup->num_d_classes() *
                                         (sizeof(SubgroupTable) + sizeof(PermGroup))));
  for (const DClassId d : semigroup->d_class_ids()) {
    const absl::Status known = CheckNormalSubgroupsAreKnown(semigroup->group(d), progress);
    if (absl::IsResourceExhausted(known)) {
      return absl::ResourceExhaustedError(absl::StrCat(
          "at the idempotent ", semigroup->kind().Format(semigroup->Idempotent(BaseOf(d))), ": ",
          known.message()));
    }
    RETURN_IF_ERROR(known);
    principals.subgroups_.emplace_back(semigroup->group(d), progress);
  }
  // From the bottom up, so that smaller congruences come first.
  for (size_t index = semigroup->num_d_classes(); index-- > 0;) {
    RETURN_IF_ERROR(principals.AddThoseAt(static_cast<DClassId>(index), progress));
  }
  return principals;
}

absl::Status PrincipalCongruences::AddThoseAt(DClassId d, Progress& progress) {
  const Element base = semigroup_->Idempotent(BaseOf(d));
  const GroupPtr& group = semigroup_->group(d);
  absl::flat_hash_set<uint32_t> closures;
  const auto add_if_new = [&](const Perm& g) -> absl::StatusOr<bool> {
    auto closure = std::make_shared<PermGroup>(PermGroup::SubgroupOf(*group));
    RETURN_IF_ERROR(closure->AddConjugates(g, *group, progress));
    if (closures.insert(subgroups_[Index(d)].NumberOf(closure)).second) {
      RETURN_IF_ERROR(Add({base, semigroup_->GroupElement(d, g)}, progress));
    }
    return true;
  };
  RETURN_IF_ERROR(ForEachNormalGenerator(group, add_if_new, progress));
  ASSIGN_OR_RETURN(const auto covered, CoveredByBase(*semigroup_, d, progress));
  for (const IdempotentId f : covered) {
    RETURN_IF_ERROR(Add({base, semigroup_->Idempotent(f)}, progress));
  }
  return absl::OkStatus();
}

absl::Status PrincipalCongruences::Add(Pair pair, Progress& progress) {
  ASSIGN_OR_RETURN(const CongruencePtr rho, Congruence::Generate(semigroup_, {pair}, progress));
  Entries entries;
  for (const DClassId d : semigroup_->d_class_ids()) {
    const uint32_t entry = rho->trace().IsLeast(d)
                               ? subgroups_[Index(d)].NumberOf(rho->normal_subgroup(d))
                               : kNotLeast;
    if (entry != SubgroupTable::kTrivial) entries.emplace_back(d, entry);
  }
  if (!known_.insert(entries).second) return absl::OkStatus();
  if (pairs_.size() == limit_) return TooManyCongruences(limit_);
  RETURN_IF_ERROR(lease_.Grow(2 * (sizeof(Pair) + pair.a.num_bytes() + sizeof(Entries) +
                                   entries.capacity() * sizeof(entries[0]))));
  pairs_.push_back(std::move(pair));
  entries_.push_back(std::move(entries));
  return absl::OkStatus();
}

absl::StatusOr<uint32_t> PrincipalCongruences::JoinEntries(DClassId d, uint32_t a, uint32_t b,
                                                           Progress& progress) {
  if (a == kNotLeast || b == kNotLeast) return kNotLeast;
  return subgroups_[Index(d)].Product(a, b, progress);
}

absl::StatusOr<bool> PrincipalCongruences::JoinInto(size_t i, Signature& signature,
                                                    Progress& progress) {
  bool changed = false;
  for (const auto& [d, entry] : entries_[i]) {
    ASSIGN_OR_RETURN(const uint32_t join, JoinEntries(d, signature[Index(d)], entry, progress));
    changed = std::exchange(signature[Index(d)], join) != join || changed;
  }
  return changed;
}

absl::StatusOr<bool> PrincipalCongruences::IsBelow(size_t i, const Signature& signature,
                                                   Progress& progress) {
  for (const auto& [d, entry] : entries_[i]) {
    ASSIGN_OR_RETURN(const uint32_t join, JoinEntries(d, signature[Index(d)], entry, progress));
    if (join != signature[Index(d)]) return false;
  }
  return true;
}

BigInt PrincipalCongruences::NumClasses(const Signature& signature) const {
  BigInt count = 0;
  for (const DClassId d : semigroup_->d_class_ids()) {
    const uint32_t entry = signature[Index(d)];
    if (entry != kNotLeast)
      count += semigroup_->d_class(d).Size() / subgroups_[Index(d)].Order(entry);
  }
  return count;
}

uint64_t PrincipalCongruences::NumTraceClasses(const Signature& signature) const {
  uint64_t count = 0;
  for (const DClassId d : semigroup_->d_class_ids()) {
    if (signature[Index(d)] != kNotLeast) count += semigroup_->d_class(d).num_idempotents;
  }
  return count;
}

}  // namespace invcong
