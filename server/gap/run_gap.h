#ifndef SERVER_GAP_RUN_GAP_H_
#define SERVER_GAP_RUN_GAP_H_

#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "core/base/progress.h"

namespace invcong {

// What the `gap` in PATH prints for `program`, run without packages, a saved workspace or the
// user's settings. The child's memory is charged to `progress`, and it is killed if that is
// refused, if `progress` is cancelled or if this process dies. Fails with UNIMPLEMENTED if there is
// no GAP.
absl::StatusOr<std::string> RunGap(absl::string_view program, Progress& progress);

}  // namespace invcong

#endif  // SERVER_GAP_RUN_GAP_H_
