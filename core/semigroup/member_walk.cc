#include "core/semigroup/member_walk.h"

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"

namespace invcong {

absl::Status CheckListable(const Semigroup& semigroup, const BigInt& count,
                           absl::string_view purpose) {
  if (semigroup.is_listed() || count <= UINT32_MAX) return absl::OkStatus();
  return absl::ResourceExhaustedError(absl::StrCat(purpose, " would need a list of ",
                                                   count.get_str(),
                                                   " idempotents, and the limit is ", UINT32_MAX));
}

absl::Status ForEachMember(const Semigroup& semigroup, DClassId d,
                           absl::FunctionRef<absl::Status(const IdempotentId&)> visit,
                           Progress& progress) {
  const auto size = static_cast<uint32_t>(semigroup.d_class(d).num_idempotents().get_ui());
  MemoryLease lease = progress.NewLease();
  if (!semigroup.is_listed()) RETURN_IF_ERROR(lease.Grow(semigroup.table().NumberingBytes()));
  MemberWalk walk(semigroup);
  for (uint32_t number = 0; number < size; ++number) {
    RETURN_IF_ERROR(progress.Check());
    RETURN_IF_ERROR(visit(walk.At(d, number)));
  }
  return absl::OkStatus();
}

}  // namespace invcong
