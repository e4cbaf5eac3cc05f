// The operators of the script language.

#ifndef CLIENT_CLI_SCRIPT_OPERATORS_H_
#define CLIENT_CLI_SCRIPT_OPERATORS_H_

#include "absl/status/statusor.h"
#include "client/cli/script/context.h"
#include "client/cli/script/value.h"
#include "invcong/v1/invcong.pb.h"

namespace invcong {

absl::StatusOr<Value> Times(Context& context, const Value& a, const Value& b);
absl::StatusOr<Value> Divide(Context& context, const Value& a, const Value& b);
absl::StatusOr<Value> Power(Context& context, const Value& a, const Value& b);
absl::StatusOr<Value> Negate(Context& context, const Value& a);
absl::StatusOr<bool> Equal(Context& context, const Value& a, const Value& b);
absl::StatusOr<bool> IsIn(Context& context, const Value& x, const Value& container);
absl::StatusOr<Value> Index(Context& context, const Value& container, const Value& position);
absl::StatusOr<Value> Generator(Context& context, const Value& semigroup, const Value& position);

// `bounds` are the first and the last; or the first, the second and the last.
absl::StatusOr<Value> Range(const Values& bounds);

absl::StatusOr<Value> GeneratorsOf(Context& context, const v1::SemigroupInfo& semigroup);
absl::StatusOr<Value> Quotient(const v1::SemigroupInfo& semigroup, const v1::CongruenceInfo& rho);
absl::StatusOr<v1::CompareCongruencesResponse> Compare(Context& context,
                                                       const v1::CongruenceInfo& first,
                                                       const v1::CongruenceInfo& second);

// Warns if all of them are bare cycles with commas, on sets of points that are not all the same.
void WarnOfBareCycles(Context& context, const std::vector<Member>& elements);

}  // namespace invcong

#endif  // CLIENT_CLI_SCRIPT_OPERATORS_H_
