// The elements of a quotient. A script has each in two forms: as a Class, which is a set, and as a
// Member that represents the class and remembers the quotient. Either serves wherever an element of
// the quotient is needed. Semigroups are given by their ids, and errors call a value `what`.

#ifndef CLIENT_CLI_SCRIPT_SETS_QUOTIENTS_H_
#define CLIENT_CLI_SCRIPT_SETS_QUOTIENTS_H_

#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/sets/sets.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

Definition QuotientDefinition(const Congruence& rho);
absl::StatusOr<Semigroup> QuotientBy(Context& context, const Congruence& rho);

// The element of the quotient that `x`, of the semigroup under `rho`, maps to.
absl::StatusOr<Member> NaturalImage(Context& context, const Congruence& rho, const Member& x);

// The members of the semigroup under `rho` that map to `x`.
absl::StatusOr<Value> ClassStoodFor(Context& context, const Congruence& rho, const Member& x);

// The class as an element of the home of the semigroup, or nothing if that is not the quotient by
// its congruence. This defines nothing, so a reader of the session may ask.
absl::StatusOr<std::optional<Member>> ClassIn(Context& context, const std::string& semigroup,
                                              const Class& one);

// Whether the value is to be read as one element of the semigroup, and not as a list or a set of
// them. A class is one element if the semigroup lies in the quotient by its congruence.
absl::StatusOr<bool> IsOneElementOf(Context& context, const std::string& semigroup,
                                    const Value& value);

// Like AsElement, but if the semigroup lies in a quotient, a class is an element too.
absl::StatusOr<Member> AsElementOf(Context& context, const std::string& semigroup,
                                   const Value& value, absl::string_view what);

// `x` as the element of the semigroup that it stands for, or an error if there is none.
absl::StatusOr<Member> ElementIn(Context& context, const Semigroup& semigroup, const Value& x,
                                 absl::string_view what);

// For use in the semigroup: `pair` must be a list of two elements, which are not foreign to it.
absl::Status WritePair(Context& context, const Value& pair, absl::string_view what,
                       const std::string& semigroup, v1::Pair& message);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_SETS_QUOTIENTS_H_
