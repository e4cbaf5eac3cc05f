// Parts of the error messages of the script language.

#ifndef CLIENT_CLI_SCRIPT_FUNCTIONS_MESSAGES_H_
#define CLIENT_CLI_SCRIPT_FUNCTIONS_MESSAGES_H_

#include <string>
#include <vector>

#include "absl/status/status.h"

namespace invcong::script {

// The server's message starts with the field of the request that is at fault, as in
// "pairs[0].b: ...". A script has no such fields, so this says the same in its terms, or leaves the
// field out. Any other status stays as it is.
absl::Status InUsersTerms(const absl::Status& status);

// "; did you mean ...?" if `name` looks like a slip in typing one of `names`, and otherwise "".
std::string Suggestion(absl::string_view name, const std::vector<std::string>& names);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_FUNCTIONS_MESSAGES_H_
