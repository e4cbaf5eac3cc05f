#include "core/compare/inclusion.h"

#include <map>
#include <utility>

#include "common/status_macros.h"
#include "core/derived/quotient.h"

namespace invcong {
namespace {

// The search for generators of a semilattice takes a time quadratic in their number.
constexpr size_t kMostSemilatticeGenerators = 3000;

// The largest semigroup that `semigroup` was read off.
const Semigroup& RootOf(const Semigroup& semigroup) {
  const Semigroup* root = &semigroup;
  while (root->table().Whole() != nullptr) root = root->table().Whole();
  return *root;
}

absl::StatusOr<bool> HasLettersOf(const Semigroup& s, const Semigroup& t, Progress& progress) {
  for (size_t i = 0; i < s.letters().size(); ++i) {
    RETURN_IF_ERROR(progress.Check());
    if (!Carry(s.letters()[i], s, t)) return false;
  }
  return true;
}

// The D-class of `to` that has the base of the D-class `d` of `from`.
DClassId DClassAround(DClassId d, const Semigroup& from, const Semigroup& to) {
  return DClassThere(from.Idempotent(BaseOf(d)), from, to);
}

// Conjugation by x is a homomorphism of the semilattice. So if some idempotents generate a
// subsemilattice that holds their own conjugates by each letter, and x^-1 x for each letter x, then
// that is all of E(S). Higher idempotents are taken first, which keeps the generators few.
absl::StatusOr<bool> HasSemilatticeOf(const Semigroup& s, const Semigroup& t, Progress& progress) {
  if (s.letters().size() == 0 || s.letters().size() > kMostSemilatticeGenerators) return false;
  const IdempotentTable& table = s.table();
  MemoryLease lease = progress.NewLease();
  std::multimap<DClassId, IdempotentId> pending;
  std::vector<std::pair<IdempotentId, Element>> generators;
  for (size_t i = 0; i < s.letters().size(); ++i) {
    const IdempotentId e = table.RightIdempotent(s.letters()[i]).value();
    pending.emplace(e.d_class, e);
  }
  while (!pending.empty()) {
    RETURN_IF_ERROR(progress.Check());
    const IdempotentId e = std::move(pending.extract(pending.begin()).mapped());
    Element idempotent = s.Idempotent(e);
    std::optional<Element> meet;
    for (const auto& [f, above] : generators) {
      if (table.Below(e, f)) meet = meet ? s.kind().Product(*meet, above) : above;
    }
    if (meet == idempotent) continue;
    if (generators.size() == kMostSemilatticeGenerators || !Carry(idempotent, s, t)) return false;
    RETURN_IF_ERROR(lease.Grow((s.letters().size() + 2) * 2 * s.BytesPerId()));
    for (size_t i = 0; i < s.letters().size(); ++i) {
      const IdempotentId conjugate = table.Conjugate(e, s.letters()[i]);
      pending.emplace(conjugate.d_class, conjugate);
    }
    generators.emplace_back(e, std::move(idempotent));
  }
  return true;
}

}  // namespace

std::optional<Element> Carry(const Element& s, const Semigroup& from, const Semigroup& to) {
  if (&from == &to) return s;
  if (&from.kind() != &to.kind()) return to.Member(from.kind().Decode(s));
  return to.Contains(s) ? std::optional(s) : std::nullopt;
}

DClassId DClassThere(const Element& s, const Semigroup& from, const Semigroup& to) {
  return to.table().LeftIdempotent(Carry(s, from, to).value()).value().d_class;
}

absl::StatusOr<std::optional<bool>> PlainlySubsemigroup(const Semigroup& s, const Semigroup& t,
                                                        Progress& progress) {
  if (s.size() > t.size() || s.num_idempotents() > t.num_idempotents()) return false;
  // A whole quotient is the home itself.
  if (&RootOf(t) == &t && CongruenceOfKind(t.kind()) != nullptr) return true;
  for (const Semigroup* above = &s; above != nullptr; above = above->table().Whole()) {
    if (above == &t) return true;
    if (above->letters().size() == 0 || above->size() > t.size()) continue;
    ASSIGN_OR_RETURN(const bool inside, HasLettersOf(*above, t, progress));
    if (inside || above == &s) return inside;
  }
  return std::nullopt;
}

absl::StatusOr<const Semigroup*> Inclusion::Ambient() {
  if (ambient_) return *ambient_;
  const Semigroup& first = RootOf(s_);
  const Semigroup& second = RootOf(t_);
  ASSIGN_OR_RETURN(const auto upwards, PlainlySubsemigroup(first, second, progress_));
  if (upwards == true) return ambient_.emplace(&second);
  ASSIGN_OR_RETURN(const auto downwards, PlainlySubsemigroup(second, first, progress_));
  return ambient_.emplace(downwards == true ? &first : nullptr);
}

// In the ambient semigroup, the D-classes of x in S and in T lie in one D-class. If that of T is
// all of it, then it contains that of S.
absl::StatusOr<bool> Inclusion::HasDClass(const Element& x) {
  ASSIGN_OR_RETURN(const Semigroup* ambient, Ambient());
  return ambient != nullptr && t_.d_class(DClassThere(x, s_, t_)).Size() ==
                                   ambient->d_class(DClassThere(x, s_, *ambient)).Size();
}

absl::StatusOr<bool> Inclusion::HasIdempotentsOf(DClassId d) {
  ASSIGN_OR_RETURN(const Semigroup* ambient, Ambient());
  if (ambient != nullptr) {
    if (idempotents_of_t_.empty()) {
      std::vector<BigInt> counts(ambient->num_d_classes());
      for (const DClassId own : t_.d_class_ids()) {
        RETURN_IF_ERROR(progress_.Check());
        counts[Index(DClassAround(own, t_, *ambient))] += t_.d_class(own).num_idempotents();
      }
      idempotents_of_t_ = std::move(counts);
    }
    const DClassId around = DClassAround(d, s_, *ambient);
    if (idempotents_of_t_[Index(around)] == ambient->d_class(around).num_idempotents()) return true;
  }
  if (!has_all_idempotents_) {
    ASSIGN_OR_RETURN(has_all_idempotents_, HasSemilatticeOf(RootOf(s_), t_, progress_));
  }
  return has_all_idempotents_.value();
}

}  // namespace invcong
