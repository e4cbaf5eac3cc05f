// A backup is a whole store in one SQLite file, whichever database it was taken from.
//
// Where a function needs room for a copy of the store, it uses the folder that TMPDIR names, or
// else /tmp.

#ifndef SERVER_STORE_BACKUP_H_
#define SERVER_STORE_BACKUP_H_

#include <string>

#include "absl/status/status.h"
#include "server/store/database.h"

namespace invcong {

// Copies the store as it is at one moment. The file must not exist, and is removed after an error.
absl::Status BackUpToFile(Database& store, const std::string& file);

// The same bytes go to a descriptor. None is written until the copy is complete.
absl::Status BackUpToStream(Database& store, int descriptor);

// Copies a backup into a store that holds no session or token, in one transaction. The backup may
// have an older schema, and is never changed. One that is cut short, or whose tables are damaged,
// is refused.
absl::Status RestoreFromFile(const std::string& file, Database& store);
absl::Status RestoreFromStream(int descriptor, Database& store);

}  // namespace invcong

#endif  // SERVER_STORE_BACKUP_H_
