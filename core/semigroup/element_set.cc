#include "core/semigroup/element_set.h"

#include <algorithm>
#include <utility>

#include "common/status_macros.h"

namespace invcong {

ElementSet::ElementSet(SemigroupPtr semigroup, std::shared_ptr<const void> owner,
                       Progress& progress)
    : semigroup_(std::move(semigroup)), owner_(std::move(owner)), lease_(progress.NewLease()) {}

absl::Status ElementSet::Add(Sheet sheet) {
  sheet.CountCells(cells_);
  if (cells_ == 0) return absl::OkStatus();
  RETURN_IF_ERROR(lease_.Grow(2 * (sizeof(Sheet) + sizeof(BigInt)) + sheet.ExtraBytes()));
  const bool as_before = !sheets_.empty() && sheets_.back().group() == sheet.group() &&
                         sheets_.back().normal() == sheet.normal();
  if (!as_before) per_cell_ = sheet.ElementsPerCell();
  mpz_addmul(size_.get_mpz_t(), per_cell_.get_mpz_t(), cells_.get_mpz_t());
  ends_.push_back(size_);
  sheets_.push_back(std::move(sheet));
  return absl::OkStatus();
}

ElementSet::Cursor::Cursor(const ElementSet& set, const BigInt& offset)
    : set_(set),
      sheet_(std::upper_bound(set.ends_.begin(), set.ends_.end(), offset) - set.ends_.begin()),
      is_at_end_(sheet_ == set.sheets_.size()),
      rows_(*set.semigroup_),
      columns_(*set.semigroup_),
      element_(set.semigroup_->kind().Identity()) {
  if (is_at_end_) return;
  EnterSheet();
  const BigInt within = sheet_ == 0 ? offset : BigInt(offset - set.ends_[sheet_ - 1]);
  const BigInt per_cell = sheet().ElementsPerCell();
  BigInt cell = within / per_cell;
  for (BigInt cells;; ++rectangle_) {
    sheet().CountCells(rectangle_, cells);
    if (cell < cells) break;
    cell -= cells;
  }
  EnterRectangle();
  const BigInt width = is_diagonal_ ? BigInt(1) : num_columns_;
  row_place_ = cell / width;
  column_place_ = cell % width;
  row_ = sides_->rows.At(row_place_, rows_);
  walk_->Seek(within % per_cell);
  EnterCell();
}

const Element* ElementSet::Cursor::Next() {
  if (is_at_end_) return nullptr;
  const Perm* g = &walk_->current();
  if (normal_ != nullptr) {
    perm_ = *g;
    normal_->Canonicalise(perm_, scratch_);
    g = &perm_;
  }
  set_.semigroup_->table().Assemble(row_, *g, column_, element_);
  if (!walk_->Next()) LeaveCell();
  return &element_;
}

void ElementSet::Cursor::EnterSheet() {
  perm_ = set_.semigroup_->IdentityPerm(sheet().d_class());
  scratch_ = perm_;
  is_diagonal_ = sheet().is_diagonal();
  normal_ = sheet().normal().get();
  shift_ = sheet().shift();
  if (sheet().group() == nullptr) {
    walk_.emplace(PermGroup(perm_.degree()), nullptr);
  } else {
    walk_.emplace(*sheet().group(), normal_);
  }
}

void ElementSet::Cursor::EnterRectangle() {
  sides_ = sheet().rectangle(rectangle_);
  sides_->rows.Measure(num_rows_);
  sides_->columns.Measure(num_columns_);
  row_place_ = 0;
  column_place_ = 0;
}

void ElementSet::Cursor::EnterCell() {
  column_ = is_diagonal_ ? row_ : sides_->columns.At(column_place_, columns_);
  if (shift_ != nullptr) {
    shift_(row_, column_, perm_);
    walk_->SetShift(perm_);
  }
}

void ElementSet::Cursor::LeaveCell() {
  if (is_diagonal_ || ++column_place_ == num_columns_) {
    column_place_ = 0;
    if (++row_place_ == num_rows_) {
      if (++rectangle_ == sheet().num_rectangles()) {
        rectangle_ = 0;
        is_at_end_ = ++sheet_ == set_.sheets_.size();
        if (is_at_end_) return;
        EnterSheet();
      }
      EnterRectangle();
    }
    row_ = sides_->rows.At(row_place_, rows_);
  }
  EnterCell();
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
