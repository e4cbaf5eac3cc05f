#include "core/semigroup/element_set.h"

#include <algorithm>
#include <utility>

#include "common/status_macros.h"

namespace invcong {
namespace {

// Requires that the sheet is not a whole egg box.
uint64_t NumCells(const Sheet& sheet, const Rectangle& rectangle) {
  return uint64_t{rectangle.rows.size} * (sheet.diagonal ? 1 : rectangle.columns.size);
}

BigInt ElementsPerCell(const Sheet& sheet) {
  if (sheet.group == nullptr) return 1;
  if (sheet.modulo == nullptr) return sheet.group->Order();
  return sheet.group->Order() / sheet.modulo->Order();
}

}  // namespace

ElementSet::ElementSet(SemigroupPtr semigroup, std::shared_ptr<const void> owner,
                       Progress& progress)
    : semigroup_(std::move(semigroup)), owner_(std::move(owner)), lease_(progress.NewLease()) {}

absl::Status ElementSet::Add(Sheet sheet) {
  if (sheet.whole_side != nullptr) {
    cells_ = *sheet.whole_side;
    if (!sheet.diagonal && sheet.given == nullptr) cells_ *= *sheet.whole_side;
  } else {
    uint64_t cells = 0;
    for (const Rectangle& rectangle : sheet.rectangles) cells += NumCells(sheet, rectangle);
    cells_ = cells;
  }
  if (cells_ == 0) return absl::OkStatus();
  RETURN_IF_ERROR(lease_.Grow(2 * (sizeof(Sheet) + sizeof(BigInt)) +
                              sheet.rectangles.capacity() * sizeof(Rectangle)));
  const bool as_before = !sheets_.empty() && sheets_.back().group == sheet.group &&
                         sheets_.back().modulo == sheet.modulo;
  if (!as_before) per_cell_ = ElementsPerCell(sheet);
  mpz_addmul(size_.get_mpz_t(), per_cell_.get_mpz_t(), cells_.get_mpz_t());
  ends_.push_back(size_);
  sheets_.push_back(std::move(sheet));
  return absl::OkStatus();
}

ElementSet::Cursor::Cursor(const ElementSet& set, const BigInt& offset)
    : set_(set),
      sheet_(std::upper_bound(set.ends_.begin(), set.ends_.end(), offset) - set.ends_.begin()),
      rows_(*set.semigroup_),
      columns_(*set.semigroup_),
      element_(set.semigroup_->kind().Identity()) {
  if (sheet_ == set.sheets_.size()) return;
  EnterSheet();
  const BigInt within = sheet_ == 0 ? offset : BigInt(offset - set.ends_[sheet_ - 1]);
  const BigInt per_cell = ElementsPerCell(sheet());
  BigInt cell = within / per_cell;
  while (sheet().whole_side == nullptr &&
         cell >= NumCells(sheet(), sheet().rectangles[rectangle_])) {
    cell -= NumCells(sheet(), sheet().rectangles[rectangle_++]);
  }
  EnterRectangle();
  const BigInt width = sheet().diagonal ? BigInt(1) : BigInt(columns_end_ - column_place_);
  row_place_ += cell / width;
  column_place_ += cell % width;
  EnterRow();
  walk_->Seek(within % per_cell);
  EnterCell();
}

const Element* ElementSet::Cursor::Next() {
  if (sheet_ == set_.sheets_.size()) return nullptr;
  const Perm* g = &walk_->current();
  if (sheet().modulo != nullptr) {
    perm_ = *g;
    sheet().modulo->Canonicalise(perm_, scratch_);
    g = &perm_;
  }
  set_.semigroup_->table().Assemble(row_, *g, column_, element_);
  if (!walk_->Next()) LeaveCell();
  return &element_;
}

void ElementSet::Cursor::EnterSheet() {
  perm_ = set_.semigroup_->IdentityPerm(sheet().d_class);
  scratch_ = perm_;
  shift_ = sheet().shift;
  if (sheet().group == nullptr) {
    walk_.emplace(PermGroup(perm_.degree()), nullptr);
  } else {
    walk_.emplace(*sheet().group, sheet().modulo.get());
  }
}

void ElementSet::Cursor::EnterRectangle() {
  const Rectangle& rectangle = sheet().rectangles[rectangle_];
  row_place_ = rectangle.rows.begin;
  column_place_ = rectangle.columns.begin;
  sheet().Measure(rectangle.rows, rows_end_);
  sheet().Measure(rectangle.columns, columns_end_);
  rows_end_ += row_place_;
  columns_end_ += column_place_;
}

void ElementSet::Cursor::EnterRow() {
  const bool is_given = sheet().given != nullptr && sheet().rectangles[0].rows.size == 1;
  row_ = is_given ? (*sheet().given)[0] : sheet().At(row_place_, rows_);
}

void ElementSet::Cursor::EnterCell() {
  if (sheet().given != nullptr && sheet().rectangles[0].columns.size == 1) {
    column_ = (*sheet().given)[1];
  } else {
    column_ = sheet().diagonal ? row_ : sheet().At(column_place_, columns_);
  }
  if (shift_ != nullptr) {
    shift_(row_, column_, perm_);
    walk_->SetShift(perm_);
  }
}

void ElementSet::Cursor::LeaveCell() {
  if (sheet().diagonal || ++column_place_ == columns_end_) {
    if (++row_place_ != rows_end_) {
      if (!sheet().diagonal) column_place_ = sheet().rectangles[rectangle_].columns.begin;
    } else {
      if (++rectangle_ == sheet().rectangles.size()) {
        rectangle_ = 0;
        if (++sheet_ == set_.sheets_.size()) return;
        EnterSheet();
      }
      EnterRectangle();
    }
    EnterRow();
  }
  EnterCell();
}

Sheet WholeDClass(const Semigroup& semigroup, DClassId d) {
  return {.d_class = d,
          .rectangles = {Rectangle()},
          .whole_side = &semigroup.d_class(d).num_idempotents(),
          .group = semigroup.group(d)};
}

Sheet IdempotentsOfDClass(const Semigroup& semigroup, DClassId d) {
  return {.d_class = d,
          .diagonal = true,
          .rectangles = {Rectangle()},
          .whole_side = &semigroup.d_class(d).num_idempotents()};
}

Sheet WholeRow(const Semigroup& semigroup, const IdempotentId& e) {
  Sheet sheet = WholeDClass(semigroup, e.d_class);
  sheet.given = OneCell(e, e).given;
  sheet.rectangles[0].rows.size = 1;
  return sheet;
}

Sheet WholeColumn(const Semigroup& semigroup, const IdempotentId& e) {
  Sheet sheet = WholeRow(semigroup, e);
  std::swap(sheet.rectangles[0].rows, sheet.rectangles[0].columns);
  return sheet;
}

Sheet OneCell(const IdempotentId& e, const IdempotentId& f) {
  return {.d_class = e.d_class,
          .given = std::make_shared<std::array<IdempotentId, 2>>(std::array{e, f}),
          .rectangles = {{.rows = {.begin = 0, .size = 1}, .columns = {.begin = 0, .size = 1}}}};
}

absl::StatusOr<ElementSet> CollectSheets(
    const SemigroupPtr& semigroup, std::shared_ptr<const void> owner,
    const std::function<std::optional<Sheet>(DClassId)>& sheet_for, Progress& progress) {
  ElementSet set(semigroup, std::move(owner), progress);
  for (const DClassId d : semigroup->d_class_ids()) {
    RETURN_IF_ERROR(progress.Check());
    if (std::optional<Sheet> sheet = sheet_for(d)) RETURN_IF_ERROR(set.Add(*std::move(sheet)));
  }
  return set;
}

absl::StatusOr<ElementSet> AllElements(const SemigroupPtr& semigroup, Progress& progress) {
  return CollectSheets(
      semigroup, nullptr, [&](DClassId d) { return WholeDClass(*semigroup, d); }, progress);
}

absl::StatusOr<ElementSet> AllIdempotents(const SemigroupPtr& semigroup, Progress& progress) {
  return CollectSheets(
      semigroup, nullptr, [&](DClassId d) { return IdempotentsOfDClass(*semigroup, d); }, progress);
}

}  // namespace invcong
