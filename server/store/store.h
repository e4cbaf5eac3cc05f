// Sessions with their definitions, names and grants. Nothing of this is kept in the server's
// memory, so all servers on one database see a change as soon as it is made. Thread-safe.

#ifndef SERVER_STORE_STORE_H_
#define SERVER_STORE_STORE_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "server/store/database.h"

namespace invcong {

enum class Role { kNone, kReader, kWriter, kOwner };

struct Session {
  std::string uid;
  std::string name;
  std::string owner;
  bool temporary = false;
  int64_t created_at = 0;
  int64_t used_at = 0;
  Role role = Role::kNone;  // Of the user who asked.
};

// The refusal of a user who lacks this role.
absl::Status NeedsRole(const Session& session, Role role);

struct DefinitionRef {
  bool is_semigroup() const { return id == semigroup; }

  std::string id;         // Empty for a name that stands for some other value.
  std::string semigroup;  // The id of its semigroup, or its own.
};

struct StoredName {
  std::string name;
  DefinitionRef definition;
};

// All of it happens, or none.
struct Change {
  std::string request_id{};
  // If it has an id, it is what the name stands for, and is stored unless `body` is empty.
  DefinitionRef definition{};
  std::string body{};
  // If it is not empty, it is bound to `value`, or removed if there is none.
  std::string name{};
  std::optional<std::string> value{};
};

struct StoreLimits {
  size_t sessions_per_user = 10'000;
  size_t session_bytes = size_t{1} << 30;
};

// On whose behalf the store is used. The default is the server itself, which may do anything.
struct Caller {
  std::string user{};
  std::string token_hash{};  // Empty if the server requires no tokens.
  // Fails once nobody waits for the answer any more. It does not use the store.
  std::function<absl::Status()> check = [] { return absl::OkStatus(); };
  // Asked before this many more bytes are read into memory.
  std::function<absl::Status(size_t)> reserve = [](size_t) { return absl::OkStatus(); };
};

class Store {
 public:
  // `database` is at the last version of the schema, and outlives the store.
  Store(Database& database, StoreLimits limits) : database_(database), limits_(limits) {}

  // The same store, as `caller` uses it.
  Store For(Caller caller) const {
    Store view = *this;
    view.caller_ = std::move(caller);
    return view;
  }

  // ALREADY_EXISTS if the name is taken.
  absl::StatusOr<Session> CreateSession(const std::string& name, const std::string& owner,
                                        bool temporary);
  absl::StatusOr<Session> FindSession(const std::string& name, const std::string& user);

  // All of them, with the role of `user` in each.
  absl::StatusOr<std::vector<Session>> ListSessions(const std::string& user);
  absl::Status DeleteSession(const Session& session);

  // Notes that a temporary session is in use.
  absl::Status Touch(const std::string& uid);

  // Deletes temporary sessions that have not been used for so long, and old request ids.
  absl::Status Expire(int64_t idle_seconds);

  absl::Status Share(const Session& session, const std::string& user, Role role);
  absl::StatusOr<std::vector<std::pair<std::string, Role>>> ListGrants(const Session& session);

  // Does nothing if the request id is known. Returns the id of the definition, if there is one,
  // from the first request with that id.
  absl::StatusOr<std::string> Apply(const Session& session, const Change& change);
  absl::StatusOr<std::optional<std::string>> FindRequest(const Session& session,
                                                         const std::string& request_id);

  // Looks up a name, or an id, which starts with @.
  absl::StatusOr<DefinitionRef> Resolve(const Session& session, const std::string& reference);
  absl::StatusOr<std::string> LoadDefinition(const Session& session, const std::string& id);
  absl::StatusOr<std::string> LoadValue(const Session& session, const std::string& name);
  absl::StatusOr<std::vector<StoredName>> ListNames(const Session& session);

 private:
  // A transaction that has the session to itself. NOT_FOUND if that is gone.
  absl::Status WriteIn(const Session& session, Database::Body body);
  absl::Status ApplyNew(Connection& connection, const Session& session, const Change& change) const;

  Database& database_;
  StoreLimits limits_;
  Caller caller_;
};

// Seconds since 1970.
int64_t Now();

}  // namespace invcong

#endif  // SERVER_STORE_STORE_H_
