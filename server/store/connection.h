// One connection to SQLite or PostgreSQL, used by one thread at a time. The SQL that runs on it is
// written once, in what the two have in common, with $1, $2, ... for values, which are never pasted
// into the text.

#ifndef SERVER_STORE_CONNECTION_H_
#define SERVER_STORE_CONNECTION_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "server/store/patience.h"

namespace invcong {

struct Blob {
  absl::string_view bytes;
};

using SqlValue = std::variant<int64_t, absl::string_view, Blob>;

// Integers are in decimal, blobs are their bytes, and NULL is empty.
using SqlRow = std::vector<std::string>;
using SqlRows = std::vector<SqlRow>;

enum class Durability {
  kSynced,   // On disk before the commit returns.
  kRelaxed,  // Survives the death of the process, but perhaps not that of the machine.
};

enum class LockMode { kShared, kExclusive };

// ABORTED from any method means that a lock was not to be had, and that the transaction may be
// rolled back and tried again.
class Connection {
 public:
  enum class State {
    kSound,
    kUnwanted,  // It is not to be kept, which says nothing about the database.
    kLost,      // It has died or leads to the wrong place, and so may the others.
    kSilent,    // As kLost, and the time to wait for it has been used up.
  };

  virtual ~Connection() = default;

  // Required before any other method, and in force until it is set again.
  void set_patience(const Patience* patience) { patience_ = patience; }

  virtual absl::StatusOr<SqlRows> Query(const std::string& sql,
                                        const std::vector<SqlValue>& values) = 0;

  absl::Status Execute(const std::string& sql, const std::vector<SqlValue>& values = {}) {
    return Query(sql, values).status();
  }

  // Start a transaction that writes, and whose statements see all that has been committed, or one
  // that reads from a single moment.
  virtual absl::Status BeginWrite(Durability durability) = 0;
  virtual absl::Status BeginSnapshot() = 0;

  // An error says so if the transaction may have been committed all the same.
  virtual absl::Status Commit() = 0;
  // Does nothing outside a transaction.
  virtual void RollBack() = 0;

  // Within a writing transaction: holds the lock of this name until that ends. Shared holders do
  // not overtake one that waits to have it alone.
  virtual absl::Status Lock(const std::string& name, LockMode mode) = 0;
  virtual absl::StatusOr<bool> HasTable(const std::string& name) = 0;

  // Called once the schema is known to be ours. Until then the database is left untouched.
  virtual absl::Status Adopt() { return absl::OkStatus(); }

  // For a database in memory: what it takes, and, outside a transaction, freeing what is unused.
  virtual absl::StatusOr<size_t> BytesInMemory() { return 0; }
  virtual void Compact() {}

  virtual State state() const = 0;

 protected:
  const Patience& patience() const { return *patience_; }

 private:
  const Patience* patience_ = nullptr;
};

}  // namespace invcong

#endif  // SERVER_STORE_CONNECTION_H_
