#include "core/derived/subsemigroups.h"

#include <memory>
#include <utility>
#include <variant>

#include "common/errors.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "core/congruence/special.h"
#include "core/derived/part_table.h"
#include "core/semigroup/identity.h"

namespace invcong {
namespace {

absl::StatusOr<SemigroupPtr> WithoutLetters(std::unique_ptr<PartTable> table,
                                            const Semigroup& parent, Progress& progress) {
  return PartTable::Finish(std::move(table), parent.shared_kind(), Alphabet(MemoryLease()),
                           progress);
}

bool IsWholeDClass(const Semigroup& semigroup, const Sheet& sheet) {
  const DClass& d = semigroup.d_class(sheet.d_class());
  const bool has_all_cells =
      std::holds_alternative<Sheet::EggBox>(sheet.cells()) ||
      (std::holds_alternative<Sheet::Diagonal>(sheet.cells()) && d.num_idempotents() == 1);
  return has_all_cells && d.group->IsExhaustedBy(*sheet.group());
}

// Each square is a D-class. A diagonal is a row of squares with one idempotent each.
absl::Status AddSquares(const Semigroup& semigroup, const Sheet& sheet, PartTable& table,
                        Progress& progress) {
  MemberWalk walk(semigroup);
  Perm h = semigroup.IdentityPerm(sheet.d_class());
  const Sheet::Shift shift = sheet.shift();
  BigInt place;
  BigInt end;
  for (size_t square = 0; square < sheet.num_rectangles(); ++square) {
    const Side side = sheet.rectangle(square).rows;
    side.Measure(end);
    place = 0;
    const IdempotentId e = side.At(place, walk);
    RETURN_IF_ERROR(table.AddBase(e, sheet.group()));
    RETURN_IF_ERROR(progress.Advance(1));
    while (++place < end) {
      const IdempotentId f = side.At(place, walk);
      if (shift != nullptr) shift(e, f, h);
      RETURN_IF_ERROR(sheet.is_diagonal() ? table.AddBase(f, sheet.group())
                                          : table.AddMember(f, h));
      RETURN_IF_ERROR(progress.Advance(1));
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<SemigroupPtr> IdealOf(const SemigroupPtr& semigroup,
                                     absl::Span<const Element> generators, Progress& progress) {
  ASSIGN_OR_RETURN(const CongruencePtr rees, ReesCongruence(semigroup, generators, progress));
  if (rees->least_d_classes().size() == 1) return semigroup;
  auto table = std::make_unique<PartTable>(semigroup, progress);
  for (const DClassId d : semigroup->d_class_ids()) {
    RETURN_IF_ERROR(progress.Check());
    if (rees->trace().LeastOfBase(d).d_class != semigroup->bottom()) continue;
    RETURN_IF_ERROR(table->AddWhole(d, semigroup->group(d)));
  }
  return WithoutLetters(std::move(table), *semigroup, progress);
}

absl::StatusOr<SemigroupPtr> MaximalSubgroup(const SemigroupPtr& semigroup, const IdempotentId& e,
                                             Progress& progress) {
  auto table = std::make_unique<PartTable>(semigroup, progress);
  RETURN_IF_ERROR(table->AddBase(e, semigroup->group(e.d_class)));
  return WithoutLetters(std::move(table), *semigroup, progress);
}

absl::StatusOr<SemigroupPtr> GroupOfUnits(const SemigroupPtr& semigroup, Progress& progress) {
  const absl::Status status = IdentityOf(*semigroup, progress).status();
  if (HasReason(status, Reason::kNoIdentity)) {
    return Prefixed("the semigroup has no identity, and so no units", status);
  }
  RETURN_IF_ERROR(status);
  return MaximalSubgroup(semigroup, BaseOf(DClassId{0}), progress);
}

absl::StatusOr<SemigroupPtr> KernelAsSemigroup(const Classes& classes, Progress& progress) {
  const SemigroupPtr& semigroup = classes.congruence().shared_semigroup();
  BigInt to_hold = 0;
  for (const DClassId d : semigroup->d_class_ids()) {
    RETURN_IF_ERROR(progress.Check());
    if (!IsWholeDClass(*semigroup, classes.KernelSheet(d))) {
      to_hold += semigroup->d_class(d).num_idempotents();
    }
  }
  if (to_hold == 0) return semigroup;
  RETURN_IF_ERROR(CheckListable(*semigroup, to_hold, "the D-classes of this semigroup"));
  MemoryLease lease = progress.NewLease();
  RETURN_IF_ERROR(lease.Grow(to_hold.get_ui() * PartTable::BytesPerMember(*semigroup)));
  RETURN_IF_ERROR(lease.Resize(semigroup->table().NumberingBytes()));
  progress.Begin(Phase::kSemigroup, to_hold.get_ui());
  auto table = std::make_unique<PartTable>(semigroup, progress);
  for (const DClassId d : semigroup->d_class_ids()) {
    const Sheet sheet = classes.KernelSheet(d);
    RETURN_IF_ERROR(IsWholeDClass(*semigroup, sheet)
                        ? table->AddWhole(d, semigroup->group(d))
                        : AddSquares(*semigroup, sheet, *table, progress));
  }
  return WithoutLetters(std::move(table), *semigroup, progress);
}

absl::StatusOr<SemigroupPtr> SemilatticeOf(const SemigroupPtr& semigroup, Progress& progress) {
  ASSIGN_OR_RETURN(CongruencePtr equality, TrivialCongruence(semigroup, progress));
  ASSIGN_OR_RETURN(const ClassesPtr classes, Classes::Of(std::move(equality), progress));
  return KernelAsSemigroup(*classes, progress);
}

}  // namespace invcong
