// The generators of a semigroup: as they were given, and as GAP has them.

#ifndef CLIENT_CLI_SCRIPT_SETS_GENERATORS_H_
#define CLIENT_CLI_SCRIPT_SETS_GENERATORS_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

// As the server has them, without a warning. The identity of a monoid is among them only if it was
// given.
absl::StatusOr<std::vector<Member>> StoredGenerators(Context& context, const Semigroup& semigroup);

// The same, with the identity if it is a member, so that they surely generate it.
absl::StatusOr<std::vector<Member>> AllGenerators(Context& context, const Semigroup& semigroup);

// For names from the quotient or the table with the id `home`: an error unless their products are
// closed under inverses (with the reason kNotInverse), or with CheckInOneGroup unless they lie in
// one group.
absl::Status CheckProductsHaveInverses(Context& context, const std::string& home,
                                       const std::vector<Member>& generators);
absl::Status CheckInOneGroup(Context& context, const std::string& home,
                             const std::vector<Member>& generators);

// A transformation or a matrix may have an inverse only within the semigroup that it was taken
// from. The server cannot find that inverse from the element alone, so the second function adds it.
bool HasOnlyRememberedInverse(const Member& x);
absl::Status AddRememberedInverses(Context& context, std::vector<Member>& elements);

// These give them as they were given, and warn where GAP's may be others.
absl::StatusOr<Value> GeneratorsOf(Context& context, const Semigroup& semigroup);
absl::StatusOr<Value> MonoidGeneratorsOf(Context& context, const Semigroup& semigroup);
absl::StatusOr<Value> GeneratorOf(Context& context, const Value& value, const BigInt& number);

// Those that generate it as an inverse semigroup: a monoid's have its identity.
absl::StatusOr<Value> SemigroupGeneratorsOf(Context& context, const Semigroup& semigroup);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_SETS_GENERATORS_H_
