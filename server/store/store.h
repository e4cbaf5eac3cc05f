// Sessions with their definitions, names and grants. Nothing of this is kept in the server's
// memory, so all servers on one database see a change as soon as it is made. Thread-safe.
//
// A write checks the caller's token and role in its own transaction. So once Share or
// Tokens::Revoke has taken either away, nothing more that needs it is committed.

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
#include "server/store/store_memory.h"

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
  // A hash of what the request asked for, as it was sent: a retry has the same, whatever the names
  // in it have come to stand for.
  std::string request_digest{};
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
  // Asked before this many more bytes are read into memory, unless they are few.
  std::function<absl::Status(size_t)> reserve = [](size_t) { return absl::OkStatus(); };
};

class Store {
 public:
  // `database` is at the last version of the schema. It outlives the store, as does `memory`.
  Store(Database& database, StoreLimits limits, StoreMemory* memory = nullptr)
      : database_(database), limits_(limits), memory_(memory) {}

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

  // With the role of `user` in each. A caller with a token gets only those in which there is one.
  absl::StatusOr<std::vector<Session>> ListSessions(const std::string& user);
  absl::Status DeleteSession(const Session& session);

  // Notes that a temporary session is in use.
  absl::Status Touch(const std::string& uid, Pace pace = Pace::kCall);

  // Deletes temporary sessions that have not been used for so long, and old request ids.
  absl::Status Expire(int64_t idle_seconds);

  absl::Status Share(const Session& session, const std::string& user, Role role);
  absl::StatusOr<std::vector<std::pair<std::string, Role>>> ListGrants(const Session& session);

  // Does nothing if the request has been made before. Returns the id of the definition, if there
  // is one, from the first time. INVALID_ARGUMENT if the request id is known, but from another
  // user, or with another name or digest.
  absl::StatusOr<std::string> Apply(const Session& session, const Change& change);

  // What Apply would return if the request has been made before. Of `change` it needs only the
  // request id, the digest and the name.
  absl::StatusOr<std::optional<std::string>> FindRequest(const Session& session,
                                                         const Change& change);

  // Whether the database answers.
  absl::Status Probe();

  // Looks up a name, or an id, which starts with @.
  absl::StatusOr<DefinitionRef> Resolve(const Session& session, const std::string& reference);
  absl::StatusOr<std::string> LoadDefinition(const Session& session, const std::string& id);
  absl::StatusOr<std::string> LoadValue(const Session& session, const std::string& name);
  absl::StatusOr<std::vector<StoredName>> ListNames(const Session& session);

 private:
  // What a row counts for, beside its body.
  static constexpr size_t kRowBytes = 256;

  struct Transaction {
    // Once, before it adds and removes this much.
    absl::Status MakeRoom(size_t added, size_t removed);

    Connection& connection;
    StoreMemory* memory;
    MemoryLease& copies;
  };
  using Writer = absl::FunctionRef<absl::Status(Transaction&)>;

  Terms TermsFor(size_t bytes) const { return {.check = caller_.check, .bytes = bytes}; }
  absl::Status Write(const Terms& terms, const std::string& lane, bool temporary, Writer body);

  // A transaction that has the session to itself, and in which the caller has the role that is
  // `needed`. NOT_FOUND if the session is gone.
  absl::Status WriteIn(const Session& session, Role needed, size_t bytes, Writer body);
  absl::Status ApplyNew(Transaction& transaction, const Session& session,
                        const Change& change) const;
  absl::Status ExpireRequests();

  // These read nothing large before the caller has reserved room for it.
  absl::StatusOr<SqlRows> SelectList(const std::string& sql, const std::string& value);
  absl::StatusOr<std::optional<std::string>> SelectBody(const char* from, const Session& session,
                                                        const std::string& key);

  Database& database_;
  StoreLimits limits_;
  StoreMemory* memory_;
  Caller caller_;
};

// Seconds since 1970.
int64_t Now();

}  // namespace invcong

#endif  // SERVER_STORE_STORE_H_
