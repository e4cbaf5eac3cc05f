// The part of Store that applies changes, each once.
//
// A request has two rows in `requests`. The one under its id holds its result. The one under its id
// with a newline before it, which no id has, holds a fingerprint of who asked for what. Servers of
// version 0.1.0 write only the first, and can share a store with this one.

#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "server/store/store.h"
#include "server/store/tokens.h"

namespace invcong {
namespace {

constexpr int64_t kRequestSeconds = int64_t{24} * 60 * 60;
constexpr int64_t kRequestsAtOnce = 1000;

std::string FingerprintKey(const Change& change) { return "\n" + change.request_id; }

std::string Fingerprint(const Caller& caller, const Change& change) {
  return Sha256(absl::StrCat(caller.user, "\n", change.name, "\n", change.request_digest))
      .substr(0, 32);
}

absl::StatusOr<std::optional<std::string>> EarlierResult(Connection& connection,
                                                         const Caller& caller,
                                                         const Session& session,
                                                         const Change& change) {
  if (change.request_id.empty()) return std::nullopt;
  const std::string key = FingerprintKey(change);
  ASSIGN_OR_RETURN(
      const SqlRows rows,
      connection.Query("SELECT id, definition FROM requests WHERE session = $1 AND id IN ($2, $3)",
                       {session.uid, change.request_id, key}));
  std::optional<std::string> result;
  bool differs = false;
  for (const SqlRow& row : rows) {
    if (row[0] == key) {
      differs = row[1] != Fingerprint(caller, change);
    } else {
      result = row[1];
    }
  }
  if (!result || !differs) return result;
  return BadField(
      "request_id",
      absl::StrCat(Quoted(change.request_id),
                   " was used for a different request in this session: give each its own"));
}

absl::Status Remember(Connection& connection, const Caller& caller, const Session& session,
                      const Change& change) {
  if (change.request_id.empty()) return absl::OkStatus();
  const std::string key = FingerprintKey(change);
  const std::string fingerprint = Fingerprint(caller, change);
  // Expiry may have taken one row of an earlier request, and not yet the other.
  return connection.Execute(
      "INSERT INTO requests (session, id, definition, created_at) "
      "VALUES ($1, $2, $3, $6), ($1, $4, $5, $6) ON CONFLICT (session, id) "
      "DO UPDATE SET definition = excluded.definition, created_at = excluded.created_at",
      {session.uid, change.request_id, change.definition.id, key, fingerprint, Now()});
}

}  // namespace

absl::StatusOr<std::string> Store::Apply(const Session& session, const Change& change) {
  std::optional<std::string> earlier;
  const size_t bytes = change.body.size() + (change.value ? change.value->size() : 0);
  RETURN_IF_ERROR(WriteIn(session, Role::kWriter, bytes, [&](Transaction& transaction) {
    ASSIGN_OR_RETURN(earlier, EarlierResult(transaction.connection, caller_, session, change));
    if (earlier) return absl::OkStatus();
    RETURN_IF_ERROR(ApplyNew(transaction, session, change));
    return Remember(transaction.connection, caller_, session, change);
  }));
  return earlier.value_or(change.definition.id);
}

absl::Status Store::ApplyNew(Transaction& transaction, const Session& session,
                             const Change& change) const {
  Connection& connection = transaction.connection;
  const DefinitionRef& definition = change.definition;
  ASSIGN_OR_RETURN(
      const SqlRows held,
      connection.Query("SELECT (SELECT length(body) FROM names WHERE session = $1 AND name = $2), "
                       "(SELECT 1 FROM definitions WHERE session = $1 AND id = $3)",
                       {session.uid, change.name, definition.id}));
  const bool unbinds = !held.at(0)[0].empty();
  const bool defines = !change.body.empty() && held[0][1].empty();
  const size_t removed = unbinds ? kRowBytes + std::stoull(held[0][0]) : 0;
  const size_t added = (defines ? kRowBytes + change.body.size() : 0) +
                       (change.value ? kRowBytes + change.value->size() : 0);
  if (added != removed) {
    ASSIGN_OR_RETURN(
        const SqlRows usage,
        connection.Query("UPDATE usage SET bytes = bytes + $2 WHERE session = $1 RETURNING bytes",
                         {session.uid, static_cast<int64_t>(added - removed)}));
    if (added > removed && std::stoull(usage.at(0)[0]) > limits_.session_bytes) {
      return absl::ResourceExhaustedError(
          absl::StrCat("a session may store ", FormatBytes(limits_.session_bytes),
                       ": export this one into a new one, which leaves out what no name needs"));
    }
  }
  // A name can be removed from a full store, even though its request is remembered.
  const bool is_free = change.request_id.empty() || (unbinds && added == 0);
  RETURN_IF_ERROR(transaction.MakeRoom(added + (is_free ? 0 : 2 * kRowBytes), removed));
  if (unbinds) {
    RETURN_IF_ERROR(connection.Execute("DELETE FROM names WHERE session = $1 AND name = $2",
                                       {session.uid, change.name}));
  }
  if (defines) {
    RETURN_IF_ERROR(connection.Execute(
        "INSERT INTO definitions (session, id, semigroup, body) VALUES ($1, $2, $3, $4)",
        {session.uid, definition.id, definition.semigroup, Blob{change.body}}));
  }
  if (!change.value) return absl::OkStatus();
  return connection.Execute(
      "INSERT INTO names (session, name, definition, body) VALUES ($1, $2, $3, $4)",
      {session.uid, change.name, definition.id, Blob{*change.value}});
}

absl::StatusOr<std::optional<std::string>> Store::FindRequest(const Session& session,
                                                              const Change& change) {
  std::optional<std::string> earlier;
  if (change.request_id.empty()) return earlier;
  RETURN_IF_ERROR(database_.Read(TermsFor(0), [&](Connection& connection) {
    ASSIGN_OR_RETURN(earlier, EarlierResult(connection, caller_, session, change));
    return absl::OkStatus();
  }));
  return earlier;
}

// In short transactions, and in none if there is nothing to do, as the store may be read-only.
absl::Status Store::ExpireRequests() {
  const std::string old = "SELECT session, id FROM requests WHERE created_at < $1 LIMIT $2";
  const int64_t before = Now() - kRequestSeconds;
  while (true) {
    ASSIGN_OR_RETURN(const SqlRows any, database_.Select(old, {before, int64_t{1}}, TermsFor(0)));
    if (any.empty()) return absl::OkStatus();
    RETURN_IF_ERROR(Write(TermsFor(0), "old requests", true, [&](Transaction& transaction) {
      return transaction.connection.Execute(
          absl::StrCat("DELETE FROM requests WHERE (session, id) IN (", old, ")"),
          {before, kRequestsAtOnce});
    }));
  }
}

}  // namespace invcong
