#include "server/store/schema.h"

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "common/status_macros.h"
#include "common/wire.h"

namespace invcong {
namespace {

// Any row may hold the largest value. The time for that also lets the first connection get past
// hosts that do not answer.
Terms CommandTerms() { return {.pace = Pace::kCommand, .bytes = kMaxMessageBytes}; }

absl::StatusOr<size_t> VersionOf(Connection& connection, size_t newest) {
  ASSIGN_OR_RETURN(const bool exists, connection.HasTable("schema_version"));
  if (!exists) return 0;
  ASSIGN_OR_RETURN(const SqlRows rows, connection.Query("SELECT version FROM schema_version", {}));
  size_t version = 0;
  if (rows.size() != 1 || !absl::SimpleAtoi(rows[0][0], &version)) {
    return absl::DataLossError("the store does not say which version of the schema it has");
  }
  if (version <= newest) return version;
  return absl::FailedPreconditionError(absl::StrCat("the store has schema version ", version,
                                                    ", but this invcongd knows versions up to ",
                                                    newest, ": use a newer invcongd"));
}

// Row by row, since one value may be as large as a message. The first `num_keys` columns are the
// table's key.
absl::Status CopyTable(Connection& from, Connection& to, const std::string& table,
                       const std::vector<std::string>& columns, size_t num_keys) {
  std::vector<std::string> places;
  std::vector<std::string> conditions;
  for (size_t i = 0; i < columns.size(); ++i) {
    places.push_back(absl::StrCat("$", i + 1));
    if (i < num_keys) conditions.push_back(absl::StrCat(columns[i], " = ", places[i]));
  }
  const std::string all = absl::StrJoin(columns, ", ");
  const std::string key = absl::StrJoin(absl::MakeSpan(columns).first(num_keys), ", ");
  const std::string select =
      absl::StrCat("SELECT ", all, " FROM ", table, " WHERE ", absl::StrJoin(conditions, " AND "));
  const std::string insert = absl::StrCat("INSERT INTO ", table, " (", all, ") VALUES (",
                                          absl::StrJoin(places, ", "), ")");
  ASSIGN_OR_RETURN(const SqlRows keys,
                   from.Query(absl::StrCat("SELECT ", key, " FROM ", table), {}));
  for (const SqlRow& one : keys) {
    ASSIGN_OR_RETURN(const SqlRows rows, from.Query(select, {one.begin(), one.end()}));
    std::vector<SqlValue> values(rows.at(0).begin(), rows.at(0).end());
    if (columns.back() == "body") values.back() = Blob{rows[0].back()};
    RETURN_IF_ERROR(to.Execute(insert, values));
  }
  return absl::OkStatus();
}

}  // namespace

const std::vector<Migration>& Migrations() {
  // Times are seconds since 1970. A `body` is a message of invcong.v1: a Definition or a Value.
  // changes.cc says what the rows of `requests` hold.
  // Rows belong to a session by its uid, which a later session of the same name does not share.
  static const auto* const migrations = new std::vector<Migration>{{
      "CREATE TABLE schema_version (version BIGINT NOT NULL)",
      "INSERT INTO schema_version (version) VALUES (0)",
      R"(CREATE TABLE sessions (
           uid TEXT PRIMARY KEY,
           name TEXT NOT NULL UNIQUE,
           owner TEXT NOT NULL,
           is_temporary BIGINT NOT NULL,
           created_at BIGINT NOT NULL,
           used_at BIGINT NOT NULL))",
      "CREATE INDEX sessions_by_owner ON sessions (owner)",
      R"(CREATE TABLE definitions (
           session TEXT NOT NULL REFERENCES sessions (uid) ON DELETE CASCADE,
           id TEXT NOT NULL,
           semigroup TEXT NOT NULL,
           body BYTEA NOT NULL,
           PRIMARY KEY (session, id)))",
      R"(CREATE TABLE names (
           session TEXT NOT NULL REFERENCES sessions (uid) ON DELETE CASCADE,
           name TEXT NOT NULL,
           definition TEXT NOT NULL,
           body BYTEA NOT NULL,
           PRIMARY KEY (session, name)))",
      R"(CREATE TABLE grants (
           session TEXT NOT NULL REFERENCES sessions (uid) ON DELETE CASCADE,
           user_name TEXT NOT NULL,
           may_write BIGINT NOT NULL,
           PRIMARY KEY (session, user_name)))",
      R"(CREATE TABLE requests (
           session TEXT NOT NULL REFERENCES sessions (uid) ON DELETE CASCADE,
           id TEXT NOT NULL,
           definition TEXT NOT NULL,
           created_at BIGINT NOT NULL,
           PRIMARY KEY (session, id)))",
      "CREATE INDEX requests_by_age ON requests (created_at)",
      R"(CREATE TABLE usage (
           session TEXT PRIMARY KEY REFERENCES sessions (uid) ON DELETE CASCADE,
           bytes BIGINT NOT NULL))",
      R"(CREATE TABLE tokens (
           id TEXT PRIMARY KEY,
           hash TEXT NOT NULL UNIQUE,
           user_name TEXT NOT NULL,
           created_at BIGINT NOT NULL,
           revoked_at BIGINT NOT NULL))",
  }};
  return *migrations;
}

absl::Status Migrate(Database& database, const std::vector<Migration>& migrations) {
  size_t version = 0;
  RETURN_IF_ERROR(database.Read(CommandTerms(), [&](Connection& connection) {
    ASSIGN_OR_RETURN(version, VersionOf(connection, migrations.size()));
    return connection.Adopt();
  }));
  if (version == migrations.size()) return absl::OkStatus();
  Terms terms = CommandTerms();
  // One statement may rewrite a whole table.
  if (version > 0) terms.work = std::chrono::hours(1);
  return database.Write(terms, {}, [&](Connection& connection) {
    // Another server may have come first.
    RETURN_IF_ERROR(connection.Lock("invcong schema", LockMode::kExclusive));
    ASSIGN_OR_RETURN(version, VersionOf(connection, migrations.size()));
    for (; version < migrations.size(); ++version) {
      for (const std::string& sql : migrations[version]) RETURN_IF_ERROR(connection.Execute(sql));
    }
    return connection.Execute("UPDATE schema_version SET version = $1",
                              {static_cast<int64_t>(version)});
  });
}

absl::Status CopyStore(Database& from, Database& to) {
  struct Table {
    const char* name;
    const char* columns;
    size_t num_keys;
  };
  const std::vector<Table> tables = {
      {"sessions", "uid name owner is_temporary created_at used_at", 1},
      {"definitions", "session id semigroup body", 2},
      {"names", "session name definition body", 2},
      {"grants", "session user_name may_write", 2},
      {"requests", "session id definition created_at", 2},
      {"usage", "session bytes", 1},
      {"tokens", "id hash user_name created_at revoked_at", 1}};
  // The source is let go before the target's commit, which may be long.
  return to.Write(CommandTerms(), {}, [&](Connection& target) {
    return from.Snapshot(CommandTerms(), [&](Connection& source) {
      ASSIGN_OR_RETURN(const SqlRows present,
                       target.Query("SELECT 1 FROM sessions UNION SELECT 1 FROM tokens", {}));
      if (!present.empty()) {
        return absl::FailedPreconditionError("the target already holds sessions or tokens");
      }
      for (const Table& table : tables) {
        RETURN_IF_ERROR(CopyTable(source, target, table.name, absl::StrSplit(table.columns, ' '),
                                  table.num_keys));
      }
      return absl::OkStatus();
    });
  });
}

}  // namespace invcong
