#include <libpq-fe.h>

#include <array>
#include <memory>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "common/overloaded.h"
#include "common/status_macros.h"
#include "server/store/database.h"

namespace invcong {
namespace {

constexpr size_t kPostgresConnections = 8;
constexpr Oid kByteaType = 17;

absl::Status Failure(absl::StatusCode code, const char* message) {
  const absl::string_view text = message;
  return {code, absl::StrCat("the store: ", text.substr(0, text.find('\n')))};
}

class PostgresConnection final : public Connection {
 public:
  static absl::StatusOr<std::unique_ptr<Connection>> Open(const std::string& url) {
    // libpq quotes a string that it cannot parse, and that may hold a password.
    PQconninfoOption* const parsed = PQconninfoParse(url.c_str(), nullptr);
    if (parsed == nullptr) return absl::InvalidArgumentError("the PostgreSQL URL is malformed");
    PQconninfoFree(parsed);
    // The URL comes last, so that it can override these. They bound the wait for a lost peer.
    const std::array<const char*, 7> names = {"connect_timeout",
                                              "tcp_user_timeout",
                                              "keepalives_idle",
                                              "client_encoding",
                                              "application_name",
                                              "dbname",
                                              nullptr};
    const std::array<const char*, 7> values = {"3",        "10000",     "5",    "UTF8",
                                               "invcongd", url.c_str(), nullptr};
    auto connection =
        std::make_unique<PostgresConnection>(PQconnectdbParams(names.data(), values.data(), 1));
    if (connection->IsBroken()) return connection->Error(nullptr);
    PQsetNoticeProcessor(
        connection->handle_.get(), [](void*, const char*) {}, nullptr);
    RETURN_IF_ERROR(connection->Execute("SET bytea_output = 'hex'"));
    return connection;
  }

  explicit PostgresConnection(PGconn* handle) : handle_(handle, PQfinish) {}

  absl::StatusOr<SqlRows> Query(const std::string& sql,
                                const std::vector<SqlValue>& values) override {
    ASSIGN_OR_RETURN(const std::string name, Prepare(sql));
    std::vector<std::string> texts;
    std::vector<int> is_binary;
    for (const SqlValue& value : values) {
      texts.push_back(std::visit(Overloaded{[](Blob blob) { return std::string(blob.bytes); },
                                            [](const auto& other) { return absl::StrCat(other); }},
                                 value));
      is_binary.push_back(std::holds_alternative<Blob>(value) ? 1 : 0);
    }
    std::vector<const char*> starts;
    std::vector<int> lengths;
    for (const std::string& text : texts) {
      starts.push_back(text.c_str());
      lengths.push_back(static_cast<int>(text.size()));
    }
    const Result result(PQexecPrepared(handle_.get(), name.c_str(), static_cast<int>(texts.size()),
                                       starts.data(), lengths.data(), is_binary.data(), 0),
                        PQclear);
    if (!Succeeded(result.get())) return Error(result.get());
    SqlRows rows(PQntuples(result.get()), SqlRow(PQnfields(result.get())));
    for (int row = 0; row < std::ssize(rows); ++row) {
      for (int column = 0; column < std::ssize(rows[row]); ++column) {
        const absl::string_view text = PQgetvalue(result.get(), row, column);
        rows[row][column] = PQftype(result.get(), column) == kByteaType
                                ? absl::HexStringToBytes(absl::ClippedSubstr(text, 2))
                                : std::string(text);
      }
    }
    return rows;
  }

  // Always synced: other replicas go on after the database has crashed.
  absl::Status BeginWrite(Durability /*durability*/) override { return Execute("BEGIN"); }

  absl::Status BeginSnapshot() override {
    return Execute("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
  }

  absl::Status LockSchema() override {
    return Execute("SELECT pg_advisory_xact_lock(hashtext('invcong schema'))");
  }

  absl::StatusOr<bool> HasTable(const std::string& name) override {
    ASSIGN_OR_RETURN(const SqlRows rows,
                     Query("SELECT 1 FROM pg_tables WHERE tablename = $1 AND schemaname = "
                           "current_schema()",
                           {name}));
    return !rows.empty();
  }

  absl::Status Adopt() override { return absl::OkStatus(); }
  bool IsBroken() const override { return ended_ || PQstatus(handle_.get()) != CONNECTION_OK; }

 private:
  using Result = std::unique_ptr<PGresult, decltype(&PQclear)>;

  static bool Succeeded(const PGresult* result) {
    return PQresultStatus(result) == PGRES_COMMAND_OK || PQresultStatus(result) == PGRES_TUPLES_OK;
  }

  absl::StatusOr<std::string> Prepare(const std::string& sql) {
    if (const auto known = statements_.find(sql); known != statements_.end()) return known->second;
    const std::string name = absl::StrCat("s", statements_.size());
    const Result result(PQprepare(handle_.get(), name.c_str(), sql.c_str(), 0, nullptr), PQclear);
    if (!Succeeded(result.get())) return Error(result.get());
    return statements_[sql] = name;
  }

  // By the classes of SQLSTATE, from "PostgreSQL Error Codes" in its manual.
  absl::Status Error(const PGresult* result) {
    const absl::string_view state =
        absl::NullSafeStringView(PQresultErrorField(result, PG_DIAG_SQLSTATE));
    ended_ = state.empty() || absl::StartsWith(state, "08") || absl::StartsWith(state, "57P");
    auto code = absl::StatusCode::kInternal;
    if (IsBroken() || absl::StartsWith(state, "40")) {
      code = absl::StatusCode::kUnavailable;
    } else if (absl::StartsWith(state, "53")) {
      code = absl::StatusCode::kResourceExhausted;
    } else if (state == "25006" || state == "42501") {
      code = absl::StatusCode::kFailedPrecondition;
    }
    return Failure(code, PQerrorMessage(handle_.get()));
  }

  std::unique_ptr<PGconn, decltype(&PQfinish)> handle_;
  absl::flat_hash_map<std::string, std::string> statements_;
  bool ended_ = false;
};

}  // namespace

std::unique_ptr<Database> OpenPostgres(const std::string& url) {
  return std::make_unique<Database>([url] { return PostgresConnection::Open(url); },
                                    kPostgresConnections);
}

}  // namespace invcong
