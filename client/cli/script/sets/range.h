// Ranges such as [1, 3 .. 9].

#ifndef CLIENT_CLI_SCRIPT_SETS_RANGE_H_
#define CLIENT_CLI_SCRIPT_SETS_RANGE_H_

#include "absl/status/statusor.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

// `bounds` are the first and the last; or the first, the second and the last.
absl::StatusOr<Value> Range(const Values& bounds);

// The same as a Collection that holds no entries, and so may have any length. It is only for
// reading through, and must be neither bound nor stored.
absl::StatusOr<Value> StreamedRange(const Values& bounds);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_SETS_RANGE_H_
