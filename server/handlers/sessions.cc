// Sessions and their names.

#include <set>
#include <string>

#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "proto/convert.h"
#include "server/handlers/definition.h"
#include "server/handlers/fields.h"
#include "server/handlers/handlers.h"
#include "server/handlers/retries.h"
#include "server/limits.h"
#include "server/message_memory.h"

namespace invcong::handlers {
namespace {

// About the most that a session, a name or a grant takes in a reply.
constexpr size_t kEntryBytes = 400;

// The two enumerations are in the same order.
v1::Role ToMessage(Role role) { return static_cast<v1::Role>(static_cast<int>(role) + 1); }

Role RoleOf(const Call& call, const Session& session) {
  return call.backend.requires_tokens ? session.role : Role::kOwner;
}

void WriteSession(const Call& call, const Session& session, v1::Session& message) {
  message.set_name(session.name);
  message.set_owner(session.owner);
  message.set_temporary(session.temporary);
  message.mutable_create_time()->set_seconds(session.created_at);
  message.set_role(ToMessage(RoleOf(call, session)));
}

// Calls `visit` on `value` and all values within it.
absl::Status ForEachValue(v1::Value& value, absl::FunctionRef<absl::Status(v1::Value&)> visit,
                          size_t depth = 1) {
  RETURN_IF_ERROR(CheckLimit("value", depth, "levels of nesting", kMaxValueDepth));
  RETURN_IF_ERROR(visit(value));
  for (v1::Value& factor : *value.mutable_factors()) {
    RETURN_IF_ERROR(ForEachValue(factor, visit, depth + 1));
  }
  if (!value.has_list() && !value.has_application()) return absl::OkStatus();
  for (v1::Value& inner : value.has_list() ? *value.mutable_list()->mutable_items()
                                           : *value.mutable_application()->mutable_arguments()) {
    RETURN_IF_ERROR(ForEachValue(inner, visit, depth + 1));
  }
  return absl::OkStatus();
}

// The field of `value` itself that refers to a definition, or null.
std::string* ReferenceIn(v1::Value& value) {
  if (value.has_semigroup()) return value.mutable_semigroup();
  if (value.has_congruence()) return value.mutable_congruence();
  return value.member().semigroup().empty() ? nullptr : value.mutable_member()->mutable_semigroup();
}

// Checks one value, but not those within it, and turns its reference into an id.
absl::Status Normalise(Call& call, v1::Value& value) {
  RETURN_IF_ERROR(call.check());
  if (std::string* reference = ReferenceIn(value)) {
    ASSIGN_OR_RETURN(
        const DefinitionRef found,
        (value.has_congruence() ? ResolveCongruence : ResolveSemigroup)(call, "value", *reference));
    RETURN_IF_ERROR(call.memory.Grow(2 * found.id.size()));
    *reference = found.id;
  }
  if (value.has_member()) return ReadLiteral({"value"}, value.member().element()).status();
  if (value.has_application()) return InField("value", CheckName(value.application().function()));
  if (value.has_integer()) {
    ASSIGN_OR_RETURN(const BigInt number, ReadInteger("value", value.integer(), 0));
    value.set_integer(number.get_str());
  }
  return value.value_case() == v1::Value::VALUE_NOT_SET
             ? BadField("value", "it is empty; set one kind")
             : absl::OkStatus();
}

// `value` is charged to `lease`.
absl::Status LoadValue(Call& call, const std::string& name, v1::Value& value, MemoryLease& lease) {
  MemoryLease for_body = call.NewLease();
  ASSIGN_OR_RETURN(const std::string body, call.store(for_body).LoadValue(call.session, name));
  RETURN_IF_ERROR(for_body.Resize(body.size()));  // The store's own copies are gone.
  return ParseWithin(
      lease, body, value,
      absl::DataLossError(absl::StrCat("the stored value of ", Quoted(name), " is damaged")));
}

absl::Status ExportDefinition(Call& call, const Definition& definition, std::set<std::string>& sent,
                              Sink<v1::ExportSessionResponse> send) {
  if (!sent.insert(definition.id).second) return absl::OkStatus();
  RETURN_IF_ERROR(call.memory.Grow(kEntryBytes));
  for (const auto& [id, part] : definition.parts)
    RETURN_IF_ERROR(ExportDefinition(call, *part, sent, send));
  MemoryLease lease = call.NewLease();
  RETURN_IF_ERROR(lease.Grow(definition.lease.bytes()));
  v1::ExportSessionResponse response;
  response.set_id(definition.id);
  *response.mutable_definition() = definition.message;
  return send(response);
}

}  // namespace

absl::Status CreateSession(Call& call, const v1::CreateSessionRequest& request,
                           v1::CreateSessionResponse& response) {
  Store store = call.store();
  const bool temporary = request.name().empty();
  const std::string name = temporary ? "tmp-" + RandomId() : request.name();
  RETURN_IF_ERROR(InField("name", CheckLabel(name)));
  // Looking first lets a session be opened when the disk is full.
  const bool look = request.allow_existing() && !temporary;
  absl::StatusOr<Session> session =
      look ? store.FindSession(name, call.caller.user) : absl::NotFoundError("");
  if (absl::IsNotFound(session.status()))
    session = store.CreateSession(name, call.caller.user, temporary);
  if (look && absl::IsAlreadyExists(session.status()))
    session = store.FindSession(name, call.caller.user);
  RETURN_IF_ERROR(session.status());
  if (RoleOf(call, *session) == Role::kNone) {
    return absl::PermissionDeniedError(absl::StrCat(
        "the session ", Quoted(name), " is another user's and is not shared with you"));
  }
  WriteSession(call, *session, *response.mutable_session());
  return absl::OkStatus();
}

absl::Status ListSessions(Call& call, const v1::ListSessionsRequest& /*request*/,
                          v1::ListSessionsResponse& response) {
  ASSIGN_OR_RETURN(const auto sessions, call.store().ListSessions(call.caller.user));
  RETURN_IF_ERROR(call.memory.Grow(sessions.size() * kEntryBytes));
  for (const Session& session : sessions) {
    if (RoleOf(call, session) != Role::kNone) WriteSession(call, session, *response.add_sessions());
  }
  return absl::OkStatus();
}

absl::Status GetSession(Call& call, const v1::GetSessionRequest& /*request*/,
                        v1::GetSessionResponse& response) {
  WriteSession(call, call.session, *response.mutable_session());
  ASSIGN_OR_RETURN(const auto names, call.store().ListNames(call.session));
  RETURN_IF_ERROR(call.memory.Grow(names.size() * kEntryBytes));
  for (const auto& [name, definition] : names) {
    v1::GetSessionResponse::Name& entry = *response.add_names();
    entry.set_name(name);
    if (definition.id.empty()) continue;
    *(definition.is_semigroup() ? entry.mutable_semigroup() : entry.mutable_congruence()) =
        definition.id;
  }
  ASSIGN_OR_RETURN(const auto grants, call.store().ListGrants(call.session));
  RETURN_IF_ERROR(call.memory.Grow(grants.size() * kEntryBytes));
  for (const auto& [user, role] : grants) {
    v1::GetSessionResponse::Grant& grant = *response.add_grants();
    grant.set_user(user);
    grant.set_role(ToMessage(role));
  }
  return absl::OkStatus();
}

absl::Status DeleteSession(Call& call, const v1::DeleteSessionRequest& /*request*/,
                           v1::DeleteSessionResponse& /*response*/) {
  RETURN_IF_ERROR(call.store().DeleteSession(call.session));
  call.backend.scheduler.Cancel(
      [&](const JobStatus& job) { return job.origin.session_uid == call.session.uid; },
      absl::CancelledError("the session was deleted"));
  return absl::OkStatus();
}

absl::Status ShareSession(Call& call, const v1::ShareSessionRequest& request,
                          v1::ShareSessionResponse& /*response*/) {
  RETURN_IF_ERROR(InField("user", CheckLabel(request.user())));
  if (request.user() == call.session.owner) {
    return BadField("user", "that is the owner of the session");
  }
  if (request.role() < v1::ROLE_NONE || request.role() > v1::ROLE_WRITER) {
    return BadField("role", "give ROLE_READER, ROLE_WRITER or ROLE_NONE");
  }
  return call.store().Share(call.session, request.user(), static_cast<Role>(request.role() - 1));
}

absl::Status ExportSession(Call& call, const v1::ExportSessionRequest& /*request*/,
                           Sink<v1::ExportSessionResponse> send) {
  ASSIGN_OR_RETURN(const auto names, call.store().ListNames(call.session));
  std::set<std::string> sent;
  const auto export_reference = [&](v1::Value& value) {
    const std::string* id = ReferenceIn(value);
    if (id == nullptr) return call.check();
    ASSIGN_OR_RETURN(const DefinitionPtr definition, LoadDefinition(call, *id));
    return ExportDefinition(call, *definition, sent, send);
  };
  for (const StoredName& name : names) {
    MemoryLease lease = call.NewLease();
    v1::ExportSessionResponse response;
    response.set_name(name.name);
    RETURN_IF_ERROR(LoadValue(call, name.name, *response.mutable_value(), lease));
    RETURN_IF_ERROR(ForEachValue(*response.mutable_value(), export_reference));
    RETURN_IF_ERROR(send(response));
  }
  return absl::OkStatus();
}

absl::Status BindName(Call& call, const v1::BindNameRequest& request,
                      v1::BindNameResponse& /*response*/) {
  RETURN_IF_ERROR(InField("name", CheckName(request.name())));
  Change change = ChangeAskedBy(request, request.has_value() ? &request.value() : nullptr);
  if (request.has_value()) {
    MemoryLease copy = call.NewLease();
    RETURN_IF_ERROR(copy.Grow(call.request_memory));
    v1::Value value = request.value();
    value.DiscardUnknownFields();
    const absl::Status status =
        ForEachValue(value, [&](v1::Value& inner) { return Normalise(call, inner); });
    if (!status.ok()) {
      // A retry succeeds even if a name in it has gone since the first try.
      ASSIGN_OR_RETURN(const auto earlier, call.store().FindRequest(call.session, change));
      return earlier ? absl::OkStatus() : status;
    }
    change.definition.id = value.has_semigroup() ? value.semigroup() : value.congruence();
    RETURN_IF_ERROR(call.memory.Grow(value.ByteSizeLong()));
    change.value = value.SerializeAsString();
  }
  return call.store().Apply(call.session, change).status();
}

absl::Status GetName(Call& call, const v1::GetNameRequest& request, v1::GetNameResponse& response) {
  RETURN_IF_ERROR(InField("name", CheckName(request.name())));
  const absl::Status status =
      LoadValue(call, request.name(), *response.mutable_value(), call.memory);
  return HasReason(status, Reason::kUnknownName) ? WithField(status, "name") : status;
}

}  // namespace invcong::handlers
