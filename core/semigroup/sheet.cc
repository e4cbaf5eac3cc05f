#include "core/semigroup/sheet.h"

namespace invcong {
namespace {

const GroupPtr& NoGroup() {
  static const auto* const none = new GroupPtr();
  return *none;
}

uint64_t CellsOfBlock(const Sheet::Blocks::Block& block) {
  return uint64_t{block.rows.size} * block.columns.size;
}

// The rectangle number `i` of each type of Cells.
struct RectangleOfCells {
  Rectangle operator()(const Sheet::EggBox& /*cells*/) const { return {all, all}; }
  Rectangle operator()(const Sheet::Diagonal& /*cells*/) const { return {all, all}; }
  Rectangle operator()(const Sheet::Row& row) const { return {Side(row.e), all}; }
  Rectangle operator()(const Sheet::Column& column) const { return {all, Side(column.f)}; }
  Rectangle operator()(const Sheet::Cell& cell) const { return {Side(cell.e), Side(cell.f)}; }
  Rectangle operator()(const Sheet::Blocks& cells) const {
    const auto side = [&](Run run) { return Side(d, cells.order.subspan(run.begin, run.size)); };
    return {side(cells.blocks[i].rows), side(cells.blocks[i].columns)};
  }
  Rectangle operator()(const Sheet::PartOfDiagonal& part) const {
    return {Side(d, part.numbers), Side(d, part.numbers)};
  }

  DClassId d;
  Side all;
  size_t i;
};

}  // namespace

void Side::Measure(BigInt& out) const {
  if (const auto* count = std::get_if<const BigInt*>(&members_)) {
    out = **count;
  } else if (const auto* numbers = std::get_if<absl::Span<const uint32_t>>(&members_)) {
    out = numbers->size();
  } else {
    out = 1;
  }
}

BigInt Side::size() const {
  BigInt count;
  Measure(count);
  return count;
}

size_t Sheet::num_rectangles() const {
  const auto* cells = std::get_if<Blocks>(&cells_);
  return cells == nullptr ? 1 : cells->blocks.size();
}

Rectangle Sheet::rectangle(size_t i) const {
  const Side all(d_class_, semigroup_->d_class(d_class_).num_idempotents());
  return std::visit(RectangleOfCells{d_class_, all, i}, cells_);
}

void Sheet::CountCells(BigInt& out) const {
  const auto* cells = std::get_if<Blocks>(&cells_);
  if (cells == nullptr) return CountCells(0, out);
  // The blocks are disjoint and have fewer than 2^32 rows and columns, so the sum fits.
  uint64_t count = 0;
  for (const Blocks::Block& block : cells->blocks) count += CellsOfBlock(block);
  out = count;
}

void Sheet::CountCells(size_t i, BigInt& out) const {
  if (const auto* cells = std::get_if<Blocks>(&cells_)) {
    out = CellsOfBlock(cells->blocks[i]);
  } else if (std::holds_alternative<Row>(cells_)) {
    rectangle(i).columns.Measure(out);
  } else {
    rectangle(i).rows.Measure(out);
    if (std::holds_alternative<EggBox>(cells_)) out *= out;
  }
}

const GroupPtr& Sheet::group() const {
  if (const auto* subgroup = std::get_if<Subgroup>(&contents_)) return subgroup->group;
  if (const auto* coset = std::get_if<Coset>(&contents_)) return coset->group;
  if (const auto* transversal = std::get_if<Transversal>(&contents_)) return transversal->group;
  return NoGroup();
}

const GroupPtr& Sheet::normal() const {
  const auto* transversal = std::get_if<Transversal>(&contents_);
  return transversal == nullptr ? NoGroup() : transversal->normal;
}

BigInt Sheet::ElementsPerCell() const {
  if (group() == nullptr) return 1;
  if (!is_transversal()) return group()->Order();
  return group()->Order() / normal()->Order();
}

Sheet::Shift Sheet::shift() const {
  const auto* coset = std::get_if<Coset>(&contents_);
  return coset == nullptr ? Shift() : coset->shift;
}

Element Sheet::MemberOfCell(const IdempotentId& e, const IdempotentId& f) const {
  Coordinates member = {.left = e, .g = semigroup_->IdentityPerm(d_class_), .right = f};
  if (const Shift move = shift()) move(e, f, member.g);
  return semigroup_->ElementAt(member);
}

size_t Sheet::ExtraBytes() const {
  const auto* cells = std::get_if<Blocks>(&cells_);
  return cells == nullptr ? 0 : cells->blocks.capacity() * sizeof(Blocks::Block);
}

Sheet WholeDClass(const Semigroup& semigroup, DClassId d) {
  return {semigroup, d, Sheet::EggBox{}, Sheet::Subgroup{semigroup.group(d)}};
}

Sheet IdempotentsOfDClass(const Semigroup& semigroup, DClassId d) {
  return {semigroup, d, Sheet::Diagonal{}, Sheet::Identity{}};
}

Sheet WholeRow(const Semigroup& semigroup, const IdempotentId& e) {
  return {semigroup, e.d_class, Sheet::Row{e}, Sheet::Subgroup{semigroup.group(e.d_class)}};
}

Sheet WholeColumn(const Semigroup& semigroup, const IdempotentId& f) {
  return {semigroup, f.d_class, Sheet::Column{f}, Sheet::Subgroup{semigroup.group(f.d_class)}};
}

Sheet WholeCell(const Semigroup& semigroup, const IdempotentId& e, const IdempotentId& f) {
  return {semigroup, e.d_class, Sheet::Cell{e, f}, Sheet::Subgroup{semigroup.group(e.d_class)}};
}

}  // namespace invcong
