// PostgreSQL, directly or through a pooler. Behind a pooler, each transaction may run on another
// backend, so nothing is set or prepared there that outlasts one.

#include <libpq-fe.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "common/overloaded.h"
#include "common/status_macros.h"
#include "server/store/database.h"
#include "server/store/postgres_link.h"

namespace invcong {
namespace {

// Writers that wait for locks leave two connections to readers. A value that is read lies in
// libpq's buffer, in its result and in ours.
constexpr Database::Traits kPostgresTraits = {.connections = 8, .writers = 6, .copies = 3};

// libpq's buffers never shrink, so a connection that has carried more in one piece is not kept.
constexpr size_t kKeptBufferBytes = 500'000;

// Values below this size go into the socket in one piece with their statement.
constexpr size_t kOnePacketBytes = 4096;

std::string SetTimeout(const char* scope, const char* name, Patience::Duration time) {
  return absl::StrCat("SET ", scope, " ", name, " = ", std::min<int64_t>(time.count(), INT32_MAX),
                      ";");
}

// Results come in the binary format, in which text and blobs are their bytes.
std::string ReadField(const PGresult* result, int row, int column) {
  constexpr Oid kBigIntType = 20;
  constexpr Oid kIntegerType = 23;
  const absl::string_view bytes(PQgetvalue(result, row, column), PQgetlength(result, row, column));
  const Oid type = PQftype(result, column);
  if (bytes.empty() || (type != kBigIntType && type != kIntegerType)) return std::string(bytes);
  uint64_t number = (bytes[0] & 0x80) != 0 ? UINT64_MAX : 0;
  for (const char byte : bytes) number = number << 8 | static_cast<uint8_t>(byte);
  return absl::StrCat(static_cast<int64_t>(number));
}

// Values as libpq takes them. Blobs are not copied.
struct Parameters {
  explicit Parameters(const std::vector<SqlValue>& values) : count(values.size()) {
    texts.reserve(values.size());
    for (const SqlValue& value : values) {
      const absl::string_view data =
          std::visit(Overloaded{[](Blob blob) { return blob.bytes; },
                                [&](const auto& other) -> absl::string_view {
                                  return texts.emplace_back(absl::StrCat(other));
                                }},
                     value);
      starts.push_back(data.empty() ? "" : data.data());  // A null pointer would be NULL.
      lengths.push_back(static_cast<int>(data.size()));
      is_binary.push_back(std::holds_alternative<Blob>(value) ? 1 : 0);
      bytes += data.size();
    }
  }

  int count;
  size_t bytes = 0;
  std::vector<std::string> texts;
  std::vector<const char*> starts;
  std::vector<int> lengths;
  std::vector<int> is_binary;
};

class PostgresConnection final : public Connection {
 public:
  static Pool::Opened Open(const std::string& url, Patience::Duration bound, Intent intent) {
    ASSIGN_OR_RETURN(PostgresLink link, PostgresLink::Connect(url, intent));
    auto connection = std::make_unique<PostgresConnection>(std::move(link));
    const Patience patience(bound);
    connection->set_patience(&patience);
    const absl::Status status = connection->SetUp(intent);
    connection->set_patience(nullptr);
    RETURN_IF_ERROR(status);
    return connection;
  }

  explicit PostgresConnection(PostgresLink link) : link_(std::move(link)) {}

  absl::StatusOr<SqlRows> Query(const std::string& sql,
                                const std::vector<SqlValue>& values) override {
    if (!is_pooled_ || InTransaction()) return Fetch(sql, values);
    // Behind a pooler, only a transaction can have timeouts.
    absl::Status status = Begin("");
    absl::StatusOr<SqlRows> rows = status.ok() ? Fetch(sql, values) : status;
    status = rows.ok() ? Command("COMMIT") : rows.status();
    RollBack();
    RETURN_IF_ERROR(status);
    return rows;
  }

  // Always synced: other replicas go on after the database has crashed.
  absl::Status BeginWrite(Durability /*durability*/) override {
    return Begin("ISOLATION LEVEL READ COMMITTED");
  }

  absl::Status BeginSnapshot() override {
    return Begin("ISOLATION LEVEL REPEATABLE READ READ ONLY");
  }

  absl::Status Commit() override {
    absl::Status status = Command("COMMIT");
    if (status.ok() || link_.is_open()) return status;
    return absl::UnavailableError(
        absl::StrCat(status.message(), "; the change may or may not have been made"));
  }

  void RollBack() override {
    if (InTransaction() && !Command("ROLLBACK").ok()) link_.Retire();
  }

  absl::Status Lock(const std::string& name, LockMode mode) override {
    return Execute(mode == LockMode::kShared ? "SELECT pg_advisory_xact_lock_shared(hashtext($1))"
                                             : "SELECT pg_advisory_xact_lock(hashtext($1))",
                   {name});
  }

  absl::StatusOr<bool> HasTable(const std::string& name) override {
    ASSIGN_OR_RETURN(const SqlRows rows,
                     Query("SELECT 1 FROM pg_tables WHERE tablename = $1 AND schemaname = "
                           "current_schema()",
                           {name}));
    return !rows.empty();
  }

  State state() const override { return link_.state(); }

 private:
  absl::Status SetUp(Intent intent) {
    ASSIGN_OR_RETURN(const SqlRows rows,
                     Fetch("SELECT pg_backend_pid(), CAST(pg_is_in_recovery() AS INTEGER)", {}));
    if (intent == Intent::kWrite && rows.at(0).at(1) != "0") {
      return absl::UnavailableError(
          "the store: PostgreSQL is a standby there, which takes no writes, and the URL names no "
          "primary that answers");
    }
    // A pooler makes up the id that it gives a client.
    is_pooled_ = rows.at(0).at(0) != absl::StrCat(PQbackendPID(link_.handle()));
    if (!is_pooled_) return Command(SetTimeout("SESSION", "lock_timeout", Patience::kLockTry));
    absl::Status status = Command("BEGIN");
    if (status.ok()) return Command("ROLLBACK");
    if (!absl::StrContains(status.message(), "statement pool")) return status;
    return absl::FailedPreconditionError(
        "the store: the pooler is in statement mode, which allows no transactions: use "
        "transaction or session mode");
  }

  bool InTransaction() const {
    return link_.is_open() && PQtransactionStatus(link_.handle()) != PQTRANS_IDLE;
  }

  absl::Status Command(const std::string& sql) {
    return link_.Run(patience(), [&](PGconn* handle) { return PQsendQuery(handle, sql.c_str()); })
        .status();
  }

  // The server keeps these bounds too, so that it frees our locks if we hang or go.
  absl::Status Begin(const char* mode) {
    return Command(absl::StrCat(
        "BEGIN ", mode, ";", SetTimeout("LOCAL", "lock_timeout", patience().for_lock()),
        SetTimeout("LOCAL", "statement_timeout", patience().for_statement()),
        SetTimeout("LOCAL", "idle_in_transaction_session_timeout", patience().for_pause())));
  }

  // The name of the statement, which behind a pooler is the empty one.
  absl::StatusOr<std::string> Prepare(const std::string& sql) {
    if (const auto known = statements_.find(sql); known != statements_.end()) return known->second;
    std::string name = is_pooled_ ? "" : absl::StrCat("s", statements_.size());
    const auto send = [&](PGconn* handle) {
      return PQsendPrepare(handle, name.c_str(), sql.c_str(), 0, nullptr);
    };
    RETURN_IF_ERROR(link_.Run(patience(), send).status());
    if (!is_pooled_) statements_[sql] = name;
    return name;
  }

  absl::StatusOr<SqlRows> Fetch(const std::string& sql, const std::vector<SqlValue>& values) {
    constexpr int kBinary = 1;
    const Parameters given(values);
    // The server has no timeout between a statement and its values, so large ones go apart.
    const bool at_once = is_pooled_ && given.bytes < kOnePacketBytes;
    std::string name;
    if (!at_once) {
      ASSIGN_OR_RETURN(name, Prepare(sql));
    }
    if (given.bytes > kKeptBufferBytes) link_.Retire();
    const auto send = [&](PGconn* handle) {
      return at_once
                 ? PQsendQueryParams(handle, sql.c_str(), given.count, nullptr, given.starts.data(),
                                     given.lengths.data(), given.is_binary.data(), kBinary)
                 : PQsendQueryPrepared(handle, name.c_str(), given.count, given.starts.data(),
                                       given.lengths.data(), given.is_binary.data(), kBinary);
    };
    ASSIGN_OR_RETURN(const PostgresLink::Result result, link_.Run(patience(), send));
    if (PQresultMemorySize(result.get()) > kKeptBufferBytes) link_.Retire();
    SqlRows rows(PQntuples(result.get()), SqlRow(PQnfields(result.get())));
    for (int row = 0; row < std::ssize(rows); ++row) {
      for (int column = 0; column < std::ssize(rows[row]); ++column) {
        rows[row][column] = ReadField(result.get(), row, column);
      }
    }
    return rows;
  }

  PostgresLink link_;
  bool is_pooled_ = true;  // Until it is known not to be.
  absl::flat_hash_map<std::string, std::string> statements_;
};

}  // namespace

std::unique_ptr<Database> OpenPostgres(const std::string& url, Patience::Duration bound,
                                       Intent intent) {
  return std::make_unique<Database>(
      [url, bound, intent] { return PostgresConnection::Open(url, bound, intent); },
      kPostgresTraits, bound);
}

}  // namespace invcong
