#include "core/compare/containment.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "core/compare/inclusion.h"
#include "core/compare/relations.h"
#include "core/congruence/fibre.h"
#include "core/congruence/operations.h"
#include "core/congruence/transfer.h"

namespace invcong {
namespace {

using Sort = Subset::Sort;

// So many members are tested before it is asked whether all of them can be.
constexpr uint32_t kNumSamples = 16;

bool IsClassOfCongruence(const Subset& set) {
  return set.sort() == Sort::kClass || set.sort() == Sort::kTraceClass;
}

// Tests the set A, a subset of S, against the set B, a subset of T, one rectangle of A at a time.
//
// Unless B is a set of representatives, it holds x y^-1 z whenever it holds x, y and z with x L y
// and y R z. So a rectangle lies in B if its first cell does, and one member of each other cell of
// its first row and column. Where those are many, the structure usually shows that the second row
// and the second column are enough.
class Containment {
 public:
  Containment(const Subset& a, const Subset& b, Progress& progress)
      : a_(a),
        b_(b),
        s_(a.semigroup()),
        t_(b.semigroup()),
        progress_(progress),
        inclusion_(s_, t_, progress),
        rows_(s_),
        columns_(s_) {}

  absl::StatusOr<bool> Holds(const ElementSet& elements, uint64_t limit) {
    MemoryLease lease = progress_.NewLease();
    RETURN_IF_ERROR(lease.Grow(2 * elements.cursor_bytes()));
    ASSIGN_OR_RETURN(const auto inside, PlainlySubsemigroup(s_, t_, progress_));
    s_in_t_ = inside == true;
    ASSIGN_OR_RETURN(const bool holds_so_far, HasSheets(elements));
    if (!holds_so_far || put_off_ == 0) return holds_so_far;
    RETURN_IF_ERROR(CheckComparable(put_off_, limit));
    is_thorough_ = true;
    return HasSheets(elements);
  }

  // After a false answer for a whole semigroup A, a member of it that B lacks.
  const std::optional<Element>& outsider() const { return outsider_; }

 private:
  bool Has(const Element& x) {
    const std::optional<Element> there = Carry(x, s_, t_);
    if (there && b_.Contains(*there)) return true;
    outsider_ = x;
    return false;
  }

  // Whether B has only some of the elements of each cell of the D-class of `x`, a member of B, and
  // those form no coset.
  bool IsTransversalAt(const Element& x) const {
    return b_.sort() == Sort::kRepresentatives &&
           !b_.congruence()->normal_subgroup(DClassThere(x, s_, t_))->IsTrivial();
  }

  // The first pass only counts the members that must be tested one by one, since a later rectangle
  // may still show that the answer is no, and since they may be too many.
  bool CanGoThrough(const BigInt& count) {
    put_off_ += count;
    return is_thorough_;
  }

  absl::StatusOr<bool> HasSheets(const ElementSet& elements) {
    for (const Sheet& sheet : elements.sheets()) {
      for (size_t i = 0; i < sheet.num_rectangles(); ++i) {
        ASSIGN_OR_RETURN(const bool holds, HasRectangle(sheet, sheet.rectangle(i)));
        if (!holds) return false;
      }
    }
    return true;
  }

  absl::StatusOr<bool> HasEachElement(const Sheet& sheet) {
    ElementSet set(a_.shared_semigroup(), nullptr, progress_);
    RETURN_IF_ERROR(set.Add(sheet));
    ElementSet::Cursor cursor(set, 0);
    for (uint64_t count = 0; const Element* x = cursor.Next(); ++count) {
      RETURN_IF_ERROR(progress_.Check());
      if (!Has(*x)) return false;
      if (count == kNumSamples && !CanGoThrough(set.size())) break;
    }
    return true;
  }

  absl::StatusOr<bool> HasCell(const Sheet& sheet, const IdempotentId& e, const IdempotentId& f) {
    RETURN_IF_ERROR(progress_.Check());
    const Element first = sheet.MemberOfCell(e, f);
    if (!Has(first)) return false;
    if (sheet.ElementsPerCell() == 1) return true;
    if (!IsTransversalAt(first)) {
      const Perm shift = s_.Locate(first).value().g;
      const auto has_multiple = [&](const Perm& g) {
        return Has(s_.ElementAt({.left = e, .g = g * shift, .right = f}));
      };
      if (std::ranges::all_of(sheet.group()->generators(), has_multiple)) return true;
      if (!sheet.is_transversal()) return false;
    } else if (&s_ == &t_ && sheet.is_transversal() &&
               HasSameSubgroup(*sheet.normal(), sheet.d_class())) {
      return true;
    }
    return HasEachElement(Sheet(s_, sheet.d_class(), Sheet::Cell{e, f}, sheet.contents()));
  }

  bool HasSameSubgroup(const PermGroup& normal, DClassId d) const {
    const PermGroup& other = *b_.congruence()->normal_subgroup(d);
    return normal.Order() == other.Order() &&
           std::ranges::all_of(normal.generators(),
                               [&](const Perm& g) { return other.Contains(g); });
  }

  absl::StatusOr<bool> HasRectangle(const Sheet& sheet, const Rectangle& rectangle) {
    const IdempotentId e = rectangle.rows.At(0, rows_);
    const IdempotentId f = rectangle.columns.At(0, columns_);
    ASSIGN_OR_RETURN(const bool has_corner, HasCell(sheet, e, f));
    if (!has_corner) return false;
    const BigInt num_rows = rectangle.rows.size();
    const BigInt num_columns = rectangle.columns.size();
    const BigInt length = std::max(num_rows, num_columns);
    if (length == 1) return true;
    const Element corner = sheet.MemberOfCell(e, f);
    const bool is_transversal = IsTransversalAt(corner);
    // In one semigroup, both sets then have the same members of the group in all their cells.
    if (is_transversal && &s_ == &t_ && sheet.shift() == nullptr) return true;
    if (is_transversal && !sheet.is_diagonal()) return HasEachElement(sheet);

    const auto has_place = [&](const BigInt& place) -> absl::StatusOr<bool> {
      if (sheet.is_diagonal()) {
        const IdempotentId next = rectangle.rows.At(place, rows_);
        return HasCell(sheet, next, next);
      }
      RETURN_IF_ERROR(progress_.Check());
      return (place >= num_rows || Has(sheet.MemberOfCell(rectangle.rows.At(place, rows_), f))) &&
             (place >= num_columns ||
              Has(sheet.MemberOfCell(e, rectangle.columns.At(place, columns_))));
    };
    const auto has_every = [&](const BigInt& step) -> absl::StatusOr<bool> {
      for (BigInt place = 1; place < length; place += step) {
        ASSIGN_OR_RETURN(const bool holds, has_place(place));
        if (!holds) return false;
      }
      return true;
    };
    ASSIGN_OR_RETURN(bool holds, has_place(1));
    if (!holds || length == 2) return holds;
    ASSIGN_OR_RETURN(holds, RestFollows(sheet, corner));
    if (holds) return true;
    if (length > kNumSamples) {
      ASSIGN_OR_RETURN(holds, has_every(length / kNumSamples));
      if (!holds || !CanGoThrough(length)) return holds;
    }
    return has_every(1);
  }

  // Whether a rectangle is known to lie in B, given that its first cell does, and a member of its
  // second row and of its second column.
  absl::StatusOr<bool> RestFollows(const Sheet& sheet, const Element& corner) {
    const DClassId d = sheet.d_class();
    const bool only_idempotents = sheet.is_diagonal() && sheet.ElementsPerCell() == 1;
    if (!s_in_t_) {
      ASSIGN_OR_RETURN(const bool has_d_class, inclusion_.HasDClass(corner));
      if (!has_d_class) {
        const bool b_is_full = b_.sort() == Sort::kAll || b_.sort() == Sort::kIdempotents ||
                               b_.sort() == Sort::kKernel;
        return only_idempotents && b_is_full ? inclusion_.HasIdempotentsOf(d) : false;
      }
    }
    // From here on, the whole D-class is in T.
    if (b_.sort() == Sort::kRepresentatives) return only_idempotents || !IsTransversalAt(corner);
    if (!b_.NeedsClasses()) return true;
    // A kernel is closed under conjugation, and its members in a rectangle are all congruent.
    if (b_.sort() == Sort::kKernel && sheet.is_diagonal()) return true;
    return IsInOneClass(sheet, corner);
  }

  // Whether the congruence of B is known to relate all members of a rectangle. If A is made of the
  // classes of a congruence, the rectangle lies in one of those, and it is enough that the meet of
  // the two congruences does not cut it.
  absl::StatusOr<bool> IsInOneClass(const Sheet& sheet, const Element& corner) {
    if (sigma_ == nullptr) RETURN_IF_ERROR(BringCongruencesTogether());
    const DClassId d = s_in_t_ ? sheet.d_class() : DClassThere(corner, s_, t_);
    if (Fibre::HasSeveralFloors(*sigma_, d)) return false;
    if (sheet.is_diagonal()) return true;
    if (meet_ == nullptr) {
      ASSIGN_OR_RETURN(meet_, rho_ != nullptr ? Meet(*rho_, *sigma_, progress_) : sigma_);
    }
    if (Fibre::HasSeveralFloors(*meet_, d)) return false;
    ASSIGN_OR_RETURN(const auto fibre, Fibre::Make(*meet_, d, progress_));
    const GroupPtr& cell = rho_ != nullptr ? sheet.group() : meet_->semigroup().group(d);
    return fibre->is_one_bucket() && fibre->kernel()->Order() == cell->Order();
  }

  absl::Status BringCongruencesTogether() {
    sigma_ = b_.congruence();
    rho_ = a_.NeedsClasses() ? a_.congruence() : nullptr;
    if (&s_ != &t_ && s_in_t_) {
      ASSIGN_OR_RETURN(sigma_, Restriction(*sigma_, a_.shared_semigroup(), progress_));
    } else if (&s_ != &t_ && rho_ != nullptr) {
      ASSIGN_OR_RETURN(const auto t_in_s, PlainlySubsemigroup(t_, s_, progress_));
      ASSIGN_OR_RETURN(rho_, t_in_s == true ? Restriction(*rho_, b_.shared_semigroup(), progress_)
                                            : CongruencePtr());
    }
    return absl::OkStatus();
  }

  const Subset& a_;
  const Subset& b_;
  const Semigroup& s_;
  const Semigroup& t_;
  Progress& progress_;
  Inclusion inclusion_;
  MemberWalk rows_;
  MemberWalk columns_;
  bool s_in_t_ = false;  // Whether that is known.
  // The congruences of A and of B, and their meet, once they are needed. They are on S if that is
  // known to lie in T, and otherwise on T. The first stays null if it cannot be brought there.
  CongruencePtr rho_;
  CongruencePtr sigma_;
  CongruencePtr meet_;
  BigInt put_off_ = 0;
  bool is_thorough_ = false;  // Whether this is the second pass.
  std::optional<Element> outsider_;
};

}  // namespace

absl::StatusOr<std::optional<bool>> PlainlyWithin(const Subset& a, const Subset& b,
                                                  Progress& progress) {
  if (a.member()) {
    const std::optional<Element> there = Carry(*a.member(), a.semigroup(), b.semigroup());
    if (!there || !b.Contains(*there)) return false;
  }
  ASSIGN_OR_RETURN(const std::optional<bool> inside,
                   PlainlySubsemigroup(a.semigroup(), b.semigroup(), progress));
  if (a.sort() == Sort::kAll && inside == false) return false;
  if (inside != true) return std::nullopt;
  if (b.sort() == Sort::kAll) return true;
  if (a.IsOfIdempotents() && (b.sort() == Sort::kIdempotents || b.sort() == Sort::kKernel)) {
    return true;
  }
  // A larger congruence has a larger kernel and larger classes, and a class that meets the kernel
  // lies in it.
  const bool grows = b.sort() == Sort::kKernel ? a.NeedsClasses()
                                               : IsClassOfCongruence(a) && IsClassOfCongruence(b) &&
                                                     (a.IsOfIdempotents() || !b.IsOfIdempotents());
  if (!grows) return std::nullopt;
  ASSIGN_OR_RETURN(const bool is_finer, IsWithin(PairSet{a.congruence(), a.IsOfIdempotents()},
                                                 PairSet{b.congruence()}, progress));
  return is_finer ? std::optional(true) : std::nullopt;
}

absl::StatusOr<bool> IsWithin(const Subset& a, const ElementSet& elements, const Subset& b,
                              Progress& progress, uint64_t limit) {
  if (elements.size() > b.semigroup().size()) return false;
  return Containment(a, b, progress).Holds(elements, limit);
}

absl::StatusOr<bool> IsSubsemigroup(const SemigroupPtr& s, const SemigroupPtr& t,
                                    Progress& progress) {
  ASSIGN_OR_RETURN(const std::optional<bool> inside, PlainlySubsemigroup(*s, *t, progress));
  if (inside) return *inside;
  ASSIGN_OR_RETURN(const std::optional<Element> outsider, FindOutsider(s, t, progress));
  return !outsider;
}

absl::StatusOr<std::optional<Element>> FindOutsider(const SemigroupPtr& s, const SemigroupPtr& t,
                                                    Progress& progress) {
  for (size_t i = 0; i < s->letters().size(); ++i) {
    RETURN_IF_ERROR(progress.Check());
    if (!Carry(s->letters()[i], *s, *t)) return s->letters()[i];
  }
  const Subset a(Sort::kAll, s);
  const Subset b(Sort::kAll, t);
  ASSIGN_OR_RETURN(const ElementSet elements, AllElements(s, progress));
  Containment containment(a, b, progress);
  ASSIGN_OR_RETURN(const bool holds, containment.Holds(elements, kMostCompared));
  return holds ? std::nullopt : containment.outsider();
}

absl::Status CheckComparable(const BigInt& count, uint64_t limit) {
  if (count <= limit) return absl::OkStatus();
  return absl::ResourceExhaustedError(
      absl::StrCat("the structure of these two sets does not show how they compare, and ",
                   count.get_str(), " members would have to be tested, but the limit is ", limit));
}

}  // namespace invcong
