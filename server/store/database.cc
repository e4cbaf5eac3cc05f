#include "server/store/database.h"

#include <utility>

#include "absl/cleanup/cleanup.h"
#include "common/status_macros.h"

namespace invcong {

absl::StatusOr<std::unique_ptr<Connection>> Database::Take() {
  std::unique_lock lock(mutex_);
  available_.wait(lock, [&] { return in_use_ < max_connections_; });
  ++in_use_;
  if (!idle_.empty()) {
    std::unique_ptr<Connection> connection = std::move(idle_.back());
    idle_.pop_back();
    return connection;
  }
  lock.unlock();
  absl::StatusOr<std::unique_ptr<Connection>> connection = connect_();
  if (!connection.ok()) GiveBack(nullptr);
  return connection;
}

void Database::GiveBack(std::unique_ptr<Connection> connection) {
  const std::lock_guard lock(mutex_);
  --in_use_;
  if (connection != nullptr && connection->IsBroken()) {
    idle_.clear();  // They have most likely died with it.
  } else if (connection != nullptr) {
    idle_.push_back(std::move(connection));
  }
  available_.notify_one();
}

absl::Status Database::Use(Body start, Body rest) {
  for (bool first = true;; first = false) {
    ASSIGN_OR_RETURN(std::unique_ptr<Connection> connection, Take());
    const absl::Cleanup give_back = [&] { GiveBack(std::move(connection)); };
    absl::Status status = start(*connection);
    if (status.ok()) return rest(*connection);
    if (!first || !connection->IsBroken()) return status;
  }
}

absl::Status Database::Read(Body body) {
  return Use(body, [](Connection&) { return absl::OkStatus(); });
}

absl::StatusOr<SqlRows> Database::Select(const std::string& sql,
                                         const std::vector<SqlValue>& values) {
  SqlRows rows;
  RETURN_IF_ERROR(Read([&](Connection& connection) {
    ASSIGN_OR_RETURN(rows, connection.Query(sql, values));
    return absl::OkStatus();
  }));
  return rows;
}

absl::Status Database::Transact(Body begin, Body body) {
  return Use(begin, [&](Connection& connection) {
    absl::Cleanup roll_back = [&] { connection.Execute("ROLLBACK").IgnoreError(); };
    RETURN_IF_ERROR(body(connection));
    RETURN_IF_ERROR(connection.Execute("COMMIT"));
    std::move(roll_back).Cancel();
    return absl::OkStatus();
  });
}

absl::Status Database::Write(Durability durability, Body body) {
  return Transact([&](Connection& connection) { return connection.BeginWrite(durability); }, body);
}

absl::Status Database::Snapshot(Body body) {
  return Transact([](Connection& connection) { return connection.BeginSnapshot(); }, body);
}

}  // namespace invcong
