// Early returns for functions that report failure through absl::Status.

#ifndef COMMON_STATUS_MACROS_H_
#define COMMON_STATUS_MACROS_H_

#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

#define RETURN_IF_ERROR(expression)                      \
  do {                                                   \
    absl::Status status_to_return = (expression);        \
    if (!status_to_return.ok()) return status_to_return; \
  } while (false)

// Assigns the value of an absl::StatusOr to `target`, which may be a declaration.
#define ASSIGN_OR_RETURN(target, ...) \
  INVCONG_ASSIGN_OR_RETURN(INVCONG_CONCAT(status_or_, __LINE__), target, __VA_ARGS__)

// NOLINTBEGIN(bugprone-macro-parentheses): a declaration cannot stand in parentheses.
#define INVCONG_ASSIGN_OR_RETURN(holder, target, ...)  \
  auto holder = (__VA_ARGS__);                         \
  if (!holder.ok()) return std::move(holder).status(); \
  target = *std::move(holder)
// NOLINTEND(bugprone-macro-parentheses)

#define INVCONG_CONCAT(a, b) INVCONG_PASTE(a, b)
#define INVCONG_PASTE(a, b) a##b

#endif  // COMMON_STATUS_MACROS_H_
