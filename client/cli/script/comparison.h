// The operators = and in.

#ifndef CLIENT_CLI_SCRIPT_COMPARISON_H_
#define CLIENT_CLI_SCRIPT_COMPARISON_H_

#include "absl/status/statusor.h"
#include "client/cli/script/context.h"
#include "client/cli/script/value.h"

namespace invcong::script {

// Lists are equal entry by entry, and sets when they have the same members.
absl::StatusOr<bool> Equal(Context& context, const Value& a, const Value& b);

absl::StatusOr<bool> IsIn(Context& context, const Value& x, const Value& container);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_COMPARISON_H_
