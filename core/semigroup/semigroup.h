// The structure of a finite inverse semigroup S (I1-I4 of Elliott, Levine and Mitchell): its
// idempotents, sorted into D-classes, with one group for each. The elements are never listed: each
// is t_e^-1 g t_f for just one pair e, f of idempotents in a D-class and one g in its group.
//
// Immutable; threads may share it.

#ifndef CORE_SEMIGROUP_SEMIGROUP_H_
#define CORE_SEMIGROUP_SEMIGROUP_H_

#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "absl/types/span.h"
#include "common/big_int.h"
#include "core/base/memory.h"
#include "core/element/kind.h"
#include "core/group/perm_group.h"
#include "core/semigroup/alphabet.h"
#include "core/semigroup/idempotent_table.h"
#include "core/semigroup/ids.h"

namespace invcong {

struct DClass {
  const BigInt& num_idempotents() const { return *count; }
  BigInt Size() const { return group->Order() * *count * *count; }

  uint32_t rank = 0;
  uint32_t num_held = 0;          // The members that the table holds: all, or only the base.
  GroupPtr group;                 // The H-class of the base. D-classes may share it.
  const BigInt* count = nullptr;  // Of all its idempotents. The Semigroup sets and owns it.
};

// Adds the number of H-classes of `d` to `sum`, without a temporary.
inline void AddCells(const DClass& d, BigInt& sum) {
  mpz_addmul(sum.get_mpz_t(), d.count->get_mpz_t(), d.count->get_mpz_t());
}

// The element t_left^-1 g t_right.
struct Coordinates {
  IdempotentId left;
  Perm g;
  IdempotentId right;
};

class Semigroup {
 public:
  // `counts` has the number of idempotents of each D-class, or is empty if all are held.
  Semigroup(std::shared_ptr<const Kind> kind, Alphabet alphabet, std::vector<DClass> d_classes,
            std::vector<BigInt> counts, std::unique_ptr<const IdempotentTable> table,
            MemoryLease lease);

  const Kind& kind() const { return *kind_; }
  const std::shared_ptr<const Kind>& shared_kind() const { return kind_; }

  // Elements that generate the semigroup by products alone. If many generators were given, the
  // redundant ones may have been dropped. A part of another semigroup has no letters, and
  // generating_set.h finds generators for it.
  const Alphabet& letters() const { return alphabet_; }

  const IdempotentTable& table() const { return *table_; }

  const BigInt& size() const { return size_; }
  const BigInt& num_idempotents() const { return num_idempotents_; }

  const BigInt& num_h_classes() const { return num_h_classes_; }

  // Whether the table holds every idempotent, and how many members of D-classes it holds.
  bool is_listed() const { return is_listed_; }
  uint64_t num_held() const { return num_held_; }

  // The memory of an IdempotentId, with the labelling that it may point to.
  size_t BytesPerId() const {
    return sizeof(IdempotentId) +
           (is_listed_ ? 0 : 3 * sizeof(Labelling) + 2 * sizeof(Label) * kind_->num_points());
  }

  // Whether a pass over the held idempotents takes long enough to be shared between threads.
  static constexpr uint64_t kWorthSharing = 20'000;
  bool IsWorthSharing() const { return num_held_ >= kWorthSharing; }

  size_t num_d_classes() const { return d_classes_.size(); }
  DClassRange d_class_ids() const { return DClassRange(d_classes_.size()); }
  const DClass& d_class(DClassId d) const { return d_classes_[Index(d)]; }
  const GroupPtr& group(DClassId d) const { return d_class(d).group; }

  // Whether the group of `d` is not trivial and is also that of another D-class.
  bool SharesGroup(DClassId d) const { return shares_group_[Index(d)]; }

  // The least ideal, which is a group.
  DClassId bottom() const { return static_cast<DClassId>(d_classes_.size() - 1); }

  // Nothing if `s` is not in the semigroup. Takes two look-ups and a sift.
  std::optional<Coordinates> Locate(const Element& s) const;
  bool Contains(const Element& s) const { return Locate(s).has_value(); }

  // `x` as an element, or nothing if it is not in the semigroup.
  std::optional<Element> Member(const Literal& x) const;

  // Whether `x` is a literal of the type that the members are. Member also takes cycles for a
  // permutation, which is right only where the user means a member.
  bool IsOfItsType(const Literal& x) const { return x.index() == AnyLiteral().index(); }

  // Some member, which shows their kind.
  Literal AnyLiteral() const { return kind_->Decode(Idempotent(BaseOf(bottom()))); }

  Element ElementAt(const Coordinates& coordinates) const;
  Element Idempotent(const IdempotentId& e) const;
  Element Multiplier(const IdempotentId& e) const;
  Element GroupElement(DClassId d, const Perm& g) const;

  // The identity of the group of `d`.
  Perm IdentityPerm(DClassId d) const { return Perm(group(d)->degree()); }

 private:
  std::shared_ptr<const Kind> kind_;
  Alphabet alphabet_;
  std::vector<DClass> d_classes_;
  std::vector<bool> shares_group_;
  std::unique_ptr<const IdempotentTable> table_;
  BigInt size_;
  bool is_listed_;
  std::deque<BigInt> counts_;  // For the D-classes to point to.
  BigInt num_idempotents_;
  BigInt num_h_classes_;
  uint64_t num_held_ = 0;
  MemoryLease lease_;
};

using SemigroupPtr = std::shared_ptr<const Semigroup>;

}  // namespace invcong

#endif  // CORE_SEMIGROUP_SEMIGROUP_H_
