#include "server/store/backup.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <memory>
#include <vector>

#include "absl/cleanup/cleanup.h"
#include "absl/functional/function_ref.h"
#include "absl/strings/str_cat.h"
#include "common/process.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "server/store/folder.h"
#include "server/store/schema.h"

namespace invcong {
namespace {

// Calls `use` with the name of a file in a new folder, which only this user can enter and which is
// removed afterwards.
absl::Status WithScratchFile(absl::FunctionRef<absl::Status(const std::string&)> use) {
  const std::string chosen = Environment("TMPDIR");
  const std::filesystem::path parent = std::filesystem::absolute(chosen.empty() ? "/tmp" : chosen);
  std::string folder = parent / "invcong-XXXXXX";
  if (mkdtemp(folder.data()) == nullptr) {
    const std::string context =
        absl::StrCat("cannot keep a copy of the store in ", Quoted(parent.string()));
    const absl::Status error = SystemError(context);
    const std::string obstacle = ObstacleToWriting(folder);
    return absl::FailedPreconditionError(
        absl::StrCat(obstacle.empty() ? error.message() : absl::StrCat(context, ": ", obstacle),
                     "; name another folder in TMPDIR"));
  }
  const absl::Cleanup remove = [&] {
    std::error_code ignored;
    std::filesystem::remove_all(folder, ignored);
  };
  return use(folder + "/backup.db");
}

absl::Status CopyBytes(int from, int to) {
  std::vector<char> buffer(size_t{1} << 16);
  while (true) {
    const ssize_t count = TEMP_FAILURE_RETRY(read(from, buffer.data(), buffer.size()));
    if (count < 0) return SystemError("cannot read");
    if (count == 0) return absl::OkStatus();
    RETURN_IF_ERROR(WriteAll(to, {buffer.data(), static_cast<size_t>(count)}));
  }
}

absl::Status CopyIntoNewFile(Database& store, const std::string& file) {
  {
    const std::unique_ptr<Database> copy = OpenSqlite(file);
    RETURN_IF_ERROR(Migrate(*copy, Migrations()));
    RETURN_IF_ERROR(CopyStore(store, *copy));
  }
  // On closing, SQLite moves its log into the file. If that fails, it only leaves the log behind.
  if (HasLog(file)) return absl::DataLossError("cannot write all of it; the disk may be full");
  return absl::OkStatus();
}

absl::Status CheckBackup(Database& backup, size_t bytes) {
  return backup.Read({.pace = Pace::kCommand}, [&](Connection& connection) {
    ASSIGN_OR_RETURN(const bool is_ours, connection.HasTable("schema_version"));
    if (!is_ours) return absl::DataLossError(bytes == 0 ? "it is empty" : "it holds no store");
    // SQLite itself reads zeros where the end of the last page is missing.
    ASSIGN_OR_RETURN(const SqlRows size, connection.Query("SELECT page_count * page_size FROM "
                                                          "pragma_page_count, pragma_page_size",
                                                          {}));
    if (bytes < std::stoull(size.at(0).at(0))) return absl::DataLossError("its end is missing");
    ASSIGN_OR_RETURN(const SqlRows report, connection.Query("PRAGMA integrity_check(1)", {}));
    const std::string& verdict = report.at(0).at(0);
    return verdict == "ok" ? absl::OkStatus() : absl::DataLossError(Quoted(verdict));
  });
}

}  // namespace

absl::Status BackUpToFile(Database& store, const std::string& file) {
  std::error_code ignored;
  if (std::filesystem::exists(file, ignored)) {
    return absl::AlreadyExistsError(absl::StrCat(Quoted(file), " is there already"));
  }
  // An absolute path cannot be taken for a URI.
  const absl::Status status = CopyIntoNewFile(store, std::filesystem::absolute(file));
  if (!status.ok()) {
    for (const char* suffix : {"", "-wal", "-shm"}) std::filesystem::remove(file + suffix, ignored);
  }
  return Prefixed(Quoted(file), status);
}

absl::Status BackUpToStream(Database& store, int descriptor) {
  // The copy loses its name before it is sent, so nothing is left if a slow transfer is killed.
  File copy;
  RETURN_IF_ERROR(WithScratchFile([&](const std::string& file) {
    RETURN_IF_ERROR(BackUpToFile(store, file));
    copy = File(open(file.c_str(), O_RDONLY | O_CLOEXEC));
    return copy.descriptor() < 0 ? SystemError(Quoted(file)) : absl::OkStatus();
  }));
  return Prefixed("the backup", CopyBytes(copy.descriptor(), descriptor));
}

absl::Status RestoreFromFile(const std::string& file, Database& store) {
  const File backup(open(file.c_str(), O_RDONLY | O_CLOEXEC));
  if (backup.descriptor() < 0) {
    const absl::Status error = SystemError(absl::StrCat("cannot open ", Quoted(file)));
    const std::string obstacle = ObstacleToReading(file);
    return obstacle.empty() ? error : absl::PermissionDeniedError(obstacle);
  }
  if (HasLog(file)) {
    return absl::FailedPreconditionError(
        absl::StrCat(Quoted(file),
                     " is a store whose latest changes are in the -wal file beside it: make a "
                     "backup of it, and restore that"));
  }
  return RestoreFromStream(backup.descriptor(), store);
}

absl::Status RestoreFromStream(int descriptor, Database& store) {
  return WithScratchFile([&](const std::string& file) {
    File copy(open(file.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR));
    if (copy.descriptor() < 0) return SystemError(Quoted(file));
    RETURN_IF_ERROR(Prefixed(absl::StrCat("copying the backup to ", Quoted(file)),
                             CopyBytes(descriptor, copy.descriptor())));
    copy.Close();
    const std::unique_ptr<Database> backup = OpenSqlite(file);
    const absl::Status sound = CheckBackup(*backup, std::filesystem::file_size(file));
    RETURN_IF_ERROR(absl::IsDataLoss(sound) ? Prefixed("this is not a whole backup", sound)
                                            : sound);
    RETURN_IF_ERROR(Prefixed("the backup", Migrate(*backup, Migrations())));
    return CopyStore(*backup, store);
  });
}

}  // namespace invcong
