#include "server/store/database.h"

#include <thread>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "common/status_macros.h"

namespace invcong {

Database::Database(Pool::Connect connect, Traits traits, Patience::Duration bound)
    : pool_(std::make_shared<Pool>(std::move(connect), traits.connections, traits.writers)),
      traits_(traits),
      bound_(bound) {}

bool Database::Close() {
  closing_ = true;
  return pool_->Empty(std::chrono::seconds(1));
}

absl::Status Database::Use(const Terms& terms, const Pool::Lane& lane,
                           absl::FunctionRef<absl::Status(Connection&, bool&)> attempt) {
  const Patience patience(bound_, terms, &closing_);
  if (closing_) return patience.Check();
  for (bool reconnected = false;;) {
    ASSIGN_OR_RETURN(std::unique_ptr<Connection> connection, pool_->Take(lane, patience));
    bool served = false;
    absl::Cleanup give_back = [&] { pool_->GiveBack(lane, std::move(connection), served); };
    connection->set_patience(&patience);
    bool is_last = false;
    absl::Status status = attempt(*connection, is_last);
    served = status.ok();
    const bool lost = connection->state() == Connection::State::kLost;
    std::move(give_back).Invoke();
    if (absl::IsAborted(status)) {
      RETURN_IF_ERROR(patience.Check());
      if (is_last || patience.IsSpent()) return Patience::GaveUp("a lock");
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    } else if (status.ok() || is_last || !lost || std::exchange(reconnected, true)) {
      return status;
    }
  }
}

absl::Status Database::Read(const Terms& terms, Body body) {
  return Use(terms, std::nullopt, [&](Connection& connection, bool&) { return body(connection); });
}

absl::StatusOr<SqlRows> Database::Select(const std::string& sql,
                                         const std::vector<SqlValue>& values, const Terms& terms) {
  SqlRows rows;
  RETURN_IF_ERROR(Read(terms, [&](Connection& connection) {
    ASSIGN_OR_RETURN(rows, connection.Query(sql, values));
    return absl::OkStatus();
  }));
  return rows;
}

absl::Status Database::Write(const Terms& terms, const Writing& writing, Body body) {
  return Use(terms, writing.lane, [&](Connection& connection, bool& is_last) {
    const absl::Cleanup end = [&] {
      connection.RollBack();
      if (writing.afterwards) writing.afterwards(connection);
    };
    RETURN_IF_ERROR(connection.BeginWrite(writing.durability));
    RETURN_IF_ERROR(body(connection));
    absl::Status status = connection.Commit();
    is_last = !absl::IsAborted(status);
    return status;
  });
}

absl::Status Database::Snapshot(const Terms& terms, Body body) {
  return Use(terms, std::nullopt, [&](Connection& connection, bool& is_last) {
    const absl::Cleanup end = [&] { connection.RollBack(); };
    RETURN_IF_ERROR(connection.BeginSnapshot());
    is_last = true;
    return body(connection);
  });
}

}  // namespace invcong
