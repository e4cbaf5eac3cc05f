// The limit on the length of an integer.

#ifndef CLIENT_CLI_SCRIPT_VALUES_INTEGERS_H_
#define CLIENT_CLI_SCRIPT_VALUES_INTEGERS_H_

#include <cstddef>

#include "absl/status/statusor.h"
#include "client/cli/script/values/value.h"
#include "common/syntax/parser.h"

namespace invcong::script {

// A little more than kMaxIntegerDigits.
inline constexpr size_t kMaxIntegerBits = kMaxIntegerDigits * 10 / 3;

inline size_t Bits(const BigInt& number) { return mpz_sizeinbase(number.get_mpz_t(), 2); }

absl::Status TooManyDigits();

// The number, or an error if it is so long that it could be neither read back nor stored.
absl::StatusOr<Value> WithinLimit(BigInt number);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_VALUES_INTEGERS_H_
