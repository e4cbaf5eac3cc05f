// A connection of libpq that never blocks: each command waits for the socket, within a Patience.

#ifndef SERVER_STORE_POSTGRES_LINK_H_
#define SERVER_STORE_POSTGRES_LINK_H_

#include <libpq-fe.h>

#include <memory>
#include <string>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "server/store/connection.h"
#include "server/store/database.h"

namespace invcong {

class PostgresLink {
 public:
  using Result = std::unique_ptr<PGresult, decltype(&PQclear)>;

  // Blocks, for at most the connect_timeout of each host and the time to look it up. To write, it
  // prefers a host that takes writes, and then one that is not a standby.
  static absl::StatusOr<PostgresLink> Connect(const std::string& url, Intent intent);

  // `send` calls one of the PQsend functions. Returns the last result, or the first error.
  absl::StatusOr<Result> Run(const Patience& patience, absl::FunctionRef<int(PGconn*)> send);

  const PGconn* handle() const { return handle_.get(); }

  // False once a command has been left unfinished, or the other side has gone.
  bool is_open() const { return is_open_; }
  Connection::State state() const { return state_; }

  // It still works, but is not to be kept.
  void Retire();

 private:
  explicit PostgresLink(PGconn* handle) : handle_(handle, PQfinish) {}

  // Until the socket is ready for one of `events`, and then reads what has come.
  absl::Status Await(const Patience& patience, short events);
  absl::Status Shut(Connection::State state, absl::Status reason);
  absl::Status Lost();
  absl::Status ErrorOf(const PGresult* result);

  std::unique_ptr<PGconn, decltype(&PQfinish)> handle_;
  Connection::State state_ = Connection::State::kSound;
  bool is_open_ = true;
};

}  // namespace invcong

#endif  // SERVER_STORE_POSTGRES_LINK_H_
