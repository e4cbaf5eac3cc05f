#include "server/store/store.h"

#include <algorithm>
#include <array>
#include <ctime>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "server/store/tokens.h"

namespace invcong {
namespace {

// A list of up to this many rows is read without reserving room.
constexpr int64_t kFewRows = 128;

// The most that all copies of a row of a list take. Its texts are labels and ids.
constexpr size_t kListedRowBytes = 1024;

constexpr const char* kSelectSessions =
    "SELECT uid, name, owner, is_temporary, created_at, used_at, may_write FROM sessions "
    "LEFT JOIN grants ON session = uid AND user_name = $1";

constexpr const char* kSelectNames =
    "SELECT name, definition, semigroup FROM names LEFT JOIN definitions "
    "ON definitions.session = names.session AND id = definition WHERE names.session = $1";

Role RoleOfGrant(const std::string& may_write) {
  if (may_write.empty()) return Role::kNone;
  return may_write == "0" ? Role::kReader : Role::kWriter;
}

Session ReadSession(SqlRow row, const std::string& user) {
  const Role role = row[2] == user ? Role::kOwner : RoleOfGrant(row[6]);
  return {.uid = std::move(row[0]),
          .name = std::move(row[1]),
          .owner = std::move(row[2]),
          .temporary = row[3] != "0",
          .created_at = std::stoll(row[4]),
          .used_at = std::stoll(row[5]),
          .role = role};
}

absl::Status NoSession(const std::string& name) {
  return Refusal(Reason::kUnknownSession, absl::StrCat("there is no session ", Quoted(name)));
}

absl::Status NotInSession(const char* what, const std::string& name, const Session& session) {
  return Refusal(Reason::kUnknownName, absl::StrCat("there is no ", what, " ", Quoted(name),
                                                    " in session ", Quoted(session.name)));
}

}  // namespace

absl::Status NeedsRole(const Session& session, Role role) {
  constexpr std::array kWhat = {"", "permission to read it", "permission to write to it",
                                "its owner"};
  return absl::PermissionDeniedError(absl::StrCat(
      "in the session ", Quoted(session.name), " this needs ", kWhat[static_cast<size_t>(role)]));
}

int64_t Now() { return std::time(nullptr); }

absl::Status Store::Transaction::MakeRoom(size_t added, size_t removed) {
  if (memory == nullptr) return absl::OkStatus();
  ASSIGN_OR_RETURN(copies, memory->MakeRoom(connection, added, removed));
  return absl::OkStatus();
}

absl::Status Store::Write(const Terms& terms, const std::string& lane, bool temporary,
                          Writer body) {
  MemoryLease copies;
  const auto settle = [this, &copies](Connection& connection) {
    copies = MemoryLease();
    if (memory_ != nullptr) memory_->Settle(connection);
  };
  const Durability durability = temporary ? Durability::kRelaxed : Durability::kSynced;
  return database_.Write(terms, {lane, durability, settle}, [&](Connection& connection) {
    Transaction transaction = {connection, memory_, copies};
    return body(transaction);
  });
}

absl::Status Store::WriteIn(const Session& session, Role needed, size_t bytes, Writer body) {
  return Write(TermsFor(bytes), session.uid, session.temporary, [&](Transaction& transaction) {
    Connection& connection = transaction.connection;
    ASSIGN_OR_RETURN(
        const SqlRows owner,
        connection.Query("UPDATE sessions SET used_at = $2 WHERE uid = $1 RETURNING owner",
                         {session.uid, Now()}));
    if (owner.empty()) return NoSession(session.name);
    if (caller_.token_hash.empty()) return body(transaction);
    RETURN_IF_ERROR(HoldToken(connection, caller_.token_hash));
    if (owner[0][0] == caller_.user) return body(transaction);
    // Share locks the session too, so the grant stays as it is read here.
    ASSIGN_OR_RETURN(
        const SqlRows grant,
        connection.Query("SELECT may_write FROM grants WHERE session = $1 AND user_name = $2",
                         {session.uid, caller_.user}));
    if (grant.empty() || RoleOfGrant(grant[0][0]) < needed) return NeedsRole(session, needed);
    return body(transaction);
  });
}

absl::StatusOr<SqlRows> Store::SelectList(const std::string& sql, const std::string& value) {
  const std::string limited = absl::StrCat(sql, " LIMIT $2");
  size_t reserved = 0;
  for (int64_t most = kFewRows;;) {
    ASSIGN_OR_RETURN(SqlRows rows,
                     database_.Select(limited, {value, most + 1}, TermsFor(reserved)));
    if (std::ssize(rows) <= most) return rows;
    ASSIGN_OR_RETURN(
        rows, database_.Select(absl::StrCat("SELECT count(*) FROM (", sql, ") AS list"), {value},
                               TermsFor(0)));
    // It may grow meanwhile.
    most = std::max<int64_t>(most, std::stoll(rows.at(0)[0])) + kFewRows;
    RETURN_IF_ERROR(caller_.reserve(most * kListedRowBytes - reserved));
    reserved = most * kListedRowBytes;
  }
}

absl::StatusOr<std::optional<std::string>> Store::SelectBody(const char* from,
                                                             const Session& session,
                                                             const std::string& key) {
  // Neither database reads a body to tell its length.
  const std::string sql =
      absl::StrCat("SELECT length(body), CASE WHEN length(body) <= $3 THEN body END FROM ", from);
  size_t reserved = 0;
  for (int64_t most = kSmallValueBytes;;) {
    ASSIGN_OR_RETURN(SqlRows rows, database_.Select(sql, {session.uid, key, most}, TermsFor(most)));
    if (rows.empty()) return std::nullopt;
    const int64_t length = std::stoll(rows[0][0]);
    if (length <= most) return std::move(rows[0][1]);
    most = length;
    RETURN_IF_ERROR(caller_.reserve(length * database_.traits().copies - reserved));
    reserved = length * database_.traits().copies;
  }
}

absl::Status Store::Probe() {
  return database_
      .Select("SELECT 1 FROM sessions WHERE uid = '' UNION ALL SELECT 1 FROM tokens WHERE id = ''",
              {}, TermsFor(0))
      .status();
}

absl::StatusOr<Session> Store::CreateSession(const std::string& name, const std::string& owner,
                                             bool temporary) {
  const int64_t now = Now();
  Session session = {RandomId(), name, owner, temporary, now, now, Role::kOwner};
  RETURN_IF_ERROR(Write(TermsFor(0), "new " + name, temporary, [&](Transaction& transaction) {
    Connection& connection = transaction.connection;
    if (!caller_.token_hash.empty()) RETURN_IF_ERROR(HoldToken(connection, caller_.token_hash));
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
    RETURN_IF_ERROR(transaction.MakeRoom(2 * kRowBytes, 0));
    return connection.Execute("INSERT INTO usage (session, bytes) VALUES ($1, 0)", {session.uid});
  }));
  return session;
}

absl::StatusOr<Session> Store::FindSession(const std::string& name, const std::string& user) {
  ASSIGN_OR_RETURN(SqlRows rows, database_.Select(absl::StrCat(kSelectSessions, " WHERE name = $2"),
                                                  {user, name}, TermsFor(0)));
  if (rows.empty()) return NoSession(name);
  return ReadSession(std::move(rows[0]), user);
}

absl::StatusOr<std::vector<Session>> Store::ListSessions(const std::string& user) {
  const char* own = caller_.token_hash.empty() ? "" : " WHERE owner = $1 OR may_write IS NOT NULL";
  ASSIGN_OR_RETURN(SqlRows rows, SelectList(absl::StrCat(kSelectSessions, own), user));
  std::vector<Session> sessions;
  sessions.reserve(rows.size());
  for (SqlRow& row : rows) sessions.push_back(ReadSession(std::move(row), user));
  // Here and below: the two databases would not sort text alike.
  std::sort(sessions.begin(), sessions.end(),
            [](const Session& a, const Session& b) { return a.name < b.name; });
  return sessions;
}

absl::Status Store::DeleteSession(const Session& session) {
  ASSIGN_OR_RETURN(
      const SqlRows usage,
      database_.Select("SELECT bytes FROM usage WHERE session = $1", {session.uid}, TermsFor(0)));
  const size_t bytes = usage.empty() ? 0 : std::stoull(usage[0][0]);
  return WriteIn(session, Role::kOwner, bytes, [&](Transaction& transaction) {
    RETURN_IF_ERROR(transaction.MakeRoom(0, bytes));
    return transaction.connection.Execute("DELETE FROM sessions WHERE uid = $1", {session.uid});
  });
}

absl::Status Store::Touch(const std::string& uid, Pace pace) {
  return Write({.check = caller_.check, .pace = pace}, uid, true, [&](Transaction& transaction) {
    return transaction.connection.Execute(
        "UPDATE sessions SET used_at = $2 WHERE uid = $1 AND is_temporary = 1", {uid, Now()});
  });
}

// One session at a time, so that one that is locked keeps no other.
absl::Status Store::Expire(int64_t idle_seconds) {
  const int64_t before = Now() - idle_seconds;
  absl::Status status;
  for (std::string last;;) {
    ASSIGN_OR_RETURN(const SqlRows rows,
                     database_.Select("SELECT uid, bytes FROM sessions JOIN usage ON session = uid "
                                      "WHERE is_temporary = 1 AND used_at < $1 AND uid > $2 "
                                      "ORDER BY uid LIMIT $3",
                                      {before, last, kFewRows}, TermsFor(0)));
    for (const SqlRow& row : rows) {
      last = row[0];
      const size_t bytes = std::stoull(row[1]);
      status.Update(Write(TermsFor(bytes), last, true, [&](Transaction& transaction) {
        RETURN_IF_ERROR(transaction.MakeRoom(0, bytes));
        return transaction.connection.Execute(
            "DELETE FROM sessions WHERE uid = $1 AND used_at < $2", {last, before});
      }));
    }
    if (std::ssize(rows) < kFewRows) break;
  }
  status.Update(ExpireRequests());
  return status;
}

absl::Status Store::Share(const Session& session, const std::string& user, Role role) {
  return WriteIn(session, Role::kOwner, 0, [&](Transaction& transaction) {
    Connection& connection = transaction.connection;
    ASSIGN_OR_RETURN(const SqlRows old,
                     connection.Query("DELETE FROM grants WHERE session = $1 AND user_name = $2 "
                                      "RETURNING may_write",
                                      {session.uid, user}));
    if (role == Role::kNone) return absl::OkStatus();
    RETURN_IF_ERROR(transaction.MakeRoom(kRowBytes, old.size() * kRowBytes));
    return connection.Execute(
        "INSERT INTO grants (session, user_name, may_write) VALUES ($1, $2, $3)",
        {session.uid, user, int64_t{role == Role::kWriter ? 1 : 0}});
  });
}

absl::StatusOr<std::vector<std::pair<std::string, Role>>> Store::ListGrants(
    const Session& session) {
  ASSIGN_OR_RETURN(
      SqlRows rows,
      SelectList("SELECT user_name, may_write FROM grants WHERE session = $1", session.uid));
  std::vector<std::pair<std::string, Role>> grants;
  grants.reserve(rows.size());
  for (SqlRow& row : rows) grants.emplace_back(std::move(row[0]), RoleOfGrant(row[1]));
  std::sort(grants.begin(), grants.end());
  return grants;
}

absl::StatusOr<DefinitionRef> Store::Resolve(const Session& session, const std::string& reference) {
  const bool is_id = absl::StartsWith(reference, "@");
  const std::string sql =
      is_id ? "SELECT id, id, semigroup FROM definitions WHERE session = $1 AND id = $2"
            : absl::StrCat(kSelectNames, " AND name = $2");
  SqlRows rows;
  if (CheckLabel(reference).ok()) {
    ASSIGN_OR_RETURN(rows, database_.Select(sql, {session.uid, reference}, TermsFor(0)));
  }
  if (rows.empty()) return NotInSession(is_id ? "definition" : "name", reference, session);
  return DefinitionRef{.id = rows[0][1], .semigroup = rows[0][2]};
}

absl::StatusOr<std::string> Store::LoadDefinition(const Session& session, const std::string& id) {
  ASSIGN_OR_RETURN(std::optional<std::string> body,
                   SelectBody("definitions WHERE session = $1 AND id = $2", session, id));
  if (!body) return NotInSession("definition", id, session);
  return *std::move(body);
}

absl::StatusOr<std::string> Store::LoadValue(const Session& session, const std::string& name) {
  ASSIGN_OR_RETURN(std::optional<std::string> body,
                   SelectBody("names WHERE session = $1 AND name = $2", session, name));
  if (!body) return NotInSession("name", name, session);
  return *std::move(body);
}

absl::StatusOr<std::vector<StoredName>> Store::ListNames(const Session& session) {
  ASSIGN_OR_RETURN(SqlRows rows, SelectList(kSelectNames, session.uid));
  std::sort(rows.begin(), rows.end());
  std::vector<StoredName> names;
  names.reserve(rows.size());
  for (SqlRow& row : rows) {
    names.push_back({std::move(row[0]), {.id = std::move(row[1]), .semigroup = std::move(row[2])}});
  }
  return names;
}

}  // namespace invcong
