#include "core/lattice/signatures.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "core/group/normal_generators.h"

namespace invcong {

absl::StatusOr<Signatures> Signatures::On(const SemigroupPtr& semigroup,
                                          const ChiefSeriesSource& source, Progress& progress) {
  Signatures signatures(semigroup, progress);
  RETURN_IF_ERROR(signatures.lease_.Grow(semigroup->num_d_classes() *
                                         (sizeof(SubgroupTable) + sizeof(PermGroup))));
  for (const DClassId d : semigroup->d_class_ids()) {
    const absl::Status known = CheckNormalSubgroupsAreKnown(semigroup->group(d), source, progress);
    if (absl::IsResourceExhausted(known) && !IsOutOfMemory(known)) {
      return absl::ResourceExhaustedError(absl::StrCat(
          "at the idempotent ", semigroup->kind().Format(semigroup->Idempotent(BaseOf(d))), ": ",
          known.message()));
    }
    RETURN_IF_ERROR(known);
    signatures.subgroups_.emplace_back(semigroup->group(d), progress);
  }
  return signatures;
}

absl::StatusOr<SparseSignature> Signatures::Generate(const Pair& pair, Progress& progress) {
  ASSIGN_OR_RETURN(const CongruencePtr rho, Congruence::Generate(semigroup_, {pair}, progress));
  SparseSignature entries;
  for (const DClassId d : semigroup_->d_class_ids()) {
    const uint32_t entry = rho->trace().IsLeast(d)
                               ? subgroups_[Index(d)].NumberOf(rho->normal_subgroup(d))
                               : kNotLeast;
    if (entry != SubgroupTable::kTrivial) entries.emplace_back(d, entry);
  }
  return entries;
}

absl::StatusOr<uint32_t> Signatures::JoinEntries(DClassId d, uint32_t a, uint32_t b,
                                                 Progress& progress) {
  if (a == kNotLeast || b == kNotLeast) return kNotLeast;
  return subgroups_[Index(d)].Product(a, b, progress);
}

absl::StatusOr<bool> Signatures::JoinInto(const SparseSignature& part, Signature& signature,
                                          Progress& progress) {
  bool changed = false;
  for (const auto& [d, entry] : part) {
    ASSIGN_OR_RETURN(const uint32_t join, JoinEntries(d, signature[Index(d)], entry, progress));
    changed = std::exchange(signature[Index(d)], join) != join || changed;
  }
  return changed;
}

absl::StatusOr<bool> Signatures::JoinInto(const Signature& part, Signature& signature,
                                          Progress& progress) {
  bool changed = false;
  for (const DClassId d : semigroup_->d_class_ids()) {
    uint32_t& entry = signature[Index(d)];
    if (part[Index(d)] == SubgroupTable::kTrivial || part[Index(d)] == entry) continue;
    ASSIGN_OR_RETURN(const uint32_t join, JoinEntries(d, entry, part[Index(d)], progress));
    changed = std::exchange(entry, join) != join || changed;
  }
  return changed;
}

bool Signatures::IsBelow(const SparseSignature& part, const Signature& signature) const {
  return std::all_of(part.begin(), part.end(), [&](const auto& entry) {
    const size_t d = Index(entry.first);
    return signature[d] == kNotLeast ||
           (entry.second != kNotLeast && subgroups_[d].Contains(signature[d], entry.second));
  });
}

BigInt Signatures::NumClasses(const Signature& signature) const {
  BigInt count = 0;
  for (const DClassId d : semigroup_->d_class_ids()) {
    const uint32_t entry = signature[Index(d)];
    if (entry != kNotLeast)
      count += semigroup_->d_class(d).Size() / subgroups_[Index(d)].Order(entry);
  }
  return count;
}

BigInt Signatures::NumTraceClasses(const Signature& signature) const {
  BigInt count = 0;
  for (const DClassId d : semigroup_->d_class_ids()) {
    if (signature[Index(d)] != kNotLeast) count += semigroup_->d_class(d).num_idempotents();
  }
  return count;
}

}  // namespace invcong
