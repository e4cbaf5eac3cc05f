// A "sheet" is the part of a set of elements that lies in one D-class.
//
// Picture the D-class as an egg box. It has a row and a column for each of its idempotents, and the
// cell (e, f) is the H-class of the elements s with s s^-1 = e and s^-1 s = f. Each of those is
// t_e^-1 g t_f for just one g in the group G of the D-class. A sheet says two things: which cells
// the set meets (its Cells), and for which g it has that element in each of them (its Contents).
// It has equally many elements in all its cells.
//
// Immutable; threads may share a sheet. It may point into the semigroup and into whatever made it,
// which must outlive it.

#ifndef CORE_SEMIGROUP_SHEET_H_
#define CORE_SEMIGROUP_SHEET_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <variant>
#include <vector>

#include "absl/types/span.h"
#include "common/big_int.h"
#include "core/semigroup/member_walk.h"
#include "core/semigroup/semigroup.h"

namespace invcong {

// The rows, or the columns, of a rectangle of cells: a list of distinct idempotents of one D-class.
// It is a view, and is valid for as long as the sheet that gave it.
class Side {
 public:
  // All idempotents of `d`, of which there are `count`, in the order of MemberWalk.
  Side(DClassId d, const BigInt& count) : d_class_(d), members_(&count) {}

  // The idempotents of `d` with these numbers.
  Side(DClassId d, absl::Span<const uint32_t> numbers) : d_class_(d), members_(numbers) {}

  // One idempotent.
  explicit Side(const IdempotentId& e) : d_class_(e.d_class), members_(&e) {}

  // Sets `out` to the number of idempotents. Unlike size(), it need not allocate.
  void Measure(BigInt& out) const;
  BigInt size() const;

  // Requires 0 <= place < size(). Calls with one `walk` and near places are quick.
  IdempotentId At(const BigInt& place, MemberWalk& walk) const {
    if (const auto* numbers = std::get_if<absl::Span<const uint32_t>>(&members_)) {
      return walk.At(d_class_, (*numbers)[place.get_ui()]);
    }
    if (const auto* one = std::get_if<const IdempotentId*>(&members_)) return **one;
    return walk.At(d_class_, place);
  }

 private:
  DClassId d_class_;
  std::variant<const BigInt*, absl::Span<const uint32_t>, const IdempotentId*> members_;
};

// The cells that lie in one of these rows and in one of these columns.
struct Rectangle {
  Side rows;
  Side columns;
};

// Consecutive places in a list of idempotents.
struct Run {
  uint32_t begin = 0;
  uint32_t size = 0;
};

class Sheet {
 public:
  // Every cell of the D-class.
  struct EggBox {};

  // The cells (e, e) for all idempotents e of the D-class.
  struct Diagonal {};

  // The cells of one R-class, of one L-class, and one cell.
  struct Row {
    IdempotentId e;
  };
  struct Column {
    IdempotentId f;
  };
  struct Cell {
    IdempotentId e;
    IdempotentId f;
  };

  // Rectangles, no two of which share a row or a column. `order` lists the numbers of idempotents
  // (see MemberWalk), and each rectangle is a run of that list for its rows and one for its
  // columns.
  struct Blocks {
    struct Block {
      Run rows;
      Run columns;
    };
    absl::Span<const uint32_t> order;
    std::vector<Block> blocks;
  };

  // The cells (e, e) for the idempotents with these numbers.
  struct PartOfDiagonal {
    absl::Span<const uint32_t> numbers;
  };

  using Cells = std::variant<EggBox, Diagonal, Row, Column, Cell, Blocks, PartOfDiagonal>;

  // Only g = 1. On the diagonal, these elements are the idempotents.
  struct Identity {};

  // The g in a subgroup of G.
  struct Subgroup {
    GroupPtr group;
  };

  // In the cell (e, f), the g in the coset `group` h, where shift(e, f, h) sets h. Whoever calls it
  // works on a copy of their own, so it may keep scratch space.
  using Shift = std::function<void(const IdempotentId&, const IdempotentId&, Perm&)>;
  struct Coset {
    GroupPtr group;
    Shift shift;
  };

  // One g from each coset of `normal` in `group`: the one that PermGroup::Canonicalise gives.
  struct Transversal {
    GroupPtr group;
    GroupPtr normal;
  };

  using Contents = std::variant<Identity, Subgroup, Coset, Transversal>;

  // Requires that the idempotents in `cells` belong to `d`, and that the groups in `contents` are
  // not null and are on the base of the group of `d`.
  Sheet(const Semigroup& semigroup, DClassId d, Cells cells, Contents contents)
      : semigroup_(&semigroup),
        d_class_(d),
        cells_(std::move(cells)),
        contents_(std::move(contents)) {}

  DClassId d_class() const { return d_class_; }
  const Cells& cells() const { return cells_; }
  const Contents& contents() const { return contents_; }

  // Whatever its Cells are, they can be read as rectangles. If is_diagonal(), the rows of each are
  // also its columns, and only the cells (e, e) belong to the sheet.
  size_t num_rectangles() const;
  Rectangle rectangle(size_t i) const;
  bool is_diagonal() const {
    return std::holds_alternative<Diagonal>(cells_) ||
           std::holds_alternative<PartOfDiagonal>(cells_);
  }

  // These set `out` to the number of cells: of the sheet, and of one of its rectangles.
  void CountCells(BigInt& out) const;
  void CountCells(size_t i, BigInt& out) const;

  // The `group` of its Contents, or null for Identity.
  const GroupPtr& group() const;

  // The `normal` of a Transversal. It is null for other Contents, which are cosets of group().
  const GroupPtr& normal() const;
  bool is_transversal() const { return std::holds_alternative<Transversal>(contents_); }

  BigInt ElementsPerCell() const;

  // A copy of the `shift` of a Coset. It is empty for other Contents, which all have g = 1.
  Shift shift() const;

  // One element of the sheet in the cell (e, f), which must be one of its cells.
  Element MemberOfCell(const IdempotentId& e, const IdempotentId& f) const;

  // The memory that it owns beyond sizeof(Sheet).
  size_t ExtraBytes() const;

 private:
  const Semigroup* semigroup_;
  DClassId d_class_;
  Cells cells_;
  Contents contents_;
};

// All elements of a D-class.
Sheet WholeDClass(const Semigroup& semigroup, DClassId d);

// The idempotents of a D-class.
Sheet IdempotentsOfDClass(const Semigroup& semigroup, DClassId d);

// The R-class of `e`, the L-class of `f`, and the H-class in which they meet.
Sheet WholeRow(const Semigroup& semigroup, const IdempotentId& e);
Sheet WholeColumn(const Semigroup& semigroup, const IdempotentId& f);
Sheet WholeCell(const Semigroup& semigroup, const IdempotentId& e, const IdempotentId& f);

}  // namespace invcong

#endif  // CORE_SEMIGROUP_SHEET_H_
