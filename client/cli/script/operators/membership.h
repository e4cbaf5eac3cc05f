// The operator `in`, and whether one set lies in another.

#ifndef CLIENT_CLI_SCRIPT_OPERATORS_MEMBERSHIP_H_
#define CLIENT_CLI_SCRIPT_OPERATORS_MEMBERSHIP_H_

#include "absl/status/statusor.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

absl::StatusOr<bool> IsIn(Context& context, const Value& x, const Value& container);

// Whether each member of `part` is in `whole`. If both are on the server, neither is listed. Beside
// a congruence or another trace, a trace is the set of its pairs.
absl::StatusOr<bool> IsSubset(Context& context, const Value& whole, const Value& part);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_OPERATORS_MEMBERSHIP_H_
