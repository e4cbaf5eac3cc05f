// Elements on their way to and from a semigroup on the server. An element that is only a name (see
// IsName) remembers its home, and must not be sent to a semigroup with another: the server would
// take it for the element of that name there. Semigroups and congruences are given by their ids.

#ifndef CLIENT_CLI_SCRIPT_SETS_MEMBERS_H_
#define CLIENT_CLI_SCRIPT_SETS_MEMBERS_H_

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

// An element that the server gave as one of the semigroup. If it is a name, it remembers the home.
absl::StatusOr<Member> MemberOf(Context& context, const std::string& semigroup, Literal element);
absl::StatusOr<Member> MemberOf(Context& context, const std::string& semigroup,
                                const v1::Element& message);

// Whether `x` is a name from another home than that of the semigroup. Nothing is foreign to "".
absl::StatusOr<bool> IsForeign(Context& context, const Member& x, const std::string& semigroup);

// Whether `x` is a name that is neither of the home of the semigroup, nor of a semigroup of which
// that is a quotient.
absl::StatusOr<bool> HasNoClassIn(Context& context, const Member& x, const std::string& semigroup);

// For use in the semigroup. These are errors if `x` is foreign to it.
absl::Status CheckNotForeign(Context& context, const Member& x, const std::string& semigroup);
absl::Status WriteElement(Context& context, const Member& x, const std::string& semigroup,
                          v1::Element& message);

// The member by which the congruence represents the class of `x`.
absl::StatusOr<Literal> RepresentativeIn(Context& context, const std::string& congruence,
                                         const Literal& x);

// The class of `x` as an element of the semigroup. Requires that this lies in a quotient.
absl::StatusOr<Member> ClassAsMemberOf(Context& context, const std::string& semigroup,
                                       const Literal& x);

// The name `x` as the semigroup writes it, or nothing if it is foreign there. The quotients by two
// equal congruences have the same elements, but may choose different representatives for them.
absl::StatusOr<std::optional<Member>> NameIn(Context& context, const std::string& semigroup,
                                             const Member& x);

// Whether the two are the same element. One that is no name is read in the home of the other.
absl::StatusOr<bool> AreOneElement(Context& context, const Member& x, const Member& y);

// The product of the elements, each to its power, within the first semigroup that one of them
// remembers. An error if they are names from different homes.
using Factors = std::vector<std::pair<Member, BigInt>>;
absl::StatusOr<Member> ProductOnServer(Context& context, const Factors& factors);

// These give nothing if the semigroup has no such element.
absl::StatusOr<std::optional<Member>> IdentityOf(Context& context, const std::string& semigroup);
absl::StatusOr<std::optional<Member>> ZeroOf(Context& context, const std::string& semigroup);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_SETS_MEMBERS_H_
