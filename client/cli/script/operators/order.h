// GAP's order of values, which reads each as GAP does: [1,2] as a list, and (1,2) as a permutation.

#ifndef CLIENT_CLI_SCRIPT_OPERATORS_ORDER_H_
#define CLIENT_CLI_SCRIPT_OPERATORS_ORDER_H_

#include <algorithm>
#include <compare>
#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/script/sets/collection.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

// False for what is or holds something like a congruence or a class.
bool HasOrder(const Value& value);

// Requires HasOrder of both.
std::strong_ordering CompareValues(const Value& a, const Value& b);

// Whether it can be compared as it stands: it HasOrder, and holds no name (see IsName).
bool IsOwnKey(const Value& value);

// Makes the keys that stand for values while they are compared with each other. One element or
// class can be written in several ways if it comes from equal quotients or congruences that were
// defined differently. Its key is written in the terms of the first of those that this object has
// met.
class SortKeys {
 public:
  explicit SortKeys(Context& context) : context_(context) {}

  // What HasOrder has a key. So have the classes of a congruence, Green's classes and lists of
  // these, which may take a call. Anything else is an error.
  absl::StatusOr<Value> Of(Value value);

  // Classes are equal if they have the same members, which keys show only within one partition. So
  // it is an error if the answer depends on a class and something that is not of its partition.
  absl::StatusOr<std::strong_ordering> Compare(const Value& a, const Value& b);

 private:
  absl::StatusOr<Value> OfName(const Member& x);
  absl::StatusOr<Value> OfClass(const std::string& congruence, const Literal& member);
  absl::StatusOr<Value> AsClassKey(const Value& key);

  Context& context_;
  // The ids that keys are written in. No two of them stand for the same home, or congruence.
  std::vector<std::string> homes_;
  std::vector<std::string> congruences_;
};

// The order of the operator <, for any two values that have keys.
absl::StatusOr<std::strong_ordering> CompareInOrder(Context& context, const Value& a,
                                                    const Value& b);

// The different values that it is given, in the order of their keys.
class SortedSet {
 public:
  explicit SortedSet(Context& context) : keys_(context), values_(Less{this}) {}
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

  SortKeys keys_;
  absl::Status status_;  // Of the comparisons.
  // By key. The value is left out if it is its own key.
  std::map<Value, std::unique_ptr<Value>, Less> values_;
};

// The place of each item among the different ones, counting from 0. Nothing if one is or holds what
// has no order here, such as a congruence. Takes O(n log n) comparisons.
absl::StatusOr<std::optional<std::vector<size_t>>> PlacesOf(Context& context, const Values& items);

// Whether each member is less than the next. Nothing if they have no order here.
absl::StatusOr<std::optional<bool>> IsStrictlySorted(Context& context, const Collection& members);

// For a use of the order of the members: warns if GAP would have sorted them into another.
absl::Status WarnOfOrder(Context& context, const Collection& members);

// The members of `value`, for a use in which their order shows.
absl::StatusOr<CollectionPtr> MembersInOrder(Context& context, const Value& value,
                                             absl::string_view what);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_OPERATORS_ORDER_H_
