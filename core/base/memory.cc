#include "core/base/memory.h"

#include "absl/strings/cord.h"
#include "absl/strings/str_cat.h"
#include "common/errors.h"

namespace invcong {
namespace {

constexpr absl::string_view kOutOfMemoryMark = "invcong/out-of-memory";

}  // namespace

absl::Status OutOfMemoryError(absl::string_view reason) {
  absl::Status status = Refusal(Reason::kOutOfMemory, absl::StrCat("out of memory: ", reason));
  status.SetPayload(kOutOfMemoryMark, absl::Cord());
  return status;
}

bool IsOutOfMemory(const absl::Status& status) {
  return status.GetPayload(kOutOfMemoryMark).has_value();
}

}  // namespace invcong
