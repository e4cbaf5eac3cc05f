// Bearer tokens. A token is 256 random bits, so its SHA-256, which is all that is stored, cannot be
// reversed by guessing. Thread-safe.

#ifndef SERVER_STORE_TOKENS_H_
#define SERVER_STORE_TOKENS_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "server/store/database.h"

namespace invcong {

// In hexadecimal.
std::string Sha256(absl::string_view bytes);

class Tokens {
 public:
  struct Entry {
    std::string id;  // Not secret. It is also the second part of the token.
    std::string user;
    int64_t created_at = 0;
    bool revoked = false;
  };

  explicit Tokens(Database& database) : database_(database) {}

  // The token, which cannot be had again.
  absl::StatusOr<std::string> Create(const std::string& user);

  // Oldest first.
  absl::StatusOr<std::vector<Entry>> List();

  // Revokes the token with this id, or all of this user's. Returns how many that were. Once it
  // has succeeded, no write with one of them commits. If one that had begun hangs, it fails and
  // says so, and they stay revoked.
  absl::StatusOr<size_t> Revoke(const std::string& id_or_user);

  // UNAUTHENTICATED unless the token is known and not revoked.
  absl::StatusOr<std::string> UserOf(absl::string_view token, const Terms& terms = {});

 private:
  Database& database_;
};

// Within a writing transaction: UNAUTHENTICATED unless the token with this hash is valid, and then
// it stays so until the transaction ends.
absl::Status HoldToken(Connection& connection, const std::string& hash);

}  // namespace invcong

#endif  // SERVER_STORE_TOKENS_H_
