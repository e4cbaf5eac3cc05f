// SQLite or PostgreSQL behind a pool of connections. Thread-safe.
//
// Every wait has a bound, and ends with UNAVAILABLE: one for getting a connection and locks, and
// one for each answer. So a use that meets both takes twice as long.

#ifndef SERVER_STORE_DATABASE_H_
#define SERVER_STORE_DATABASE_H_

#include <atomic>
#include <chrono>
#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "server/store/connection.h"
#include "server/store/patience.h"
#include "server/store/pool.h"

namespace invcong {

inline constexpr std::chrono::seconds kDefaultStoreTime{10};

class Database {
 public:
  using Body = absl::FunctionRef<absl::Status(Connection&)>;

  struct Traits {
    size_t connections = 1;
    size_t writers = 1;
    // How many times a value that is read is in memory at once, with the result itself.
    size_t copies = 2;
    bool in_memory = false;
  };

  struct Writing {
    // Writes in one lane take turns, so those that wait for one lock hold one connection.
    std::string lane{};
    Durability durability = Durability::kSynced;
    // Runs on the same connection once the transaction has ended, whichever way.
    std::function<void(Connection&)> afterwards{};
  };

  Database(Pool::Connect connect, Traits traits, Patience::Duration bound);
  ~Database() { Close(); }

  const Traits& traits() const { return traits_; }

  // Outside a transaction. `body` runs again if it met a lock, or a connection that had died.
  absl::Status Read(const Terms& terms, Body body);
  absl::StatusOr<SqlRows> Select(const std::string& sql, const std::vector<SqlValue>& values,
                                 const Terms& terms = {});

  // In a transaction, which is committed unless `body` fails. That runs again as for Read, but
  // never after a commit that may have succeeded.
  absl::Status Write(const Terms& terms, const Writing& writing, Body body);

  // In a transaction that reads from one moment. `body` runs at most once.
  absl::Status Snapshot(const Terms& terms, Body body);

  // Ends all waits, and refuses further use. False if, after a second, some thread is still held
  // where nothing can interrupt it, as in a file system that hangs.
  bool Close();

 private:
  // Runs `attempt` until it has an outcome that another try would not change, or has set `is_last`.
  absl::Status Use(const Terms& terms, const Pool::Lane& lane,
                   absl::FunctionRef<absl::Status(Connection&, bool& is_last)> attempt);

  const std::shared_ptr<Pool> pool_;
  const Traits traits_;
  const Patience::Duration bound_;
  std::atomic<bool> closing_ = false;
};

// The file is made if it is not there. An empty path is a database in memory.
std::unique_ptr<Database> OpenSqlite(const std::string& path,
                                     Patience::Duration bound = kDefaultStoreTime);

enum class Intent { kWrite, kOnlyRead };

// Takes any connection string of libpq. Of its hosts, a standby is used only for Intent::kOnlyRead.
std::unique_ptr<Database> OpenPostgres(const std::string& url,
                                       Patience::Duration bound = kDefaultStoreTime,
                                       Intent intent = Intent::kWrite);

}  // namespace invcong

#endif  // SERVER_STORE_DATABASE_H_
