// Values as elements: which values stand for one, and how elements of two notations meet.

#ifndef CLIENT_CLI_SCRIPT_VALUES_ELEMENTS_H_
#define CLIENT_CLI_SCRIPT_VALUES_ELEMENTS_H_

#include <optional>
#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "client/cli/script/values/differences.h"
#include "client/cli/script/values/value.h"
#include "invcong/v1/elements.pb.h"

namespace invcong::script {

// An element that the server gave as one of the semigroup with this id.
Member MemberOf(const std::string& semigroup, Literal element);
absl::StatusOr<Member> MemberOf(const std::string& semigroup, const v1::Element& message);

template <typename T>
absl::StatusOr<Value> AsMember(absl::StatusOr<T> element) {
  if (!element.ok()) return element.status();
  return Member{*std::move(element)};
}

// `x` with that notation, or with a weaker one if `x` cannot be written in that way.
Member WithNotation(Member x, Notation notation);

// An element, or a list of integers as a chain. Errors call the value `what`.
bool LooksLikeElement(const Value& value);
absl::StatusOr<Member> AsElement(const Value& value, absl::string_view what);

// If GAP does not read the value as the element that it stands for here, the warning for that.
std::optional<Difference> OtherReadingOf(const Value& value);

bool IsPermutation(const Member& x);

// If one of them is a permutation, those that were written as cycles become permutations too.
void MatchCycles(absl::Span<Member> elements);

// Whether GAP's Group takes them as they are: as permutations, or as partial permutations of one
// set.
bool AreUnits(absl::Span<const Member> elements);

// Whether `x` is only a name, which means nothing outside the semigroup that it remembers: a
// quotient, a table, a graph inverse semigroup or a McAlister triple semigroup.
bool IsName(const Member& x);

// Null unless the value is an element of a quotient.
const Member* AsQuotientElement(const Value& value);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_VALUES_ELEMENTS_H_
