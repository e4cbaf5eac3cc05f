#include "server/store/store.h"

#include <algorithm>
#include <array>
#include <ctime>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "common/text.h"

namespace invcong {
namespace {

constexpr int64_t kRequestSeconds = int64_t{24} * 60 * 60;

// What a row counts for in a session's size, beside its body.
constexpr int64_t kRowBytes = 256;

constexpr const char* kSelectSessions =
    "SELECT uid, name, owner, is_temporary, created_at, used_at, may_write FROM sessions "
    "LEFT JOIN grants ON session = uid AND user_name = $1";

constexpr const char* kSelectNames =
    "SELECT name, definition, semigroup FROM names LEFT JOIN definitions "
    "ON definitions.session = names.session AND id = definition WHERE names.session = $1";

constexpr const char* kSelectRequest =
    "SELECT definition FROM requests WHERE session = $1 AND id = $2";

Role RoleOfGrant(const std::string& may_write) {
  if (may_write.empty()) return Role::kNone;
  return may_write == "0" ? Role::kReader : Role::kWriter;
}

Session ReadSession(const SqlRow& row, const std::string& user) {
  return {.uid = row[0],
          .name = row[1],
          .owner = row[2],
          .temporary = row[3] != "0",
          .created_at = std::stoll(row[4]),
          .used_at = std::stoll(row[5]),
          .role = row[2] == user ? Role::kOwner : RoleOfGrant(row[6])};
}

absl::Status NoSession(const std::string& name) {
  return absl::NotFoundError(absl::StrCat("there is no session ", Quoted(name)));
}

absl::Status NotInSession(const char* what, const std::string& name, const Session& session) {
  return absl::NotFoundError(
      absl::StrCat("there is no ", what, " ", Quoted(name), " in session ", Quoted(session.name)));
}

Durability DurabilityFor(bool temporary) {
  return temporary ? Durability::kRelaxed : Durability::kSynced;
}

}  // namespace

absl::Status NeedsRole(const Session& session, Role role) {
  constexpr std::array kWhat = {"", "permission to read it", "permission to write to it",
                                "its owner"};
  return absl::PermissionDeniedError(absl::StrCat(
      "in the session ", Quoted(session.name), " this needs ", kWhat[static_cast<size_t>(role)]));
}

int64_t Now() { return std::time(nullptr); }

absl::StatusOr<Session> Store::CreateSession(const std::string& name, const std::string& owner,
                                             bool temporary) {
  const int64_t now = Now();
  Session session = {RandomId(), name, owner, temporary, now, now, Role::kOwner};
  RETURN_IF_ERROR(database_.Write(DurabilityFor(temporary), [&](Connection& connection) {
    ASSIGN_OR_RETURN(
        SqlRows rows,
        connection.Query(
            "INSERT INTO sessions (uid, name, owner, is_temporary, created_at, used_at) "
            "VALUES ($1, $2, $3, $4, $5, $5) ON CONFLICT (name) DO NOTHING RETURNING uid",
            {session.uid, name, owner, int64_t{temporary ? 1 : 0}, now}));
    if (rows.empty()) {
      return absl::AlreadyExistsError(
          absl::StrCat("there is a session ", Quoted(name), " already"));
    }
    ASSIGN_OR_RETURN(rows,
                     connection.Query("SELECT count(*) FROM sessions WHERE owner = $1", {owner}));
    if (std::stoull(rows[0][0]) > limits_.sessions_per_user) {
      return absl::ResourceExhaustedError(absl::StrCat("a user may own ", limits_.sessions_per_user,
                                                       " sessions: delete one to make another"));
    }
    return connection.Execute("INSERT INTO usage (session, bytes) VALUES ($1, 0)", {session.uid});
  }));
  return session;
}

absl::StatusOr<Session> Store::FindSession(const std::string& name, const std::string& user) {
  ASSIGN_OR_RETURN(
      const SqlRows rows,
      database_.Select(absl::StrCat(kSelectSessions, " WHERE name = $2"), {user, name}));
  if (rows.empty()) return NoSession(name);
  return ReadSession(rows[0], user);
}

absl::StatusOr<std::vector<Session>> Store::ListSessions(const std::string& user) {
  ASSIGN_OR_RETURN(const SqlRows rows, database_.Select(kSelectSessions, {user}));
  std::vector<Session> sessions;
  for (const SqlRow& row : rows) sessions.push_back(ReadSession(row, user));
  // Here and below: the two databases would not sort text alike.
  std::sort(sessions.begin(), sessions.end(),
            [](const Session& a, const Session& b) { return a.name < b.name; });
  return sessions;
}

absl::Status Store::WriteIn(const Session& session, Database::Body body) {
  return database_.Write(DurabilityFor(session.temporary), [&](Connection& connection) {
    ASSIGN_OR_RETURN(
        const SqlRows rows,
        connection.Query("UPDATE sessions SET used_at = $2 WHERE uid = $1 RETURNING uid",
                         {session.uid, Now()}));
    return rows.empty() ? NoSession(session.name) : body(connection);
  });
}

absl::Status Store::DeleteSession(const Session& session) {
  return WriteIn(session, [&](Connection& connection) {
    return connection.Execute("DELETE FROM sessions WHERE uid = $1", {session.uid});
  });
}

absl::Status Store::Touch(const std::string& uid) {
  return database_.Write(Durability::kRelaxed, [&](Connection& connection) {
    return connection.Execute("UPDATE sessions SET used_at = $2 WHERE uid = $1", {uid, Now()});
  });
}

absl::Status Store::Expire(int64_t idle_seconds) {
  return database_.Write(Durability::kRelaxed, [&](Connection& connection) {
    RETURN_IF_ERROR(connection.Execute(
        "DELETE FROM sessions WHERE is_temporary = 1 AND used_at < $1", {Now() - idle_seconds}));
    return connection.Execute("DELETE FROM requests WHERE created_at < $1",
                              {Now() - kRequestSeconds});
  });
}

absl::Status Store::Share(const Session& session, const std::string& user, Role role) {
  return WriteIn(session, [&](Connection& connection) {
    RETURN_IF_ERROR(connection.Execute("DELETE FROM grants WHERE session = $1 AND user_name = $2",
                                       {session.uid, user}));
    if (role == Role::kNone) return absl::OkStatus();
    return connection.Execute(
        "INSERT INTO grants (session, user_name, may_write) VALUES ($1, $2, $3)",
        {session.uid, user, int64_t{role == Role::kWriter ? 1 : 0}});
  });
}

absl::StatusOr<std::vector<std::pair<std::string, Role>>> Store::ListGrants(
    const Session& session) {
  ASSIGN_OR_RETURN(const SqlRows rows,
                   database_.Select("SELECT user_name, may_write FROM grants WHERE session = $1",
                                    {session.uid}));
  std::vector<std::pair<std::string, Role>> grants;
  for (const SqlRow& row : rows) grants.emplace_back(row[0], RoleOfGrant(row[1]));
  std::sort(grants.begin(), grants.end());
  return grants;
}

absl::StatusOr<std::string> Store::Apply(const Session& session, const Change& change) {
  std::string id = change.definition.id;
  RETURN_IF_ERROR(WriteIn(session, [&](Connection& connection) {
    if (change.request_id.empty()) return ApplyNew(connection, session, change);
    ASSIGN_OR_RETURN(const SqlRows earlier,
                     connection.Query(kSelectRequest, {session.uid, change.request_id}));
    if (!earlier.empty()) {
      id = earlier[0][0];
      return absl::OkStatus();
    }
    RETURN_IF_ERROR(ApplyNew(connection, session, change));
    return connection.Execute(
        "INSERT INTO requests (session, id, definition, created_at) VALUES ($1, $2, $3, $4)",
        {session.uid, change.request_id, id, Now()});
  }));
  return id;
}

absl::Status Store::ApplyNew(Connection& connection, const Session& session,
                             const Change& change) const {
  int64_t growth = 0;
  if (!change.body.empty()) {
    ASSIGN_OR_RETURN(
        const SqlRows added,
        connection.Query(
            "INSERT INTO definitions (session, id, semigroup, body) VALUES ($1, $2, $3, $4) "
            "ON CONFLICT (session, id) DO NOTHING RETURNING id",
            {session.uid, change.definition.id, change.definition.semigroup, Blob{change.body}}));
    if (!added.empty()) growth += kRowBytes + std::ssize(change.body);
  }
  if (!change.name.empty()) {
    ASSIGN_OR_RETURN(
        const SqlRows removed,
        connection.Query(
            "DELETE FROM names WHERE session = $1 AND name = $2 RETURNING length(body)",
            {session.uid, change.name}));
    if (!removed.empty()) growth -= kRowBytes + std::stoll(removed[0][0]);
  }
  if (change.value) {
    RETURN_IF_ERROR(connection.Execute(
        "INSERT INTO names (session, name, definition, body) VALUES ($1, $2, $3, $4)",
        {session.uid, change.name, change.definition.id, Blob{*change.value}}));
    growth += kRowBytes + std::ssize(*change.value);
  }
  if (growth == 0) return absl::OkStatus();
  ASSIGN_OR_RETURN(
      const SqlRows usage,
      connection.Query("UPDATE usage SET bytes = bytes + $2 WHERE session = $1 RETURNING bytes",
                       {session.uid, growth}));
  if (growth < 0 || std::stoull(usage.at(0)[0]) <= limits_.session_bytes) return absl::OkStatus();
  return absl::ResourceExhaustedError(
      absl::StrCat("a session may store ", FormatBytes(limits_.session_bytes),
                   ": export this one into a new one, which leaves out what no name needs"));
}

absl::StatusOr<std::optional<std::string>> Store::FindRequest(const Session& session,
                                                              const std::string& request_id) {
  if (request_id.empty()) return std::nullopt;
  ASSIGN_OR_RETURN(const SqlRows rows, database_.Select(kSelectRequest, {session.uid, request_id}));
  if (rows.empty()) return std::nullopt;
  return rows[0][0];
}

absl::StatusOr<DefinitionRef> Store::Resolve(const Session& session, const std::string& reference) {
  const bool is_id = absl::StartsWith(reference, "@");
  const std::string sql =
      is_id ? "SELECT id, id, semigroup FROM definitions WHERE session = $1 AND id = $2"
            : absl::StrCat(kSelectNames, " AND name = $2");
  SqlRows rows;
  if (CheckLabel(reference).ok()) {
    ASSIGN_OR_RETURN(rows, database_.Select(sql, {session.uid, reference}));
  }
  if (rows.empty()) return NotInSession(is_id ? "definition" : "name", reference, session);
  return DefinitionRef{.id = rows[0][1], .semigroup = rows[0][2]};
}

absl::StatusOr<std::string> Store::LoadDefinition(const Session& session, const std::string& id) {
  ASSIGN_OR_RETURN(SqlRows rows,
                   database_.Select("SELECT body FROM definitions WHERE session = $1 AND id = $2",
                                    {session.uid, id}));
  if (rows.empty()) return NotInSession("definition", id, session);
  return std::move(rows[0][0]);
}

absl::StatusOr<std::string> Store::LoadValue(const Session& session, const std::string& name) {
  ASSIGN_OR_RETURN(SqlRows rows,
                   database_.Select("SELECT body FROM names WHERE session = $1 AND name = $2",
                                    {session.uid, name}));
  if (rows.empty()) return NotInSession("name", name, session);
  return std::move(rows[0][0]);
}

absl::StatusOr<std::vector<StoredName>> Store::ListNames(const Session& session) {
  ASSIGN_OR_RETURN(SqlRows rows, database_.Select(kSelectNames, {session.uid}));
  std::sort(rows.begin(), rows.end());
  std::vector<StoredName> names;
  for (const SqlRow& row : rows) names.push_back({row[0], {.id = row[1], .semigroup = row[2]}});
  return names;
}

}  // namespace invcong
