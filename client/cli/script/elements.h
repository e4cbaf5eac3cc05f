// Values as elements: which stand for one, and how they meet each other and a semigroup.

#ifndef CLIENT_CLI_SCRIPT_ELEMENTS_H_
#define CLIENT_CLI_SCRIPT_ELEMENTS_H_

#include <optional>
#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "client/cli/script/context.h"
#include "client/cli/script/differences.h"
#include "client/cli/script/value.h"
#include "invcong/v1/elements.pb.h"

namespace invcong::script {

// An element that the server gave as one of the semigroup with this id.
Member MemberOf(const std::string& semigroup, Literal element);
absl::StatusOr<Member> MemberOf(const std::string& semigroup, const v1::Element& message);

// The same where the semigroup may lie in a quotient or a table, which the element then remembers.
absl::StatusOr<Member> MemberOf(Context& context, const std::string& semigroup, Literal element);
absl::StatusOr<Member> MemberOf(Context& context, const std::string& semigroup,
                                const v1::Element& message);

template <typename T>
absl::StatusOr<Value> AsMember(absl::StatusOr<T> element) {
  if (!element.ok()) return element.status();
  return Member{*std::move(element)};
}

// `x` with as much of that notation as can be true of it.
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

// Whether `x` names an element of the quotient or the table that it remembers.
bool IsName(const Member& x);

// Whether `x` is a name from another quotient or table than the one with the id `home`, or than the
// one that `semigroup` lies in.
bool IsForeign(const Member& x, const std::string& home);
absl::StatusOr<bool> IsForeign(Context& context, const Member& x, const std::string& semigroup);

// For use in the semigroup with this id: an error if IsForeign.
absl::Status WriteElement(Context& context, const Member& x, const std::string& semigroup,
                          v1::Element& message);
absl::Status WritePair(Context& context, const Value& pair, absl::string_view what,
                       const std::string& semigroup, v1::Pair& message);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_ELEMENTS_H_
