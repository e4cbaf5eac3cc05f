// SQLite, with a write-ahead log where that is safe, and else with a rollback journal.

#include <sqlite3.h>

#include <memory>
#include <optional>
#include <random>
#include <system_error>
#include <thread>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_cat.h"
#include "common/overloaded.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "server/store/database.h"
#include "server/store/folder.h"

namespace invcong {
namespace {

// Readers have connections of their own, so that none waits for a writer's fsync.
constexpr Database::Traits kFileTraits = {.connections = 16};
constexpr Database::Traits kMemoryTraits = {.in_memory = true};

// Each connection caches 256 KiB, and the system the rest.
constexpr const char* kFileSettings = "PRAGMA foreign_keys = ON; PRAGMA cache_size = -256";

// Wiping what is deleted would copy all of it into the journal first.
constexpr const char* kMemorySettings =
    "PRAGMA page_size = 4096; PRAGMA auto_vacuum = INCREMENTAL; PRAGMA secure_delete = OFF; "
    "PRAGMA foreign_keys = ON";

// With the headers that SQLite and malloc give it.
constexpr size_t kBytesPerPage = 4096 + 304;

// With the lock kept, a log is read without shared memory.
constexpr const char* kWithoutSharedMemory = "PRAGMA locking_mode = EXCLUSIVE";
constexpr const char* kFirstRead = "SELECT 1 FROM sqlite_master LIMIT 1";

// If SQLite has been used already, this changes nothing, which costs only time.
bool ConfigureSqlite() {
  // Counting would take a global lock for each allocation.
  sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 0);
  // RETURNING makes a table of its own, for which twenty pages would be allocated and touched.
  sqlite3_config(SQLITE_CONFIG_PAGECACHE, nullptr, 0, 0);
  return true;
}

class SqliteConnection final : public Connection {
 public:
  static Pool::Opened Open(const std::string& path, Patience::Duration bound) {
    const Patience patience(bound);
    std::minstd_rand chance(std::random_device{}());
    while (true) {
      auto connection = std::make_unique<SqliteConnection>(path);
      connection->set_patience(&patience);
      const absl::Status status = connection->SetUp();
      connection->set_patience(nullptr);
      if (status.ok()) return connection;
      if (!absl::IsAborted(status)) return status;
      if (patience.IsSpent()) return absl::UnavailableError(status.message());
      // Two that each hold a part of the lock must let go of it, and not come back together.
      connection = nullptr;
      std::this_thread::sleep_for(std::chrono::milliseconds(chance() % 50));
    }
  }

  explicit SqliteConnection(std::string path) : path_(std::move(path)) {}

  // Closing may checkpoint, and by then there is nobody to wait for a lock.
  ~SqliteConnection() override {
    if (handle_ != nullptr) sqlite3_busy_handler(handle_.get(), nullptr, nullptr);
  }

  absl::StatusOr<SqlRows> Query(const std::string& sql,
                                const std::vector<SqlValue>& values) override {
    absl::StatusOr<SqlRows> rows = Fetch(sql, values);
    if (!stamp_ || *stamp_ == StampOf(path_)) return rows;
    state_ = State::kLost;
    return absl::UnavailableError("the store: another program changed it while it was being read");
  }

  absl::Status BeginWrite(Durability durability) override {
    // A rollback journal is committed by deleting it, which only EXTRA syncs, and with less than
    // FULL a power cut can damage the file.
    const char* pragma = on_network_                         ? "PRAGMA synchronous = EXTRA"
                         : durability == Durability::kSynced ? "PRAGMA synchronous = FULL"
                                                             : "PRAGMA synchronous = NORMAL";
    if (durability_ != durability) RETURN_IF_ERROR(Script(pragma));
    durability_ = durability;
    return Execute("BEGIN IMMEDIATE");
  }

  absl::Status BeginSnapshot() override { return Execute("BEGIN"); }
  absl::Status Commit() override { return Execute("COMMIT"); }

  void RollBack() override {
    if (sqlite3_get_autocommit(handle_.get()) == 0) Execute("ROLLBACK").IgnoreError();
  }

  // A writer has the whole database to itself.
  absl::Status Lock(const std::string& /*name*/, LockMode /*mode*/) override {
    return absl::OkStatus();
  }

  absl::StatusOr<bool> HasTable(const std::string& name) override {
    ASSIGN_OR_RETURN(const SqlRows rows,
                     Query("SELECT 1 FROM sqlite_master WHERE name = $1", {name}));
    return !rows.empty();
  }

  absl::Status Adopt() override {
    if (path_.empty() || on_network_ || !IsWritable(path_)) return absl::OkStatus();
    return Script("PRAGMA journal_mode = WAL");
  }

  // The pragma is prepared anew each time. All pages of a database in memory are in the cache, so
  // it is asked only when the size of that has changed, which is too narrow to be the answer.
  absl::StatusOr<size_t> BytesInMemory() override {
    int cached = 0;
    int unused = 0;
    sqlite3_db_status(handle_.get(), SQLITE_DBSTATUS_CACHE_USED, &cached, &unused, 0);
    if (cached != cached_when_counted_) {
      ASSIGN_OR_RETURN(const SqlRows pages, Query("PRAGMA page_count", {}));
      pages_ = std::stoull(pages.at(0).at(0));
      cached_when_counted_ = cached;
    }
    return pages_ * kBytesPerPage;
  }

  // A few pages at a time, as those that move are copied into the journal.
  void Compact() override {
    while (true) {
      const absl::StatusOr<SqlRows> free = Query("PRAGMA freelist_count", {});
      if (!free.ok() || free->at(0).at(0) == "0") return;
      if (!Script("PRAGMA incremental_vacuum(128)").ok()) return;
    }
  }

  State state() const override { return state_; }

 private:
  using Statement = std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)>;

  absl::Status SetUp() {
    constexpr int kWritable = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE;
    RETURN_IF_ERROR(Attach(path_.empty() ? ":memory:" : path_, kWritable));
    if (path_.empty()) return Script(kMemorySettings);
    on_network_ = IsOnNetwork(path_);
    if (!IsWritable(path_)) {
      RETURN_IF_ERROR(SetUpReadOnly());
    } else if (on_network_) {
      RETURN_IF_ERROR(Prefixed(
          "on a network file system, locks must work and no program may use a write-ahead log",
          Script(absl::StrCat(kWithoutSharedMemory, "; PRAGMA journal_mode = DELETE; ",
                              "PRAGMA locking_mode = NORMAL; ", kFirstRead))));
    }
    return Script(kFileSettings);
  }

  // To read under locks, a database with a log needs two more files, which cannot be made here. If
  // one is missing, nobody is writing, so it is read without locks for as long as that stays so.
  absl::Status SetUpReadOnly() {
    std::string stamp = StampOf(path_);
    absl::Status status = Script(kFirstRead);
    const int code = sqlite3_extended_errcode(handle_.get());
    if (code == SQLITE_READONLY_ROLLBACK) {
      return absl::FailedPreconditionError(
          "the store: a write was cut short, which cannot be undone in a read-only folder: copy "
          "the whole folder to one that can be written");
    }
    if (!absl::IsFailedPrecondition(status)) return status;
    stamp_ = std::move(stamp);
    const std::string uri = absl::StrCat("file:", PercentEncode(path_),
                                         HasLog(path_) ? "?vfs=unix-none" : "?immutable=1");
    RETURN_IF_ERROR(Attach(uri, SQLITE_OPEN_READONLY | SQLITE_OPEN_URI));
    sqlite3_db_config(handle_.get(), SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, nullptr);
    return Prefixed("in a read-only folder, the file and its -wal file must be readable",
                    Script(absl::StrCat(kWithoutSharedMemory, "; ", kFirstRead)));
  }

  absl::Status Attach(const std::string& name, int flags) {
    handle_ = nullptr;
    sqlite3* handle = nullptr;
    const int result = sqlite3_open_v2(name.c_str(), &handle, flags | SQLITE_OPEN_NOMUTEX, nullptr);
    handle_.reset(handle);
    if (result != SQLITE_OK) return Error();
    sqlite3_busy_handler(handle, WaitWhileBusy, this);
    return absl::OkStatus();
  }

  // SQLite's own handler sleeps up to 100 ms at a time, which starves writers in a crowd.
  static int WaitWhileBusy(void* context, int tries) {
    auto& self = *static_cast<SqliteConnection*>(context);
    if (tries == 0) self.busy_since_ = Patience::Clock::now();
    if (Patience::Clock::now() - self.busy_since_ >= self.patience().for_lock()) return 0;
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
    return self.patience().Check().ok() ? 1 : 0;
  }

  // Some pragmas take effect when they are prepared, so they must not be kept as statements.
  absl::Status Script(const std::string& sql) {
    const int result = sqlite3_exec(handle_.get(), sql.c_str(), nullptr, nullptr, nullptr);
    return result == SQLITE_OK ? absl::OkStatus() : Error();
  }

  absl::StatusOr<SqlRows> Fetch(const std::string& sql, const std::vector<SqlValue>& values) {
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

  // SQLite's own words, such as "unable to open database file", do not say why.
  std::string SystemReason() const {
    const int code = sqlite3_errcode(handle_.get());
    const bool is_refusal =
        code == SQLITE_CANTOPEN || code == SQLITE_READONLY || code == SQLITE_PERM;
    if (is_refusal && !path_.empty()) {
      // After a refusal SQLite tries to open the file for reading, and keeps only that last errno.
      std::string obstacle = ObstacleToWriting(path_);
      if (!obstacle.empty()) return obstacle;
    }
    const bool has_errno = code == SQLITE_CANTOPEN || code == SQLITE_IOERR;
    const int number = has_errno ? sqlite3_system_errno(handle_.get()) : 0;
    return number == 0 ? "" : std::generic_category().message(number);
  }

  absl::Status Error() const {
    const std::string reason = SystemReason();
    const std::string message = absl::StrCat("the store: ", sqlite3_errmsg(handle_.get()),
                                             reason.empty() ? "" : ": ", reason);
    switch (sqlite3_errcode(handle_.get())) {
      case SQLITE_FULL:
      case SQLITE_NOMEM:
        return absl::ResourceExhaustedError(message);
      case SQLITE_READONLY:
      case SQLITE_CANTOPEN:
      case SQLITE_PERM:
        return absl::FailedPreconditionError(message);
      case SQLITE_BUSY:
        return absl::AbortedError(message);
      case SQLITE_CORRUPT:
      case SQLITE_NOTADB:
        return absl::DataLossError(message);
      default:
        return absl::InternalError(message);
    }
  }

  const std::string path_;
  std::unique_ptr<sqlite3, decltype(&sqlite3_close)> handle_{nullptr, sqlite3_close};
  absl::flat_hash_map<std::string, Statement> statements_;
  std::optional<Durability> durability_;
  size_t pages_ = 0;
  std::optional<int> cached_when_counted_;
  bool on_network_ = false;
  std::optional<std::string> stamp_;  // Of the files, if they are read without locks.
  State state_ = State::kSound;
  Patience::Clock::time_point busy_since_;
};

}  // namespace

std::unique_ptr<Database> OpenSqlite(const std::string& path, Patience::Duration bound) {
  [[maybe_unused]] static const bool configured = ConfigureSqlite();
  return std::make_unique<Database>([path, bound] { return SqliteConnection::Open(path, bound); },
                                    path.empty() ? kMemoryTraits : kFileTraits, bound);
}

}  // namespace invcong
