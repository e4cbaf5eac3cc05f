// invcongd: the server, and the commands that look after its store.

#include <sys/stat.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <exception>
#include <filesystem>
#include <iostream>
#include <memory>
#include <string>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/time/time.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "server/listener.h"
#include "server/options.h"
#include "server/serve.h"
#include "server/store/backup.h"
#include "server/store/folder.h"
#include "server/store/schema.h"
#include "server/store/tokens.h"

namespace invcong {
namespace {

using Opened = absl::StatusOr<std::unique_ptr<Database>>;

std::chrono::seconds StoreTime(const Options& options) {
  return std::chrono::seconds(options.store_seconds);
}

Opened Migrated(std::unique_ptr<Database> database) {
  RETURN_IF_ERROR(Migrate(*database, Migrations()));
  return database;
}

Opened OpenFolder(const Options& options, bool may_create) {
  const std::string& folder = options.data_dir;
  const std::string file = std::filesystem::path(folder) / "invcong.db";
  std::error_code error;
  if (may_create) std::filesystem::create_directories(folder, error);
  if (error || (!may_create && !std::filesystem::exists(file, error))) {
    std::string reason = error ? ObstacleToWriting(file) : "there is no store in it";
    if (reason.empty()) reason = error.message();
    return absl::FailedPreconditionError(absl::StrCat("--data-dir ", Quoted(folder), ": ", reason));
  }
  // An absolute path cannot be taken for a URI.
  Opened database = Migrated(OpenSqlite(std::filesystem::absolute(file), StoreTime(options)));
  if (!database.ok()) return Prefixed(Quoted(file), database.status());
  return database;
}

Opened OpenUrl(const Options& options) {
  const std::string& url = options.store;
  if (!absl::StartsWith(url, "postgresql://") && !absl::StartsWith(url, "postgres://")) {
    return absl::InvalidArgumentError("--store must start with postgresql://");
  }
  const bool only_reads = options.command == Options::Command::kBackup ||
                          options.command == Options::Command::kListTokens;
  return Migrated(
      OpenPostgres(url, StoreTime(options), only_reads ? Intent::kOnlyRead : Intent::kWrite));
}

Opened OpenStore(const Options& options) {
  if (!options.store.empty() && !options.data_dir.empty()) {
    return absl::InvalidArgumentError("give --data-dir or --store, not both");
  }
  if (!options.store.empty()) return OpenUrl(options);
  const bool serves = options.command == Options::Command::kServe;
  if (!options.data_dir.empty()) {
    return OpenFolder(options, serves || options.command == Options::Command::kCreateToken ||
                                   options.command == Options::Command::kRestore);
  }
  if (serves) return Migrated(OpenSqlite("", StoreTime(options)));
  return absl::InvalidArgumentError("say which store, with --data-dir or --store");
}

absl::Status CopyToPostgres(const Options& options) {
  if (options.store.empty() || options.data_dir.empty()) {
    return absl::InvalidArgumentError("copy-store needs both --data-dir and --store");
  }
  ASSIGN_OR_RETURN(const auto from, OpenFolder(options, false));
  ASSIGN_OR_RETURN(const auto to, OpenUrl(options));
  return CopyStore(*from, *to);
}

absl::Status NotOnATerminal(const char* command) {
  return absl::InvalidArgumentError(
      absl::StrCat("a backup would not pass a terminal unchanged: write `", command,
                   "`, and under Compose give -T"));
}

absl::Status BackUp(Database& database, const std::string& file) {
  if (file != "-") return BackUpToFile(database, file);
  if (isatty(STDOUT_FILENO) != 0) return NotOnATerminal("backup - >FILE");
  return BackUpToStream(database, STDOUT_FILENO);
}

absl::Status Restore(const std::string& file, Database& database) {
  if (file != "-") return RestoreFromFile(file, database);
  if (isatty(STDIN_FILENO) != 0) return NotOnATerminal("restore - <FILE");
  return RestoreFromStream(STDIN_FILENO, database);
}

absl::Status RunTokenCommand(const Options& options, Tokens tokens) {
  if (options.command == Options::Command::kCreateToken) {
    ASSIGN_OR_RETURN(const std::string token, tokens.Create(options.argument));
    std::cout << token << '\n';
  } else if (options.command == Options::Command::kRevokeTokens) {
    ASSIGN_OR_RETURN(const size_t count, tokens.Revoke(options.argument));
    std::cout << "revoked " << count << '\n';
  } else {
    ASSIGN_OR_RETURN(const auto entries, tokens.List());
    for (const Tokens::Entry& entry : entries) {
      std::cout << entry.id << '\t' << entry.user << '\t'
                << absl::FormatTime("%Y-%m-%dT%H:%M:%SZ", absl::FromUnixSeconds(entry.created_at),
                                    absl::UTCTimeZone())
                << '\t' << (entry.revoked ? "revoked" : "valid") << '\n';
    }
  }
  return std::cout.flush() ? absl::OkStatus() : absl::DataLossError("cannot write the output");
}

absl::Status Run(const Options& options) {
  if (options.command == Options::Command::kHealth) return CheckHealth(options);
  if (options.command == Options::Command::kCopyStore) return CopyToPostgres(options);
  ASSIGN_OR_RETURN(const std::unique_ptr<Database> database, OpenStore(options));
  if (options.command == Options::Command::kServe) return Serve(options, *database);
  if (options.command == Options::Command::kBackup) return BackUp(*database, options.argument);
  if (options.command == Options::Command::kRestore) return Restore(options.argument, *database);
  return RunTokenCommand(options, Tokens(*database));
}

int Main(int argc, char** argv) {
  const std::variant<Options, int> parsed = ParseOptions(argc, argv);
  const auto* options = std::get_if<Options>(&parsed);
  if (options == nullptr) return *std::get_if<int>(&parsed);
  umask(S_IRWXG | S_IRWXO);
  // A write that fails is reported by its error.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  SetLogLevel(options->log_level);
  const absl::Status status = Run(*options);
  if (status.ok()) return 0;
  std::cerr << "invcongd: " << status.message() << '\n';
  return absl::IsInvalidArgument(status) ? 2 : 1;
}

}  // namespace
}  // namespace invcong

int main(int argc, char** argv) {
  try {
    return invcong::Main(argc, argv);
  } catch (const std::exception& error) {
    std::cerr << "invcongd: failed: " << error.what() << '\n';
    return 1;
  }
}
