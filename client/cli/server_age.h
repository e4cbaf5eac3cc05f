// Whether a server is new enough for this client. An old one passes over the fields that it does
// not know, and could then give a wrong answer, so the client asks before it relies on any.

#ifndef CLIENT_CLI_SERVER_AGE_H_
#define CLIENT_CLI_SERVER_AGE_H_

#include <string>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "invcong/v1/invcong.pb.h"

namespace invcong {

// Whether the method only manages sessions or jobs, which every server does in the same way.
bool WorksWithAnyServer(absl::string_view method);

// Fails as below if the server lacks an ability that scripts or the GAP package rely on.
absl::Status CheckAbilities(const v1::GetServerInfoResponse& server);

// UNIMPLEMENTED, with both versions. `version` is empty if the server does not tell it.
absl::Status ServerIsTooOld(absl::string_view version, absl::string_view cause);

// As in "compare_sets". One that is newer than this program is given as its number.
std::string NameOfAbility(int ability);

}  // namespace invcong

#endif  // CLIENT_CLI_SERVER_AGE_H_
