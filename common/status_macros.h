// Early returns for functions that report failure through absl::Status.

#ifndef COMMON_STATUS_MACROS_H_
#define COMMON_STATUS_MACROS_H_

#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

#define RETURN_IF_ERROR(...) INVCONG_RETURN_IF_ERROR(INVCONG_UNIQUE(status_), __VA_ARGS__)

// Assigns the value of an absl::StatusOr to `target`, which may be a declaration.
#define ASSIGN_OR_RETURN(target, ...) \
  INVCONG_ASSIGN_OR_RETURN(INVCONG_UNIQUE(status_or_), target, __VA_ARGS__)

// NOLINTBEGIN(bugprone-macro-parentheses): a declaration cannot stand in parentheses.
#define INVCONG_RETURN_IF_ERROR(holder, ...) \
  do {                                       \
    absl::Status holder = (__VA_ARGS__);     \
    if (!holder.ok()) return holder;         \
  } while (false)
#define INVCONG_ASSIGN_OR_RETURN(holder, target, ...)  \
  auto holder = (__VA_ARGS__);                         \
  if (!holder.ok()) return std::move(holder).status(); \
  target = *std::move(holder)
// NOLINTEND(bugprone-macro-parentheses)

#define INVCONG_UNIQUE(prefix) INVCONG_CONCAT(prefix, __COUNTER__)
#define INVCONG_CONCAT(a, b) INVCONG_PASTE(a, b)
#define INVCONG_PASTE(a, b) a##b

#endif  // COMMON_STATUS_MACROS_H_
