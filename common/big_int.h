// Integers of any size. Sizes of semigroups pass 2^64 at degree 19.

#ifndef COMMON_BIG_INT_H_
#define COMMON_BIG_INT_H_

#include <gmpxx.h>

#include <algorithm>
#include <optional>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/string_view.h"
#include "absl/strings/strip.h"

namespace invcong {

using BigInt = mpz_class;

// Reads decimal digits after an optional minus sign, and nothing else.
inline std::optional<BigInt> ParseBigInt(absl::string_view text) {
  const absl::string_view digits = absl::StripPrefix(text, "-");
  if (digits.empty() || !std::all_of(digits.begin(), digits.end(), absl::ascii_isdigit)) {
    return std::nullopt;
  }
  const std::string terminated(text);
  return BigInt(terminated, 10);
}

}  // namespace invcong

#endif  // COMMON_BIG_INT_H_
