#include "client/cli/script/values/integers.h"

#include "absl/strings/str_cat.h"

namespace invcong::script {

absl::Status TooManyDigits() {
  return absl::OutOfRangeError(absl::StrCat("an integer may have ", kMaxIntegerDigits, " digits"));
}

absl::StatusOr<Value> WithinLimit(BigInt number) {
  if (Bits(number) > 3 * kMaxIntegerDigits && number.get_str().size() > kMaxIntegerDigits)
    return TooManyDigits();
  return number;
}

}  // namespace invcong::script
