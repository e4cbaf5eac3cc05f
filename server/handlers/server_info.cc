// The version of the server, and what it can do.

#include <unistd.h>

#include <cstdlib>
#include <string>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "server/handlers/handlers.h"

namespace invcong::handlers {
namespace {

bool IsInPath(const char* program) {
  const char* path = std::getenv("PATH");  // NOLINT(concurrency-mt-unsafe): nothing sets it.
  for (const absl::string_view folder :
       absl::StrSplit(path != nullptr ? path : "/bin:/usr/bin", ':')) {
    const std::string file = absl::StrCat(folder.empty() ? "." : folder, "/", program);
    if (access(file.c_str(), X_OK) == 0) return true;
  }
  return false;
}

}  // namespace

absl::Status GetServerInfo(Call& /*call*/, const v1::GetServerInfoRequest& /*request*/,
                           v1::GetServerInfoResponse& response) {
  response.set_version(INVCONG_VERSION);
  for (const v1::Ability ability : {v1::ABILITY_COMPARE_SETS, v1::ABILITY_ELEMENTS_AS_TEXT,
                                    v1::ABILITY_ERROR_DETAILS, v1::ABILITY_DIRECT_PRODUCT_MAPS}) {
    response.add_abilities(ability);
  }
  if (IsInPath("dot")) response.add_abilities(v1::ABILITY_RENDER_PICTURES);
  if (IsInPath("gap")) response.add_abilities(v1::ABILITY_LARGE_GROUPS);
  return absl::OkStatus();
}

}  // namespace invcong::handlers
