// Lists that are made entry by entry, and refused as soon as they pass a limit.

#ifndef CLIENT_CLI_SCRIPT_VALUES_LIST_BUILDER_H_
#define CLIENT_CLI_SCRIPT_VALUES_LIST_BUILDER_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

// A string is a list of bytes.
absl::Status CheckStringLength(size_t length);

// Keeps count of the values that a sweep holds: at most kMaxFetched, with kMaxListEntries entries
// in all. Each eight bytes of a long integer, a string or a partial permutation count as an entry.
class Tally {
 public:
  absl::Status Add(const Value& value);

 private:
  size_t values_ = 0;
  size_t entries_ = 0;
};

// A list of nothing but small integers may have kMaxListEntries, and any other what a Tally allows.
class ListBuilder {
 public:
  absl::Status Add(Value value);
  absl::StatusOr<Value> Finish() &&;

 private:
  // One of the two is empty.
  std::vector<int64_t> numbers_;
  Values items_;
  Tally tally_;
};

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_VALUES_LIST_BUILDER_H_
