#include "core/semigroup/element_set.h"

#include <algorithm>
#include <utility>

#include "common/status_macros.h"

namespace invcong {
namespace {

uint64_t NumCells(const Sheet& sheet, const Rectangle& rectangle) {
  return uint64_t{rectangle.rows.size} * (sheet.diagonal ? 1 : rectangle.columns.size);
}

BigInt ElementsPerCell(const Sheet& sheet) {
  if (sheet.group == nullptr) return 1;
  if (sheet.modulo == nullptr) return sheet.group->Order();
  return sheet.group->Order() / sheet.modulo->Order();
}

Rectangle WholeEggBox(const Semigroup& semigroup, DClassId d) {
  const Run all = {.begin = 0, .size = semigroup.d_class(d).num_idempotents};
  return {.rows = all, .columns = all};
}

}  // namespace

ElementSet::ElementSet(SemigroupPtr semigroup, std::shared_ptr<const void> owner,
                       Progress& progress)
    : semigroup_(std::move(semigroup)), owner_(std::move(owner)), lease_(progress.NewLease()) {}

absl::Status ElementSet::Add(Sheet sheet) {
  uint64_t cells = 0;
  for (const Rectangle& rectangle : sheet.rectangles) cells += NumCells(sheet, rectangle);
  if (cells == 0) return absl::OkStatus();
  RETURN_IF_ERROR(lease_.Grow(2 * (sizeof(Sheet) + sizeof(BigInt)) +
                              sheet.rectangles.capacity() * sizeof(Rectangle)));
  const bool as_before = !sheets_.empty() && sheets_.back().group == sheet.group &&
                         sheets_.back().modulo == sheet.modulo;
  if (!as_before) per_cell_ = ElementsPerCell(sheet);
  mpz_addmul_ui(size_.get_mpz_t(), per_cell_.get_mpz_t(), cells);
  ends_.push_back(size_);
  sheets_.push_back(std::move(sheet));
  return absl::OkStatus();
}

ElementSet::Cursor::Cursor(const ElementSet& set, const BigInt& offset)
    : set_(set),
      sheet_(std::upper_bound(set.ends_.begin(), set.ends_.end(), offset) - set.ends_.begin()),
      element_(set.semigroup_->kind().Identity()) {
  if (sheet_ == set.sheets_.size()) return;
  EnterSheet();
  const BigInt within = sheet_ == 0 ? offset : BigInt(offset - set.ends_[sheet_ - 1]);
  const BigInt per_cell = ElementsPerCell(sheet());
  cell_ = BigInt(within / per_cell).get_ui();
  while (cell_ >= NumCells(sheet(), sheet().rectangles[rectangle_])) {
    cell_ -= NumCells(sheet(), sheet().rectangles[rectangle_++]);
  }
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

void ElementSet::Cursor::EnterCell() {
  const Rectangle& rectangle = sheet().rectangles[rectangle_];
  const auto column = static_cast<uint32_t>(cell_ % rectangle.columns.size);
  const auto row = static_cast<uint32_t>(sheet().diagonal ? cell_ : cell_ / rectangle.columns.size);
  row_ = sheet().At(rectangle.rows.begin + row);
  column_ = sheet().At(rectangle.columns.begin + column);
  if (shift_ != nullptr) {
    shift_(row_, column_, perm_);
    walk_->SetShift(perm_);
  }
}

void ElementSet::Cursor::LeaveCell() {
  if (++cell_ == NumCells(sheet(), sheet().rectangles[rectangle_])) {
    cell_ = 0;
    if (++rectangle_ == sheet().rectangles.size()) {
      rectangle_ = 0;
      if (++sheet_ == set_.sheets_.size()) return;
      EnterSheet();
    }
  }
  EnterCell();
}

Sheet WholeDClass(const Semigroup& semigroup, DClassId d) {
  return {.d_class = d, .rectangles = {WholeEggBox(semigroup, d)}, .group = semigroup.group(d)};
}

Sheet IdempotentsOfDClass(const Semigroup& semigroup, DClassId d) {
  return {.d_class = d, .rectangles = {WholeEggBox(semigroup, d)}, .diagonal = true};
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
