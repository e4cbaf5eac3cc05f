#include "server/store/tokens.h"

#include <openssl/sha.h>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "server/store/store.h"

namespace invcong {
namespace {

constexpr const char* kSelectUser =
    "SELECT user_name FROM tokens WHERE hash = $1 AND revoked_at = 0";

absl::StatusOr<std::string> UserIn(const absl::StatusOr<SqlRows>& rows) {
  RETURN_IF_ERROR(rows.status());
  if (rows->empty()) return absl::UnauthenticatedError("the token is unknown or has been revoked");
  return rows->front()[0];
}

// Not a lock on its row: there a steady flow of sharers would keep a revocation out for ever.
std::string LockOfToken(const std::string& hash) { return "invcong token " + hash; }

}  // namespace

std::string Sha256(absl::string_view bytes) {
  std::string digest(SHA256_DIGEST_LENGTH, '\0');
  SHA256(reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size(),
         reinterpret_cast<unsigned char*>(digest.data()));
  return absl::BytesToHexString(digest);
}

absl::StatusOr<std::string> Tokens::Create(const std::string& user) {
  RETURN_IF_ERROR(Prefixed("the user's name", CheckLabel(user)));
  const std::string id = RandomId().substr(0, 12);
  std::string token = absl::StrCat("invcong_", id, "_", RandomId(), RandomId());
  const std::string hash = Sha256(token);
  RETURN_IF_ERROR(database_.Write({.pace = Pace::kCommand}, {}, [&](Connection& connection) {
    return connection.Execute(
        "INSERT INTO tokens (id, hash, user_name, created_at, revoked_at) "
        "VALUES ($1, $2, $3, $4, 0)",
        {id, hash, user, Now()});
  }));
  return token;
}

absl::StatusOr<std::vector<Tokens::Entry>> Tokens::List() {
  ASSIGN_OR_RETURN(
      const SqlRows rows,
      database_.Select(
          "SELECT id, user_name, created_at, revoked_at FROM tokens ORDER BY created_at, id", {}));
  std::vector<Entry> entries;
  for (const SqlRow& row : rows)
    entries.push_back({row[0], row[1], std::stoll(row[2]), row[3] != "0"});
  return entries;
}

absl::StatusOr<size_t> Tokens::Revoke(const std::string& id_or_user) {
  SqlRows rows;
  RETURN_IF_ERROR(database_.Write({.pace = Pace::kCommand}, {}, [&](Connection& connection) {
    ASSIGN_OR_RETURN(rows,
                     connection.Query("UPDATE tokens SET revoked_at = $2 WHERE revoked_at = 0 "
                                      "AND (id = $1 OR user_name = $1) RETURNING hash",
                                      {id_or_user, Now()}));
    return absl::OkStatus();
  }));
  // The argument is not quoted, in case it is a whole token.
  if (rows.empty()) return absl::NotFoundError("no token in use has that id or user");
  // Later writes see the revocation. Those that have passed HoldToken are waited for apart from it,
  // so that one which hangs cannot undo it.
  const absl::Status waited =
      database_.Write({.pace = Pace::kCommand}, {}, [&](Connection& connection) {
        for (const SqlRow& row : rows) {
          RETURN_IF_ERROR(connection.Lock(LockOfToken(row[0]), LockMode::kExclusive));
        }
        return absl::OkStatus();
      });
  RETURN_IF_ERROR(Prefixed("revoked, but a write that had begun may still be stored", waited));
  return rows.size();
}

absl::StatusOr<std::string> Tokens::UserOf(absl::string_view token, const Terms& terms) {
  const std::string hash = Sha256(token);
  return UserIn(database_.Select(kSelectUser, {hash}, terms));
}

absl::Status HoldToken(Connection& connection, const std::string& hash) {
  RETURN_IF_ERROR(connection.Lock(LockOfToken(hash), LockMode::kShared));
  return UserIn(connection.Query(kSelectUser, {hash})).status();
}

}  // namespace invcong
