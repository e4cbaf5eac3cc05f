#include "core/congruence/pairs.h"

#include <algorithm>

#include "common/status_macros.h"

namespace invcong {
namespace {

// How many idempotents are scanned between two checks for cancellation.
constexpr uint32_t kScanBlock = 1 << 16;

}  // namespace

PairLoops::PairLoops(const Semigroup& semigroup, absl::Span<const Pair> pairs)
    : semigroup_(semigroup) {
  const Kind& kind = semigroup.kind();
  const IdempotentTable& table = semigroup.table();
  for (const Pair& pair : pairs) {
    if (pair.a == pair.b) continue;
    const Element quotient = kind.Product(pair.a, kind.Inverse(pair.b));
    const IdempotentId first = table.LeftIdempotent(pair.a).value();
    const IdempotentId second = table.LeftIdempotent(pair.b).value();
    if (first == second || !table.Below(first, second)) sources_.push_back({first, quotient});
    if (!table.Below(second, first)) sources_.push_back({second, quotient});
  }
  std::stable_sort(sources_.begin(), sources_.end(), [](const Source& x, const Source& y) {
    return x.bound.d_class < y.bound.d_class;
  });
}

absl::Status PairLoops::ForEach(
    DClassId d, absl::FunctionRef<absl::StatusOr<bool>(const IdempotentId&, const Element&)> visit,
    Progress& progress) const {
  const uint32_t size = semigroup_.d_class(d).num_held;
  for (const Source& source : sources_) {
    if (source.bound.d_class > d) break;  // It is not above anything in d, nor are those after it.
    for (uint32_t member = 0; member < size;) {
      RETURN_IF_ERROR(progress.Check());
      const uint32_t end = member + std::min(kScanBlock, size - member);
      member = semigroup_.table().NextBelow(d, member, end, source.bound);
      if (member == end) continue;
      ASSIGN_OR_RETURN(const bool go_on, visit({d, member++}, source.quotient));
      if (!go_on) return absl::OkStatus();
    }
  }
  return absl::OkStatus();
}

}  // namespace invcong
