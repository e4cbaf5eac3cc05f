// Handles as semigroups, congruences and elements. A quotient, a kernel, an ideal, an H-class and a
// trace stay handles, and the server is asked to build one only when a question needs that.

#ifndef CLIENT_CLI_SCRIPT_DERIVED_H_
#define CLIENT_CLI_SCRIPT_DERIVED_H_

#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "client/cli/script/context.h"
#include "client/cli/script/sets.h"
#include "client/cli/script/value.h"

namespace invcong::script {

// Errors call the value `what`.
bool StandsForSemigroup(const Value& value);
absl::StatusOr<Semigroup> AsSemigroup(Context& context, const Value& value, absl::string_view what);
absl::StatusOr<Definition> DefinitionOfHandle(const Value& handle, absl::string_view what);

// A trace is a congruence on the semilattice of idempotents.
absl::StatusOr<Congruence> AsCongruence(Context& context, const Value& value,
                                        absl::string_view what);

// A semigroup that has the elements of `parent`.
Definition MadeFrom(const Semigroup& parent, v1::SemigroupDefinition construction);
Definition SemilatticeDefinition(const Semigroup& parent);

// The one that the congruence is on, and the quotient of that.
absl::StatusOr<Semigroup> SemigroupUnder(Context& context, const Congruence& rho);
absl::StatusOr<Semigroup> QuotientBy(Context& context, const Congruence& rho);

// The congruence that a quotient is by. Nothing for any other value.
absl::StatusOr<std::optional<Congruence>> DivisorOf(Context& context, const Value& value);

// The Rees congruence of what was made as an ideal. Nothing for any other value.
absl::StatusOr<std::optional<v1::CongruenceDefinition>> ReesOf(Context& context,
                                                               const Value& value);

// `divisor` is a congruence on `semigroup`, a trace or an ideal.
absl::StatusOr<Value> MakeQuotient(Context& context, const Value& semigroup, const Value& divisor);

// Null unless it is a class of a congruence, and so an element of the quotient.
const Class* AsCongruenceClass(const Value& value);

// The element of the quotient that `x`, of the semigroup under `rho`, maps to.
absl::StatusOr<Member> NaturalImage(Context& context, const Congruence& rho, const Member& x);

// The members of the semigroup under `rho` that map to `x`.
absl::StatusOr<Value> ClassStoodFor(Context& context, const Congruence& rho, const Member& x);

// Like AsElement, but if the semigroup with this id is in a quotient, a class of that is one too.
absl::StatusOr<Member> AsElementOf(Context& context, const std::string& semigroup,
                                   const Value& value, absl::string_view what);

// `x` as the element of the semigroup that it stands for, or an error if there is none.
absl::StatusOr<Member> ElementIn(Context& context, const Semigroup& semigroup, const Value& x,
                                 absl::string_view what);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_DERIVED_H_
