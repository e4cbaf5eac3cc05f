// The limit on integers. integers.cc also has the functions on them.

#ifndef CLIENT_CLI_SCRIPT_INTEGERS_H_
#define CLIENT_CLI_SCRIPT_INTEGERS_H_

#include <cstddef>

#include "absl/status/statusor.h"
#include "client/cli/script/value.h"
#include "common/syntax/parser.h"

namespace invcong::script {

// A little more than kMaxIntegerDigits.
inline constexpr size_t kMaxIntegerBits = kMaxIntegerDigits * 10 / 3;

inline size_t Bits(const BigInt& number) { return mpz_sizeinbase(number.get_mpz_t(), 2); }

absl::Status TooManyDigits();

// What is longer could be neither read back nor stored.
absl::StatusOr<Value> WithinLimit(BigInt number);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_INTEGERS_H_
