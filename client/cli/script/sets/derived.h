// Handles as semigroups, congruences and elements. A quotient, a kernel, an ideal, an H-class and a
// trace stay handles, and the server is asked to build one only when a question needs that.

#ifndef CLIENT_CLI_SCRIPT_SETS_DERIVED_H_
#define CLIENT_CLI_SCRIPT_SETS_DERIVED_H_

#include <optional>

#include "absl/status/statusor.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

bool StandsForSemigroup(const Value& value);

// In these, errors call the value `what`.
absl::StatusOr<Semigroup> AsSemigroup(Context& context, const Value& value, absl::string_view what);
absl::StatusOr<Definition> DefinitionOfHandle(const Value& handle, absl::string_view what);

// A trace is a congruence on the semilattice of idempotents.
absl::StatusOr<Congruence> AsCongruence(Context& context, const Value& value,
                                        absl::string_view what);

// A semigroup that has the elements of `parent`.
Definition MadeFrom(const Semigroup& parent, v1::SemigroupDefinition construction);
Definition SemilatticeDefinition(const Semigroup& parent);

// What some elements of `parent` generate with their inverses. Requires that each is a Member.
absl::StatusOr<Value> SubsemigroupOf(Context& context, const Semigroup& parent,
                                     const Values& elements);

// The semigroup that the congruence is on.
absl::StatusOr<Semigroup> SemigroupUnder(Context& context, const Congruence& rho);

// The congruence that a quotient is by. Nothing for any other value.
absl::StatusOr<std::optional<Congruence>> DivisorOf(Context& context, const Value& value);

// The Rees congruence of what was made as an ideal. Nothing for any other value.
absl::StatusOr<std::optional<v1::CongruenceDefinition>> ReesOf(Context& context,
                                                               const Value& value);

// `divisor` is a congruence on `semigroup`, a trace or an ideal.
absl::StatusOr<Value> MakeQuotient(Context& context, const Value& semigroup, const Value& divisor);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_SETS_DERIVED_H_
