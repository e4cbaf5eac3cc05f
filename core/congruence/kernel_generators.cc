#include "core/congruence/kernel_generators.h"

#include <algorithm>

#include "common/status_macros.h"

namespace invcong {
namespace {

// Kept from one generator to the next, so that no BigInt or numbering is made for each.
struct SquareScratch {
  explicit SquareScratch(const Semigroup& semigroup) : corners(semigroup), others(semigroup) {}

  MemberWalk corners;
  MemberWalk others;
  BigInt corner;
  BigInt place;
};

// Generator `i` of the square whose first idempotent has the place `work.corner` in `side`.
Element GeneratorOfSquare(const Semigroup& semigroup, const Sheet& sheet, const Side& side,
                          uint64_t i, SquareScratch& work) {
  const IdempotentId e = side.At(work.corner, work.corners);
  if (i-- == 0) return semigroup.Idempotent(e);
  const absl::Span<const Perm> loops = sheet.group()->generators();
  if (i < loops.size()) return semigroup.ElementAt({.left = e, .g = loops[i], .right = e});
  i -= loops.size();
  work.place = work.corner + (1 + i / 2);
  const Element arrow = sheet.MemberOfCell(e, side.At(work.place, work.others));
  return i % 2 == 0 ? arrow : semigroup.kind().Inverse(arrow);
}

// No position past this can be asked for.
uint64_t AtMostAllPositions(const BigInt& count) {
  return count.fits_ulong_p() ? count.get_ui() : UINT64_MAX;
}

}  // namespace

absl::Status ForEachKernelGenerator(const Classes& classes, uint64_t offset, uint64_t limit,
                                    absl::FunctionRef<absl::Status(const Element&)> visit,
                                    Progress& progress) {
  const Semigroup& semigroup = classes.congruence().semigroup();
  MemoryLease lease = progress.NewLease();
  SquareScratch work(semigroup);
  BigInt count;
  for (const DClassId d : semigroup.d_class_ids()) {
    if (limit == 0) break;
    RETURN_IF_ERROR(progress.Check());
    const Sheet sheet = classes.KernelSheet(d);
    RETURN_IF_ERROR(lease.Resize(sheet.ExtraBytes() + 2 * semigroup.table().NumberingBytes()));
    const uint64_t num_loops = sheet.group()->generators().size();
    for (size_t square = 0; square < sheet.num_rectangles(); ++square) {
      const Side side = sheet.rectangle(square).rows;
      // A diagonal is a row of squares with one idempotent each.
      side.Measure(count);
      count *= sheet.is_diagonal() ? num_loops + 1 : 2;
      if (!sheet.is_diagonal()) count += static_cast<int64_t>(num_loops) - 1;
      const uint64_t end = AtMostAllPositions(count);
      const uint64_t each = sheet.is_diagonal() ? num_loops + 1 : end;
      for (uint64_t i = offset; i < end && limit > 0; ++i, --limit) {
        RETURN_IF_ERROR(progress.Check());
        work.corner = i / each;
        RETURN_IF_ERROR(visit(GeneratorOfSquare(semigroup, sheet, side, i % each, work)));
      }
      if (end != count) {
        return limit == 0 ? absl::OkStatus()
                          : absl::OutOfRangeError("the kernel has more than 2^64 generators");
      }
      offset -= std::min(offset, end);
    }
  }
  return absl::OkStatus();
}

}  // namespace invcong
