// A pool of connections to SQLite or PostgreSQL. The SQL that runs on it is written once, in what
// the two have in common, with $1, $2, ... for values, which are never pasted into the text.
// A Database is thread-safe; a Connection is used by one thread at a time.

#ifndef SERVER_STORE_DATABASE_H_
#define SERVER_STORE_DATABASE_H_

#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <variant>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace invcong {

struct Blob {
  absl::string_view bytes;
};

using SqlValue = std::variant<int64_t, absl::string_view, Blob>;

// Integers are in decimal, and blobs are their bytes.
using SqlRow = std::vector<std::string>;
using SqlRows = std::vector<SqlRow>;

enum class Durability {
  kSynced,   // On disk before the commit returns.
  kRelaxed,  // Survives the death of the process, but perhaps not that of the machine.
};

class Connection {
 public:
  virtual ~Connection() = default;

  virtual absl::StatusOr<SqlRows> Query(const std::string& sql,
                                        const std::vector<SqlValue>& values) = 0;

  absl::Status Execute(const std::string& sql, const std::vector<SqlValue>& values = {}) {
    return Query(sql, values).status();
  }

  // Start a transaction that writes, or one that reads from a single moment.
  virtual absl::Status BeginWrite(Durability durability) = 0;
  virtual absl::Status BeginSnapshot() = 0;

  // Within a writing transaction: waits for any other that has called this.
  virtual absl::Status LockSchema() = 0;
  virtual absl::StatusOr<bool> HasTable(const std::string& name) = 0;

  // Called once the schema is known to be ours. Until then the database is left untouched.
  virtual absl::Status Adopt() = 0;

  virtual bool IsBroken() const = 0;
};

class Database {
 public:
  using Connect = std::function<absl::StatusOr<std::unique_ptr<Connection>>()>;
  using Body = absl::FunctionRef<absl::Status(Connection&)>;

  Database(Connect connect, size_t max_connections)
      : connect_(std::move(connect)), max_connections_(max_connections) {}

  // Outside a transaction. If a pooled connection has died, `body` runs again on a new one.
  absl::Status Read(Body body);
  absl::StatusOr<SqlRows> Select(const std::string& sql, const std::vector<SqlValue>& values);

  // In a transaction, which is committed unless `body` fails. `body` runs at most once.
  absl::Status Write(Durability durability, Body body);
  absl::Status Snapshot(Body body);

 private:
  // Runs `start`, again on a new connection if this one has died, and then `rest`.
  absl::Status Use(Body start, Body rest);
  absl::Status Transact(Body begin, Body body);
  absl::StatusOr<std::unique_ptr<Connection>> Take();
  void GiveBack(std::unique_ptr<Connection> connection);

  Connect connect_;
  size_t max_connections_;
  std::mutex mutex_;
  std::condition_variable available_;
  std::vector<std::unique_ptr<Connection>> idle_;
  size_t in_use_ = 0;
};

// The file is made if it is not there. An empty path is a database in memory.
std::unique_ptr<Database> OpenSqlite(const std::string& path);

// Takes any connection string of libpq.
std::unique_ptr<Database> OpenPostgres(const std::string& url);

}  // namespace invcong

#endif  // SERVER_STORE_DATABASE_H_
