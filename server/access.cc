#include "server/access.h"

#include <utility>

#include "absl/strings/match.h"
#include "common/status_macros.h"
#include "common/text.h"

namespace invcong {

absl::Status Access::Authenticate(absl::string_view authorization, Call& call) const {
  constexpr absl::string_view kBearer = "Bearer ";
  if (!call.backend.requires_tokens) {
    call.caller.user = kLocalUser;
    return absl::OkStatus();
  }
  if (!absl::StartsWithIgnoreCase(authorization, kBearer)) {
    return absl::UnauthenticatedError(
        "this server requires a token, in the header 'authorization: Bearer TOKEN'");
  }
  const absl::string_view token = authorization.substr(kBearer.size());
  ASSIGN_OR_RETURN(call.caller.user, tokens_.UserOf(token, {.check = call.caller.check}));
  call.caller.token_hash = Sha256(token);
  return absl::OkStatus();
}

absl::Status Access::Authorise(const std::string& session_name, Role needed, Call& call) const {
  if (needed == Role::kNone) return absl::OkStatus();
  if (session_name.empty()) return absl::InvalidArgumentError("session: give its name");
  RETURN_IF_ERROR(Prefixed("session", CheckLabel(session_name)));
  ASSIGN_OR_RETURN(Session session, call.store().FindSession(session_name, call.caller.user));
  if (!call.session.uid.empty() && call.session.uid != session.uid) {
    return absl::NotFoundError("the session was deleted");
  }
  if (!call.backend.requires_tokens) session.role = Role::kOwner;
  if (session.role < needed) return NeedsRole(session, needed);
  // A question should not cost a write each time, nor fail or wait because one cannot be made.
  if (session.temporary && Now() - session.used_at > session_ttl_seconds_ / 10) {
    call.store().Touch(session.uid, Pace::kBrief).IgnoreError();
  }
  call.session = std::move(session);
  return absl::OkStatus();
}

absl::Status Access::Admit(const Credentials& credentials, Role needed, Call& call) const {
  RETURN_IF_ERROR(Authenticate(credentials.authorization, call));
  return Authorise(credentials.session, needed, call);
}

}  // namespace invcong
