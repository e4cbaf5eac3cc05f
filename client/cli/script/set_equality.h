// Equality of two collections that both live on the server, as far as can be without listing them.

#ifndef CLIENT_CLI_SCRIPT_SET_EQUALITY_H_
#define CLIENT_CLI_SCRIPT_SET_EQUALITY_H_

#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "client/cli/script/collection.h"
#include "client/cli/script/context.h"
#include "client/cli/script/sets.h"

namespace invcong::script {

// Requires equal counts. Nothing if it takes their members as values to tell.
absl::StatusOr<std::optional<bool>> SameOnServer(Context& context, const Collection& a,
                                                 const Collection& b);

absl::StatusOr<v1::CompareCongruencesResponse> CompareCongruences(Context& context,
                                                                  const Congruence& first,
                                                                  const Congruence& second);

// Subset::Test, for any number of elements.
absl::StatusOr<std::vector<Subset::Verdict>> TestInBatches(Context& context, const Subset& set,
                                                           absl::Span<const Member> elements);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_SET_EQUALITY_H_
