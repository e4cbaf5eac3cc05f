// The table of some D-classes, or parts of D-classes, of another semigroup, its parent. Elements
// are the parent's, and every question is passed on to it. A D-class that is taken whole costs a
// few bytes however large it is.

#ifndef CORE_DERIVED_PART_TABLE_H_
#define CORE_DERIVED_PART_TABLE_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

class PartTable : public IdempotentTable, private CoverSource {
 public:
  PartTable(SemigroupPtr parent, Progress& progress);

  // The most bytes that AddBase or AddMember takes for an idempotent, apart from its h.
  static size_t BytesPerMember(const Semigroup& parent);

  // D-classes must be added in the order of the parent's. This adds the whole of the parent's `d`.
  // `group` is the parent's group, or for a quotient a factor group of it.
  absl::Status AddWhole(DClassId d, GroupPtr group);

  // For part of a D-class: its base with a subgroup, in the parent's coordinates, and then each
  // other member f, with an h such that t_base^-1 h t_f belongs to it.
  absl::Status AddBase(const IdempotentId& e, GroupPtr subgroup);
  absl::Status AddMember(const IdempotentId& f, const Perm& h);

  // Makes the semigroup, once all its D-classes have been added to `table`.
  static absl::StatusOr<SemigroupPtr> Finish(std::unique_ptr<PartTable> table,
                                             std::shared_ptr<const Kind> kind, Alphabet alphabet,
                                             Progress& progress);

  std::optional<IdempotentId> LeftIdempotent(const Element& s) const final;
  std::optional<IdempotentId> RightIdempotent(const Element& s) const final;
  IdempotentId Conjugate(const IdempotentId& e, const Element& s) const final;
  bool Below(const IdempotentId& e, const IdempotentId& f) const final;
  uint32_t NextBelow(DClassId d, uint32_t begin, uint32_t end, const IdempotentId& f) const final;
  bool GroupPart(const IdempotentId& e, const Element& s, const IdempotentId& f,
                 Perm& out) const override;
  void Assemble(const IdempotentId& e, const Perm& g, const IdempotentId& f,
                Element& out) const override;
  void Multiplier(const IdempotentId& e, Element& out) const final;
  absl::StatusOr<std::vector<IdempotentId>> Covers(DClassId d, Progress& progress) const final;
  std::unique_ptr<Numbering> Number(DClassId d) const final;
  size_t NumberingBytes() const final { return table_.NumberingBytes(); }
  WayDown way_down() const final { return ByCovers{this}; }
  Origin origin() const override { return PartOf{parent_.get()}; }

 protected:
  const Semigroup& parent() const { return *parent_; }
  DClassId ParentOf(DClassId d) const { return parts_[Index(d)].in_parent; }

  // The idempotent of the parent that stands for `e`, a product of those that are here.
  virtual IdempotentId Normalised(IdempotentId e) const { return e; }

 private:
  class PartNumbering;

  static constexpr uint32_t kNone = UINT32_MAX;

  struct Part {
    DClassId in_parent;
    uint32_t first_member;  // In members_, or kNone if it is whole.
  };

  struct Member {
    IdempotentId in_parent;
    uint32_t shift;  // In shifts_, or kNone for the identity.
  };

  const Member* MemberOf(const IdempotentId& e) const;
  const Perm* ShiftOf(const IdempotentId& e) const;
  IdempotentId Up(const IdempotentId& e) const;
  std::optional<IdempotentId> Down(std::optional<IdempotentId> e) const;

  // All covers of the base of a D-class of the parent.
  absl::StatusOr<std::vector<IdempotentId>> AllCovers(DClassId d, Progress& progress) const;

  SemigroupPtr parent_;
  const IdempotentTable& table_;
  std::vector<Part> parts_;
  std::vector<DClass> d_classes_;  // Until it is finished.
  absl::flat_hash_map<DClassId, DClassId> wholes_;
  std::vector<Member> members_;
  std::vector<Perm> shifts_;
  absl::flat_hash_map<IdempotentId, std::pair<DClassId, uint32_t>> places_;  // Of members_.
  // For the parent's D-classes that are split, where finding them again would be slow.
  absl::flat_hash_map<DClassId, std::vector<IdempotentId>> covers_;
  MemoryLease lease_;
};

}  // namespace invcong

#endif  // CORE_DERIVED_PART_TABLE_H_
