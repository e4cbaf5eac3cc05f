#include "core/compare/relations.h"

#include <optional>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "core/compare/containment.h"
#include "core/compare/inclusion.h"
#include "core/congruence/operations.h"
#include "core/congruence/transfer.h"
#include "core/semigroup/member_walk.h"

namespace invcong {
namespace {

// Whether the members `a` and `b` of `semigroup` are in that of `sigma`, and are related there.
bool Relates(const Congruence& sigma, const Semigroup& semigroup, const Element& a,
             const Element& b) {
  const std::optional<Element> first = Carry(a, semigroup, sigma.semigroup());
  const std::optional<Element> second = Carry(b, semigroup, sigma.semigroup());
  return first && second && sigma.Contains(*first, *second);
}

// If S lies in T then sigma restricts to a congruence on S, so pairs that generate are enough. For
// the trace these are the pairs of the D-classes that are not least.
absl::StatusOr<bool> HasGeneratingPairs(const PairSet& a, const Congruence& sigma,
                                        Progress& progress) {
  const Semigroup& semigroup = a.rho->semigroup();
  for (const DClassId d : semigroup.d_class_ids()) {
    if (a.only_trace && a.rho->trace().IsLeast(d)) continue;
    for (const Pair& pair : GeneratingPairsAt(*a.rho, d)) {
      RETURN_IF_ERROR(progress.Check());
      if (!Relates(sigma, semigroup, pair.a, pair.b)) return false;
    }
  }
  return true;
}

absl::StatusOr<bool> HasIdempotents(const SemigroupPtr& s, const SemigroupPtr& t,
                                    Progress& progress) {
  if (s->num_idempotents() > t->num_idempotents()) return false;
  ASSIGN_OR_RETURN(const ElementSet idempotents, AllIdempotents(s, progress));
  return IsWithin(Subset(Subset::Sort::kIdempotents, s), idempotents, Subset(Subset::Sort::kAll, t),
                  progress);
}

// For the case that S does not lie in T.
absl::StatusOr<bool> HasTrace(const CongruencePtr& rho, const Congruence& sigma,
                              Progress& progress) {
  const SemigroupPtr& s = rho->shared_semigroup();
  const SemigroupPtr& t = sigma.shared_semigroup();
  ASSIGN_OR_RETURN(const bool has_idempotents, HasIdempotents(s, t, progress));
  if (!has_idempotents) return false;
  if (sigma.trace().num_classes() == 1) return true;
  // A T that lies in S has the same idempotents now, so rho has the same trace on it.
  ASSIGN_OR_RETURN(const bool is_above, IsSubsemigroup(t, s, progress));
  if (is_above) {
    ASSIGN_OR_RETURN(const CongruencePtr on_t, Restriction(*rho, t, progress));
    return HasGeneratingPairs({.rho = on_t, .only_trace = true}, sigma, progress);
  }
  ASSIGN_OR_RETURN(const bool has_bases,
                   HasGeneratingPairs({.rho = rho, .only_trace = true}, sigma, progress));
  if (!has_bases) return false;
  RETURN_IF_ERROR(CheckComparable(s->num_idempotents() - rho->trace().num_classes()));
  bool holds = true;
  const auto check = [&](const IdempotentId& e) {
    holds = Relates(sigma, *s, s->Idempotent(e), s->Idempotent(rho->trace().Least(e)));
    return holds ? absl::OkStatus() : absl::AbortedError("a pair is missing");
  };
  for (const DClassId d : s->d_class_ids()) {
    if (rho->trace().IsLeast(d)) continue;
    const absl::Status status = ForEachMember(*s, d, check, progress);
    if (!holds) return false;
    RETURN_IF_ERROR(status);
  }
  return true;
}

const BigInt& NumMembers(const PairSet& set) {
  return set.only_trace ? set.rho->semigroup().num_idempotents() : set.rho->semigroup().size();
}

const BigInt& NumBlocks(const PairSet& set) {
  return set.only_trace ? set.rho->trace().num_classes() : set.rho->num_classes();
}

}  // namespace

absl::StatusOr<bool> IsWithin(const PairSet& a, const PairSet& b, Progress& progress) {
  const Semigroup& s = a.rho->semigroup();
  if (!a.only_trace && b.only_trace && s.size() != s.num_idempotents()) return false;
  if (!a.only_trace && &s == &b.rho->semigroup()) return IsContained(*a.rho, *b.rho, progress);
  absl::StatusOr<bool> inside =
      IsSubsemigroup(a.rho->shared_semigroup(), b.rho->shared_semigroup(), progress);
  if (inside.value_or(false)) return HasGeneratingPairs(a, *b.rho, progress);
  if (!a.only_trace) return inside;
  return HasTrace(a.rho, *b.rho, progress);
}

// Of two partitions of one set with as many blocks, one that refines the other is the same.
absl::StatusOr<bool> AreEqual(const PairSet& a, const PairSet& b, Progress& progress) {
  if (NumMembers(a) != NumMembers(b) || NumBlocks(a) != NumBlocks(b)) return false;
  return IsWithin(a, b, progress);
}

absl::StatusOr<bool> IsKernelOf(const CongruencePtr& rho, const SemigroupPtr& semigroup,
                                Progress& progress) {
  ASSIGN_OR_RETURN(const ClassesPtr classes, Classes::Of(rho, progress));
  ASSIGN_OR_RETURN(const ElementSet kernel, classes->Kernel(progress));
  if (kernel.size() != semigroup->size()) return false;
  return IsWithin(Subset(Subset::Sort::kKernel, rho), kernel, Subset(Subset::Sort::kAll, semigroup),
                  progress);
}

absl::StatusOr<CongruencePtr> RestrictTo(const CongruencePtr& rho, const SemigroupPtr& part,
                                         Progress& progress) {
  if (part == rho->shared_semigroup()) return rho;
  ASSIGN_OR_RETURN(const bool inside, IsSubsemigroup(part, rho->shared_semigroup(), progress));
  if (inside) return Restriction(*rho, part, progress);
  ASSIGN_OR_RETURN(const std::optional<Element> outsider,
                   FindOutsider(part, rho->shared_semigroup(), progress));
  return Refusal(Reason::kNotASubsemigroup,
                 "it is not a subsemigroup of that of the congruence, which lacks " +
                     part->kind().Format(outsider.value()));
}

absl::Status DifferentSemigroups() {
  return Refusal(Reason::kDifferentSemigroups, "the congruences are on different semigroups");
}

absl::StatusOr<CongruencePtr> MoveTo(const CongruencePtr& rho, const SemigroupPtr& semigroup,
                                     Progress& progress) {
  if (semigroup == rho->shared_semigroup()) return rho;
  if (semigroup->size() != rho->semigroup().size()) return DifferentSemigroups();
  ASSIGN_OR_RETURN(const bool inside, IsSubsemigroup(semigroup, rho->shared_semigroup(), progress));
  if (!inside) return DifferentSemigroups();
  return Restriction(*rho, semigroup, progress);
}

absl::StatusOr<TraceSource> MoveTraceTo(const CongruencePtr& rho, const SemigroupPtr& semigroup,
                                        MemoryLease& lease, Progress& progress) {
  const SemigroupPtr& own = rho->shared_semigroup();
  if (semigroup == own) return rho;
  if (semigroup->num_idempotents() != own->num_idempotents()) return DifferentSemigroups();
  ASSIGN_OR_RETURN(const bool inside, IsSubsemigroup(semigroup, own, progress));
  if (inside) return Restriction(*rho, semigroup, progress);
  RETURN_IF_ERROR(CheckListable(*own, own->num_idempotents(), "checking a kernel and a trace"));
  RETURN_IF_ERROR(
      lease.Grow(4 * own->num_idempotents().get_ui() *
                 (own->BytesPerId() + semigroup->kind().Identity().num_bytes() + sizeof(Element))));
  std::vector<std::vector<Element>> blocks;
  absl::flat_hash_map<IdempotentId, size_t> block_of_least;
  const auto place = [&](const IdempotentId& e) {
    std::optional<Element> there = Carry(own->Idempotent(e), *own, *semigroup);
    if (!there) return DifferentSemigroups();
    const auto [block, is_new] = block_of_least.try_emplace(rho->trace().Least(e), blocks.size());
    if (is_new) blocks.emplace_back();
    blocks[block->second].push_back(*std::move(there));
    return absl::OkStatus();
  };
  for (const DClassId d : own->d_class_ids()) {
    RETURN_IF_ERROR(ForEachMember(*own, d, place, progress));
  }
  return blocks;
}

}  // namespace invcong
