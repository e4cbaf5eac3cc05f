#include <sqlite3.h>

#include <memory>
#include <optional>
#include <thread>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_cat.h"
#include "common/overloaded.h"
#include "common/status_macros.h"
#include "server/store/database.h"

namespace invcong {
namespace {

// Readers have connections of their own, so that none waits for a writer's fsync.
constexpr size_t kSqliteConnections = 16;

// SQLite's own handler sleeps up to 100 ms at a time, which starves writers in a crowd.
int WaitWhileBusy(void* /*context*/, int tries) {
  std::this_thread::sleep_for(std::chrono::milliseconds(1));
  return tries < 30'000 ? 1 : 0;
}

class SqliteConnection final : public Connection {
 public:
  static absl::StatusOr<std::unique_ptr<Connection>> Open(const std::string& path) {
    sqlite3* handle = nullptr;
    const int result =
        sqlite3_open_v2(path.empty() ? ":memory:" : path.c_str(), &handle,
                        SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX, nullptr);
    auto connection = std::make_unique<SqliteConnection>(handle);
    if (result != SQLITE_OK) return connection->Error();
    sqlite3_busy_handler(handle, WaitWhileBusy, nullptr);
    RETURN_IF_ERROR(connection->Execute("PRAGMA foreign_keys = ON"));
    return connection;
  }

  explicit SqliteConnection(sqlite3* handle) : handle_(handle, sqlite3_close) {}

  absl::StatusOr<SqlRows> Query(const std::string& sql,
                                const std::vector<SqlValue>& values) override {
    ASSIGN_OR_RETURN(sqlite3_stmt* const statement, Prepare(sql));
    const absl::Cleanup reset = [statement] { sqlite3_reset(statement); };
    for (size_t i = 0; i < values.size(); ++i) {
      if (Bind(statement, i, values[i]) != SQLITE_OK) return Error();
    }
    SqlRows rows;
    int result = SQLITE_OK;
    while ((result = sqlite3_step(statement)) == SQLITE_ROW) {
      SqlRow& row = rows.emplace_back(sqlite3_column_count(statement));
      for (int column = 0; column < std::ssize(row); ++column) {
        const auto* bytes = static_cast<const char*>(sqlite3_column_blob(statement, column));
        if (bytes != nullptr) row[column].assign(bytes, sqlite3_column_bytes(statement, column));
      }
    }
    if (result != SQLITE_DONE) return Error();
    return rows;
  }

  absl::Status BeginWrite(Durability durability) override {
    if (durability_ != durability) {
      // A pragma takes effect when it is prepared, so it must not be kept as a statement.
      const char* pragma = durability == Durability::kSynced ? "PRAGMA synchronous = FULL"
                                                             : "PRAGMA synchronous = NORMAL";
      if (sqlite3_exec(handle_.get(), pragma, nullptr, nullptr, nullptr) != SQLITE_OK) {
        return Error();
      }
      durability_ = durability;
    }
    return Execute("BEGIN IMMEDIATE");
  }

  absl::Status BeginSnapshot() override { return Execute("BEGIN"); }
  absl::Status LockSchema() override { return absl::OkStatus(); }

  absl::StatusOr<bool> HasTable(const std::string& name) override {
    ASSIGN_OR_RETURN(const SqlRows rows,
                     Query("SELECT 1 FROM sqlite_master WHERE name = $1", {name}));
    return !rows.empty();
  }

  absl::Status Adopt() override {
    // The change of mode does not wait for other processes that open a new file at the same time.
    absl::Status status = Execute("PRAGMA journal_mode = WAL");
    for (int tries = 0; absl::IsUnavailable(status) && WaitWhileBusy(nullptr, tries) != 0;
         ++tries) {
      status = Execute("PRAGMA journal_mode = WAL");
    }
    return status;
  }

  bool IsBroken() const override { return false; }

 private:
  using Statement = std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)>;

  absl::StatusOr<sqlite3_stmt*> Prepare(const std::string& sql) {
    if (const auto known = statements_.find(sql); known != statements_.end()) {
      return known->second.get();
    }
    sqlite3_stmt* statement = nullptr;
    if (sqlite3_prepare_v2(handle_.get(), sql.c_str(), -1, &statement, nullptr) != SQLITE_OK) {
      return Error();
    }
    statements_.emplace(sql, Statement(statement, sqlite3_finalize));
    return statement;
  }

  static int Bind(sqlite3_stmt* statement, size_t i, const SqlValue& value) {
    const int index = sqlite3_bind_parameter_index(statement, absl::StrCat("$", i + 1).c_str());
    // A null pointer would bind NULL.
    const auto start = [](absl::string_view text) { return text.empty() ? "" : text.data(); };
    return std::visit(
        Overloaded{[&](int64_t number) { return sqlite3_bind_int64(statement, index, number); },
                   [&](absl::string_view text) {
                     return sqlite3_bind_text64(statement, index, start(text), text.size(), nullptr,
                                                SQLITE_UTF8);
                   },
                   [&](Blob blob) {
                     return sqlite3_bind_blob64(statement, index, start(blob.bytes),
                                                blob.bytes.size(), nullptr);
                   }},
        value);
  }

  absl::Status Error() const {
    const std::string message = absl::StrCat("the store: ", sqlite3_errmsg(handle_.get()));
    switch (sqlite3_errcode(handle_.get())) {
      case SQLITE_FULL:
      case SQLITE_NOMEM:
        return absl::ResourceExhaustedError(message);
      case SQLITE_READONLY:
      case SQLITE_CANTOPEN:
      case SQLITE_PERM:
        return absl::FailedPreconditionError(message);
      case SQLITE_BUSY:
        return absl::UnavailableError(message);
      case SQLITE_CORRUPT:
      case SQLITE_NOTADB:
        return absl::DataLossError(message);
      default:
        return absl::InternalError(message);
    }
  }

  std::unique_ptr<sqlite3, decltype(&sqlite3_close)> handle_;
  absl::flat_hash_map<std::string, Statement> statements_;
  std::optional<Durability> durability_;
};

}  // namespace

std::unique_ptr<Database> OpenSqlite(const std::string& path) {
  return std::make_unique<Database>([path] { return SqliteConnection::Open(path); },
                                    path.empty() ? 1 : kSqliteConnections);
}

}  // namespace invcong
