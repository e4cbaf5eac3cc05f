// GAP's order of values, which reads each as GAP does: [1,2] as a list, and (1,2) as a permutation.

#ifndef CLIENT_CLI_SCRIPT_ORDER_H_
#define CLIENT_CLI_SCRIPT_ORDER_H_

#include <compare>
#include <cstddef>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/script/collection.h"
#include "client/cli/script/context.h"
#include "client/cli/script/value.h"

namespace invcong::script {

// False for what is or holds something like a congruence. CheckOrder says so in an error.
bool HasOrder(const Value& value);
absl::Status CheckOrder(const Value& value);

// Requires HasOrder of both.
std::strong_ordering CompareValues(const Value& a, const Value& b);

// The place of each item among the different ones, counting from 0. Nothing if one is or holds what
// has no order here, such as a congruence. Takes O(n log n) comparisons.
std::optional<std::vector<size_t>> PlacesOf(const Values& items);

// Whether each member is less than the next. Nothing if they have no order here.
absl::StatusOr<std::optional<bool>> IsStrictlySorted(Context& context, const Collection& members);

// For a use of the order of the members: warns if GAP would have sorted them into another.
absl::Status WarnOfOrder(Context& context, const Collection& members);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_ORDER_H_
