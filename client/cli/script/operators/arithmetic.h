// The arithmetical operators of the script language, and indexing.

#ifndef CLIENT_CLI_SCRIPT_OPERATORS_ARITHMETIC_H_
#define CLIENT_CLI_SCRIPT_OPERATORS_ARITHMETIC_H_

#include "absl/status/statusor.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

absl::StatusOr<Value> Plus(const Value& a, const Value& b);
absl::StatusOr<Value> Minus(const Value& a, const Value& b);
absl::StatusOr<Value> Modulo(const Value& a, const Value& b);
absl::StatusOr<Value> Times(Context& context, const Value& a, const Value& b);
absl::StatusOr<Value> Divide(Context& context, const Value& a, const Value& b);
absl::StatusOr<Value> Power(Context& context, const Value& a, const Value& b);
absl::StatusOr<Value> Negate(Context& context, const Value& a);
absl::StatusOr<Value> Index(Context& context, const Value& container, const Value& position);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_OPERATORS_ARITHMETIC_H_
