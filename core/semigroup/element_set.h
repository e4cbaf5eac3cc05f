// A subset of a semigroup that knows its size and can be read from any position, without ever being
// listed. It is described D-class by D-class, by one sheet (see sheet.h) for each that it meets.
//
// The order of the elements depends on the description alone. A set is immutable once filled, and
// threads may then share it; each needs its own cursor.

#ifndef CORE_SEMIGROUP_ELEMENT_SET_H_
#define CORE_SEMIGROUP_ELEMENT_SET_H_

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "common/big_int.h"
#include "core/base/progress.h"
#include "core/group/transversal_walk.h"
#include "core/semigroup/member_walk.h"
#include "core/semigroup/semigroup.h"
#include "core/semigroup/sheet.h"

namespace invcong {

class ElementSet {
 public:
  class Cursor;

  // The empty set. `owner` keeps alive whatever the sheets will point into.
  ElementSet(SemigroupPtr semigroup, std::shared_ptr<const void> owner, Progress& progress);

  // Requires that no earlier sheet is of the same D-class. An empty sheet is left out.
  absl::Status Add(Sheet sheet);

  const SemigroupPtr& semigroup() const { return semigroup_; }
  const BigInt& size() const { return size_; }

  // In the order in which they are read. None is empty.
  const std::deque<Sheet>& sheets() const { return sheets_; }

  // The memory that a cursor may take, beyond a few elements. Whoever makes one charges this.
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
  void EnterCell();
  void LeaveCell();

  const ElementSet& set_;
  size_t sheet_ = 0;
  bool is_at_end_ = false;
  bool is_diagonal_ = false;           // As the sheet is.
  const PermGroup* normal_ = nullptr;  // Null unless the sheet is a transversal.
  size_t rectangle_ = 0;
  std::optional<Rectangle> sides_;  // Of that rectangle.
  BigInt num_rows_;
  BigInt num_columns_;
  BigInt row_place_;  // The place of the current cell within the rectangle.
  BigInt column_place_;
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

// The union of the sheets that `sheet_for` gives for the D-classes.
absl::StatusOr<ElementSet> CollectSheets(
    const SemigroupPtr& semigroup, std::shared_ptr<const void> owner,
    const std::function<std::optional<Sheet>(DClassId)>& sheet_for, Progress& progress);

absl::StatusOr<ElementSet> AllElements(const SemigroupPtr& semigroup, Progress& progress);
absl::StatusOr<ElementSet> AllIdempotents(const SemigroupPtr& semigroup, Progress& progress);

}  // namespace invcong

#endif  // CORE_SEMIGROUP_ELEMENT_SET_H_
