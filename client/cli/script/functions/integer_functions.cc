// Functions on integers.

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "client/cli/script/functions/arguments.h"
#include "client/cli/script/functions/function.h"
#include "client/cli/script/functions/subjects.h"
#include "client/cli/script/values/integers.h"
#include "common/status_macros.h"

namespace invcong::script {
namespace {

absl::StatusOr<BigInt> SignedArgument(const Arguments& arguments, size_t i) {
  if (std::optional<BigInt> number = IntegerIn(arguments[i])) return *std::move(number);
  return WrongType(Arguments::Name(i), "an integer", arguments[i]);
}

absl::StatusOr<Value> QuoInt(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const BigInt number, SignedArgument(arguments, 0));
  ASSIGN_OR_RETURN(const BigInt divisor, SignedArgument(arguments, 1));
  if (divisor == 0) return absl::InvalidArgumentError("argument 2 must not be 0");
  return BigInt(number / divisor);
}

absl::StatusOr<Value> Binomial(const Arguments& arguments) {
  ASSIGN_OR_RETURN(BigInt n, SignedArgument(arguments, 0));
  ASSIGN_OR_RETURN(BigInt k, SignedArgument(arguments, 1));
  const bool negative = n < 0 && mpz_odd_p(k.get_mpz_t()) != 0;
  if (n < 0) n = k - n - 1;
  if (k < 0 || k > n) return BigInt(0);
  k = std::min<BigInt>(k, n - k);
  // The result is at least (n / k)^k, and n / k at least 2.
  if (k > 0 && k * (Bits(n / k) - 1) > kMaxIntegerBits) return TooManyDigits();
  BigInt result;
  mpz_bin_ui(result.get_mpz_t(), n.get_mpz_t(), k.get_ui());
  if (negative) result = -result;
  return WithinLimit(std::move(result));
}

absl::StatusOr<Value> Factorial(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const BigInt n, arguments.Count(0));
  if (n > kMaxIntegerDigits) return TooManyDigits();
  BigInt result;
  mpz_fac_ui(result.get_mpz_t(), n.get_ui());
  return WithinLimit(std::move(result));
}

}  // namespace

std::vector<Function> IntegerFunctions() {
  return {
      {"QuoInt", "n, m", 2, 2, "The quotient of two integers, rounded towards 0.", "QuoInt(7, 2);",
       QuoInt},
      {"Binomial", "n, k", 2, 2, "The coefficient of x^k in (1 + x)^n.", "Binomial(4, 2);",
       Binomial},
      {"Factorial", "n", 1, 1, "The product of 1 .. n.", "Factorial(4);", Factorial},
  };
}

}  // namespace invcong::script
