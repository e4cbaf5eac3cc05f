// A subset of a semigroup that knows its size and can be read from any position, without ever being
// listed. It is a union of cosets in H-classes, described D-class by D-class.
//
// The order of the elements depends on the description alone. A set is immutable once filled, and
// threads may then share it; each needs its own cursor.

#ifndef CORE_SEMIGROUP_ELEMENT_SET_H_
#define CORE_SEMIGROUP_ELEMENT_SET_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "absl/status/statusor.h"
#include "common/big_int.h"
#include "core/base/progress.h"
#include "core/group/transversal_walk.h"
#include "core/semigroup/member_walk.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

// Consecutive places in the order of a sheet's idempotents.
struct Run {
  uint32_t begin = 0;
  uint32_t size = 0;
};

// The H-classes in a run of rows and a run of columns of the egg-box picture.
struct Rectangle {
  Run rows;
  Run columns;
};

// What one D-class gives to a set: the t_e^-1 g shift(e, f) t_f, for each cell (e, f) of the
// rectangles and each g in the group.
struct Sheet {
  // Sets its last argument. Each cursor works on its own copy, so it may keep scratch space.
  using Shift = std::function<void(const IdempotentId&, const IdempotentId&, Perm&)>;

  // Sets `out` to the number of places in one of its runs.
  void Measure(const Run& run, BigInt& out) const {
    if (whole_side != nullptr && run.size == 0) {
      out = *whole_side;
    } else {
      out = run.size;
    }
  }

  IdempotentId At(const BigInt& place, MemberWalk& walk) const {
    return members == nullptr ? walk.At(d_class, place) : walk.At(d_class, members[place.get_ui()]);
  }

  DClassId d_class{};
  // Whether only the cells on the diagonal of each rectangle, a square then, count.
  bool diagonal = false;
  // The number of the member at each place, which must outlive the set; null for their own order.
  const uint32_t* members = nullptr;
  // If set, the row and the column that a run of one place stands for.
  std::shared_ptr<const std::array<IdempotentId, 2>> given = nullptr;
  absl::InlinedVector<Rectangle, 1> rectangles{};
  // If set, there is one rectangle, and an empty run is a whole side, which need not fit in one.
  const BigInt* whole_side = nullptr;
  // Null for the trivial group.
  GroupPtr group = nullptr;
  // If set, g runs over the canonical representatives of the cosets of this normal subgroup.
  GroupPtr modulo = nullptr;
  Shift shift = nullptr;
};

class ElementSet {
 public:
  class Cursor;

  // The empty set. `owner` keeps alive whatever the sheets will point into.
  ElementSet(SemigroupPtr semigroup, std::shared_ptr<const void> owner, Progress& progress);

  // Requires that the sheet is disjoint from those before it.
  absl::Status Add(Sheet sheet);

  const BigInt& size() const { return size_; }

  // What a cursor may take, beyond a few elements. Its owner charges this.
  size_t cursor_bytes() const { return 2 * semigroup_->table().NumberingBytes(); }

 private:
  SemigroupPtr semigroup_;
  std::shared_ptr<const void> owner_;
  std::deque<Sheet> sheets_;
  std::vector<BigInt> ends_;  // The position after each sheet.
  BigInt size_;
  BigInt per_cell_;  // The elements in a cell of the last sheet.
  BigInt cells_;     // Scratch space.
  MemoryLease lease_;
};

class ElementSet::Cursor {
 public:
  // Starts at `offset` >= 0, in a time that does not grow with it. `set` must outlive the cursor.
  Cursor(const ElementSet& set, const BigInt& offset);

  // The next element, valid until the next call, or null at the end.
  const Element* Next();

 private:
  const Sheet& sheet() const { return set_.sheets_[sheet_]; }
  void EnterSheet();
  void EnterRectangle();
  void EnterRow();
  void EnterCell();
  void LeaveCell();

  const ElementSet& set_;
  size_t sheet_ = 0;
  size_t rectangle_ = 0;
  // Places: those of the cell, and where the rectangle ends.
  BigInt row_place_;
  BigInt column_place_;
  BigInt rows_end_;
  BigInt columns_end_;
  MemberWalk rows_;
  MemberWalk columns_;
  IdempotentId row_;
  IdempotentId column_;
  Sheet::Shift shift_;
  std::optional<TransversalWalk> walk_;
  Perm perm_;
  Perm scratch_;
  Element element_;
};

// A sheet with all of a D-class.
Sheet WholeDClass(const Semigroup& semigroup, DClassId d);

// A sheet with the idempotents of a D-class.
Sheet IdempotentsOfDClass(const Semigroup& semigroup, DClassId d);

// Sheets with the R-class and the L-class of an idempotent.
Sheet WholeRow(const Semigroup& semigroup, const IdempotentId& e);
Sheet WholeColumn(const Semigroup& semigroup, const IdempotentId& e);

// A sheet with the one H-class (e, f), and no group yet.
Sheet OneCell(const IdempotentId& e, const IdempotentId& f);

// The union of the sheets that `sheet_for` gives for the D-classes.
absl::StatusOr<ElementSet> CollectSheets(
    const SemigroupPtr& semigroup, std::shared_ptr<const void> owner,
    const std::function<std::optional<Sheet>(DClassId)>& sheet_for, Progress& progress);

absl::StatusOr<ElementSet> AllElements(const SemigroupPtr& semigroup, Progress& progress);
absl::StatusOr<ElementSet> AllIdempotents(const SemigroupPtr& semigroup, Progress& progress);

}  // namespace invcong

#endif  // CORE_SEMIGROUP_ELEMENT_SET_H_
