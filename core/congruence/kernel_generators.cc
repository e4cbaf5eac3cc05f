#include "core/congruence/kernel_generators.h"

#include <algorithm>

#include "common/status_macros.h"

namespace invcong {
namespace {

uint64_t NumGeneratorsOfSquare(const Sheet& sheet, uint32_t side) {
  return sheet.group->generators().size() + 2 * uint64_t{side} - 1;
}

Element GeneratorOfSquare(const Semigroup& semigroup, const Sheet& sheet, uint32_t corner,
                          uint64_t i) {
  const IdempotentId e = sheet.At(corner);
  if (i-- == 0) return semigroup.Idempotent(e);
  const absl::Span<const Perm> loops = sheet.group->generators();
  if (i < loops.size()) return semigroup.ElementAt({.left = e, .g = loops[i], .right = e});
  i -= loops.size();
  const IdempotentId f = sheet.At(corner + 1 + static_cast<uint32_t>(i / 2));
  const Element arrow = MemberOfCell(semigroup, sheet, e, f);
  return i % 2 == 0 ? arrow : semigroup.kind().Inverse(arrow);
}

}  // namespace

Element MemberOfCell(const Semigroup& semigroup, const Sheet& sheet, IdempotentId e,
                     IdempotentId f) {
  Coordinates member = {.left = e, .g = semigroup.IdentityPerm(sheet.d_class), .right = f};
  if (sheet.shift != nullptr) sheet.shift(e, f, member.g);
  return semigroup.ElementAt(member);
}

absl::Status ForEachKernelGenerator(const Classes& classes, uint64_t offset, uint64_t limit,
                                    absl::FunctionRef<absl::Status(const Element&)> visit,
                                    Progress& progress) {
  const Semigroup& semigroup = classes.congruence().semigroup();
  MemoryLease lease = progress.NewLease();
  for (const DClassId d : semigroup.d_class_ids()) {
    if (limit == 0) break;
    RETURN_IF_ERROR(progress.Check());
    const Sheet sheet = classes.KernelSheet(d);
    RETURN_IF_ERROR(lease.Resize(sheet.rectangles.size() * sizeof(Rectangle)));
    for (const Rectangle& rectangle : sheet.rectangles) {
      // A diagonal is a row of squares with one idempotent each.
      const uint32_t side = sheet.diagonal ? 1 : rectangle.rows.size;
      const uint64_t each = NumGeneratorsOfSquare(sheet, side);
      const uint64_t count = each * (rectangle.rows.size / side);
      for (uint64_t i = offset; i < count && limit > 0; ++i, --limit) {
        RETURN_IF_ERROR(progress.Check());
        const uint32_t corner = rectangle.rows.begin + static_cast<uint32_t>(i / each);
        RETURN_IF_ERROR(visit(GeneratorOfSquare(semigroup, sheet, corner, i % each)));
      }
      offset -= std::min(offset, count);
    }
  }
  return absl::OkStatus();
}

}  // namespace invcong
