// The operator =. The server compares any two of its own sets. This file says what each value
// stands for, and compares member by member where one side is a list.

#ifndef CLIENT_CLI_SCRIPT_OPERATORS_EQUALITY_H_
#define CLIENT_CLI_SCRIPT_OPERATORS_EQUALITY_H_

#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "client/cli/script/sets/collection.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/sets/sets.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

// Lists are equal entry by entry, and sets when they have the same members.
absl::StatusOr<bool> Equal(Context& context, const Value& a, const Value& b);

// The parts of Equal that the operator `in` needs too.

// The pairs of a congruence or a trace. Nothing for any other value.
std::optional<v1::AnySet> AsPairs(const Value& value);

// Whether one of the members in the window equals `x`.
absl::StatusOr<bool> Scan(Context& context, const Value& x, const Collection& members,
                          const Window& window = {});

// The value as an element that may be in the set, written as the set writes its members. Nothing if
// it is no element, or is one of another home.
absl::StatusOr<std::optional<Member>> CandidateFor(Context& context, const Subset& set,
                                                   const Value& value);

// Whether the semigroup with this id lies in the quotient whose elements are these classes.
absl::StatusOr<bool> IsQuotientBy(Context& context, const std::string& semigroup,
                                  const Partition& partition);

// Whether the two can have no member in common, because of the semigroups that they belong to.
// Their members alone do not tell, since one that has no home is read in the home of the other.
absl::StatusOr<bool> AreFromTwoHomes(Context& context, const Collection& a, const Collection& b);

// Whether the value `written`, which stands for the element `x`, is a member of the set, given the
// server's verdict on `x`. It warns if GAP may say otherwise.
bool Judge(Context& context, const Subset& set, const Value& written, const Member& x,
           Subset::Verdict verdict);

// The representative of the class of `partition` that equals `x`, if there is one.
absl::StatusOr<std::optional<Member>> RepresentativeOfBlock(Context& context,
                                                            const Partition& partition,
                                                            const Value& x);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_OPERATORS_EQUALITY_H_
