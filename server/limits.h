// Limits on requests that no flag changes. docs/operations.md lists them with the others.

#ifndef SERVER_LIMITS_H_
#define SERVER_LIMITS_H_

#include <cstddef>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/string_view.h"
#include "common/errors.h"

namespace invcong {

// The server as a whole takes as many jobs and streams as this many users may have.
inline constexpr size_t kFullLanes = 4;

inline constexpr size_t kMaxGenerators = 100'000;
inline constexpr size_t kMaxPairs = 1'000'000;
inline constexpr size_t kMaxBatch = 1'000'000;
inline constexpr size_t kMaxFactors = 10'000;
inline constexpr size_t kMaxDefinitionDepth = 1000;
inline constexpr size_t kMaxValueDepth = 32;
inline constexpr size_t kMaxDigits = 100'000;
inline constexpr size_t kMaxRequestIdBytes = 128;
inline constexpr size_t kMaxTitleBytes = 200;
// Half of what Protocol Buffers can hold.
inline constexpr size_t kMaxReplyBytes = size_t{1} << 30;

inline absl::Status CheckLimit(absl::string_view field, size_t count, absl::string_view unit,
                               size_t limit) {
  if (count <= limit) return absl::OkStatus();
  return InField(field, Refusal(Reason::kOverLimit, absl::StrCat("there are ", count, " ", unit,
                                                                 ", but the limit is ", limit)));
}

inline absl::Status CheckReplySize(size_t bytes) {
  if (bytes <= kMaxReplyBytes) return absl::OkStatus();
  return absl::ResourceExhaustedError(
      "the reply would pass the limit of 1 GiB: ask for less at once");
}

}  // namespace invcong

#endif  // SERVER_LIMITS_H_
