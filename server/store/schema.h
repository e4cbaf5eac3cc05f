// The tables of the store, and the steps from each version of them to the next.

#ifndef SERVER_STORE_SCHEMA_H_
#define SERVER_STORE_SCHEMA_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "server/store/database.h"

namespace invcong {

// The statements that lead to one version from the one before.
using Migration = std::vector<std::string>;

// Version n is what the first n give. Released entries never change; new ones are appended.
const std::vector<Migration>& Migrations();

// Brings the database to the last version in one transaction. One that is newer is refused, and
// nothing is written to it.
absl::Status Migrate(Database& database, const std::vector<Migration>& migrations);

// Copies everything, as it is at one moment, in one transaction. Both must be at the last version,
// and `to` must hold no session or token.
absl::Status CopyStore(Database& from, Database& to);

}  // namespace invcong

#endif  // SERVER_STORE_SCHEMA_H_
