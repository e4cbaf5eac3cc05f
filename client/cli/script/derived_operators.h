// The operators, where an operand is a quotient or one of its elements, a trace as a congruence, a
// natural map or a relation. Each gives nothing for other operands, and then costs next to nothing.

#ifndef CLIENT_CLI_SCRIPT_DERIVED_OPERATORS_H_
#define CLIENT_CLI_SCRIPT_DERIVED_OPERATORS_H_

#include <optional>

#include "absl/status/statusor.h"
#include "client/cli/script/context.h"
#include "client/cli/script/value.h"

namespace invcong::script {

// `symbol` is '*', '/' or '^'.
std::optional<absl::StatusOr<Value>> OperateOnDerived(Context& context, char symbol, const Value& a,
                                                      const Value& b);

std::optional<absl::StatusOr<bool>> EqualIfDerived(Context& context, const Value& a,
                                                   const Value& b);
std::optional<absl::StatusOr<bool>> IsInIfDerived(Context& context, const Value& x,
                                                  const Value& container);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_DERIVED_OPERATORS_H_
