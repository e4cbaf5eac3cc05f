// GAP's order of values, which reads each as GAP does: [1,2] as a list, and (1,2) as a permutation.

#ifndef CLIENT_CLI_SCRIPT_ORDER_H_
#define CLIENT_CLI_SCRIPT_ORDER_H_

#include <compare>
#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/script/collection.h"
#include "client/cli/script/context.h"
#include "client/cli/script/value.h"

namespace invcong::script {

// False for what is or holds something like a congruence or a class.
bool HasOrder(const Value& value);

// Requires HasOrder of both.
std::strong_ordering CompareValues(const Value& a, const Value& b);

// What stands for a value when it is compared: itself if it HasOrder. The classes of a congruence,
// and Green's classes, have a key too, which may take a call. Anything else is an error.
absl::StatusOr<Value> SortKeyOf(Context& context, Value value);

// Classes are equal if they have the same members, which keys show only within one partition. So it
// is an error if the answer depends on a class and something that is not of its partition.
absl::StatusOr<std::strong_ordering> CompareKeys(Context& context, const Value& a, const Value& b);

// The different values that it is given, in the order of their keys.
class SortedSet {
 public:
  explicit SortedSet(Context& context) : context_(context), values_(Less{this}) {}
  SortedSet(const SortedSet&) = delete;
  SortedSet& operator=(const SortedSet&) = delete;

  // Whether it is new. After an error the set is of no use.
  absl::StatusOr<bool> Add(const Value& value);
  absl::StatusOr<Value> ToList() const;

 private:
  struct Less {
    bool operator()(const Value& a, const Value& b) const;

    SortedSet* set;
  };

  Context& context_;
  absl::Status status_;  // Of the comparisons.
  // By key. The value is left out if it is its own key.
  std::map<Value, std::unique_ptr<Value>, Less> values_;
};

// The place of each item among the different ones, counting from 0. Nothing if one is or holds what
// has no order here, such as a congruence. Takes O(n log n) comparisons.
std::optional<std::vector<size_t>> PlacesOf(const Values& items);

// Whether each member is less than the next. Nothing if they have no order here.
absl::StatusOr<std::optional<bool>> IsStrictlySorted(Context& context, const Collection& members);

// For a use of the order of the members: warns if GAP would have sorted them into another.
absl::Status WarnOfOrder(Context& context, const Collection& members);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_ORDER_H_
