#include "client/cli/server_age.h"

#include <algorithm>
#include <array>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "common/text.h"

namespace invcong {

bool WorksWithAnyServer(absl::string_view method) {
  constexpr std::array kMethods = {"GetServerInfo", "CreateSession", "ListSessions",
                                   "GetSession",    "DeleteSession", "ShareSession",
                                   "ListJobs",      "WatchJob",      "CancelJob"};
  return std::find(kMethods.begin(), kMethods.end(), method) != kMethods.end();
}

absl::Status CheckAbilities(const v1::GetServerInfoResponse& server) {
  // An ability that is only a call need not be here, as a server refuses a call that it lacks.
  for (const v1::Ability needed : {v1::ABILITY_COMPARE_SETS, v1::ABILITY_ERROR_DETAILS}) {
    if (std::count(server.abilities().begin(), server.abilities().end(), needed) == 0) {
      return ServerIsTooOld(server.version(), "it lacks the ability " + NameOfAbility(needed));
    }
  }
  return absl::OkStatus();
}

absl::Status ServerIsTooOld(absl::string_view version, absl::string_view cause) {
  return absl::UnimplementedError(
      absl::StrCat("the server is too old for this client: ", cause, ". The server ",
                   version.empty() ? "tells no version" : "has version " + Quoted(version),
                   ", and the client has version '" INVCONG_VERSION "'"));
}

std::string NameOfAbility(int ability) {
  if (!v1::Ability_IsValid(ability)) return absl::StrCat(ability);
  return absl::AsciiStrToLower(absl::StripPrefix(v1::Ability_Name(ability), "ABILITY_"));
}

}  // namespace invcong
