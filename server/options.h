// The command line of invcongd.

#ifndef SERVER_OPTIONS_H_
#define SERVER_OPTIONS_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <variant>

#include "core/element/shuffle.h"
#include "server/log.h"
#include "server/store/store.h"

namespace invcong {

struct Options {
  enum class Command {
    kServe,
    kCreateToken,
    kListTokens,
    kRevokeTokens,
    kCopyStore,
    kBackup,
    kRestore,
    kHealth
  };

  Command command = Command::kServe;
  std::string argument;  // Of the command.

  std::string listen = "127.0.0.1:50051";
  std::string metrics_listen;
  std::string data_dir;
  std::string store;
  std::string tls_cert;
  std::string tls_key;
  bool require_tokens = false;
  bool insecure = false;
  bool is_private = false;
  bool live = false;  // Of `health`.

  size_t workers = 0;
  int worker_nice = 15;
  size_t memory_limit = 0;
  size_t cache_limit = 0;
  size_t cache_entries = SIZE_MAX;
  size_t max_jobs = 256;
  size_t max_streams = 256;
  StoreLimits store_limits;
  int64_t job_seconds = 86'400;
  int64_t stall_seconds = 3600;
  int64_t store_seconds = kDefaultStoreTime.count();
  int64_t silence_seconds = 60;
  int64_t session_ttl_seconds = 86'400;
  int64_t drain_seconds = 20;
  int64_t drain_delay_seconds = 0;

  InstructionSet instructions = InstructionSet::kAvx512Vbmi;
  LogLevel log_level = LogLevel::kInfo;
};

// The options with all defaults filled in, or else the status to exit with: help or an error has
// then been printed.
std::variant<Options, int> ParseOptions(int argc, char** argv);

}  // namespace invcong

#endif  // SERVER_OPTIONS_H_
