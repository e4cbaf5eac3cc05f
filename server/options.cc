#include "server/options.h"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <map>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "common/option_variables.h"
#include "server/machine.h"

namespace invcong {
namespace {

constexpr int kUsageError = 2;
constexpr size_t kLeastMemory = size_t{16} << 20;

void AddListening(CLI::App& app, Options& options) {
  app.option_defaults()->group("Listening");
  app.add_option("--listen", options.listen, "HOST:PORT or unix:PATH; port 0 picks a free one")
      ->capture_default_str();
  app.add_option("--metrics-listen", options.metrics_listen, "HOST:PORT for Prometheus");
  CLI::Option* certificate =
      app.add_option("--tls-cert", options.tls_cert, "PEM file with the certificate chain");
  app.add_option("--tls-key", options.tls_key, "PEM file with its key")->needs(certificate);
  app.add_flag("--require-tokens", options.require_tokens,
               "Require tokens even if none has been made yet");
  app.add_flag("--insecure", options.insecure,
               "Allow listening beyond loopback without TLS and tokens");
  app.add_flag("--private", options.is_private,
               "End when standard input does; the client uses this");
}

void AddLimits(CLI::App& app, Options& options) {
  const CLI::Validator size = CLI::AsSizeValue(true).description("");
  const auto add_number = [&](const char* name, auto& value, int64_t least, const char* help) {
    app.add_option(name, value, help)
        ->check(CLI::Range(least, int64_t{1'000'000'000}).description(""))
        ->default_str(value == 0 ? "" : std::to_string(value));
  };
  app.option_defaults()->group("Limits");
  app.add_option("--workers", options.workers, "Threads for jobs [one for each core]")
      ->check(CLI::Range(1, 4096).description(""));
  app.add_option("--worker-nice", options.worker_nice,
                 "How far jobs give way to calls and other programs")
      ->check(CLI::Range(0, 19).description(""))
      ->capture_default_str();
  app.add_option("--memory-limit", options.memory_limit,
                 "For jobs, cache, calls and a store in memory, such as 512MiB [60% of the machine "
                 "or container]")
      ->transform(size)
      ->check(CLI::Range(kLeastMemory, SIZE_MAX).description(""))
      ->type_name("SIZE");
  app.add_option("--cache-limit", options.cache_limit,
                 "For structures not in use [the memory limit]")
      ->transform(size)
      ->type_name("SIZE");
  app.add_option("--cache-entries", options.cache_entries,
                 "How many structures and definitions are cached [no limit]")
      ->check(CLI::Range(int64_t{0}, int64_t{1'000'000'000}).description(""));
  app.add_option("--max-session-size", options.store_limits.session_bytes,
                 "What a session may store [1GiB]")
      ->transform(size)
      ->type_name("SIZE");
  add_number("--max-sessions", options.store_limits.sessions_per_user, 1, "For each user");
  add_number("--max-jobs", options.max_jobs, 1, "Queued or running, for each user");
  add_number("--max-streams", options.max_streams, 1, "Open, for each user");
  add_number("--job-seconds", options.job_seconds, 1, "How long a job may run");
  add_number("--stall-seconds", options.stall_seconds, 1,
             "How long a call waits for its request or its reader");
  add_number("--silence-seconds", options.silence_seconds, 2,
             "How long a client may leave pings unanswered");
  add_number("--store-seconds", options.store_seconds, 1, "How long a wait for the store may last");
  add_number("--session-ttl-seconds", options.session_ttl_seconds, 1,
             "How long an unused temporary session lasts");
  add_number("--drain-delay-seconds", options.drain_delay_seconds, 0,
             "After SIGTERM, how long new calls are still taken [0]");
  add_number("--drain-seconds", options.drain_seconds, 0,
             "Then, how long open calls may take to end");
}

template <typename Enum>
void AddChoice(CLI::App& app, const char* name, Enum& value,
               const std::vector<std::pair<std::string, Enum>>& words, const char* help) {
  const auto choose = [&value, words](const std::string& word) {
    value = std::ranges::find(words, word, &std::pair<std::string, Enum>::first)->second;
  };
  app.add_option_function<std::string>(name, choose, help)->check(CLI::IsMember(words));
}

void AddCommands(CLI::App& app, Options& options) {
  using Command = Options::Command;
  const auto add = [&](CLI::App& parent, const char* name, Command command, const char* argument,
                       const char* help) {
    CLI::App* added = parent.add_subcommand(name, help);
    added->callback([&options, command] { options.command = command; });
    if (argument != nullptr) added->add_option(argument, options.argument)->required();
    return added;
  };
  app.fallthrough()->require_subcommand(0, 1);
  CLI::App& tokens = *app.add_subcommand("tokens", "Make, list and revoke tokens");
  add(tokens, "create", Command::kCreateToken, "USER", "Print a new token for a user");
  add(tokens, "list", Command::kListTokens, nullptr, "List the tokens by id");
  add(tokens, "revoke", Command::kRevokeTokens, "ID_OR_USER",
      "Revoke one token, or all of a user's");
  tokens.require_subcommand(1);
  add(app, "backup", Command::kBackup, "FILE",
      "Copy the store, even while it is served, into a new SQLite file; - is standard output");
  add(app, "restore", Command::kRestore, "FILE",
      "Copy a backup into a store that is empty; - is standard input");
  add(app, "copy-store", Command::kCopyStore, nullptr,
      "Copy the store in --data-dir into the empty one at --store");
  add(app, "health", Command::kHealth, nullptr,
      "Exit with 0 if the server at --listen is serving or, with --live, running")
      ->add_flag("--live", options.live, "Even if its store does not answer");
}

}  // namespace

std::variant<Options, int> ParseOptions(int argc, char** argv) {
  Options options;
  CLI::App app("Serves congruences of finite inverse semigroups over gRPC.", "invcongd");
  app.set_version_flag("--version", "invcongd " INVCONG_VERSION);
  app.get_formatter()->column_width(44);
  app.footer("Without a command, it serves. See invcongd(1) for more.");
  AddCommands(app, options);
  AddChoice(app, "--log-level", options.log_level,
            {{"debug", LogLevel::kDebug},
             {"info", LogLevel::kInfo},
             {"warning", LogLevel::kWarning},
             {"error", LogLevel::kError},
             {"off", LogLevel::kOff}},
            "What is logged [info]");
  AddChoice(app, "--instructions", options.instructions,
            {{"plain", InstructionSet::kPlain},
             {"neon", InstructionSet::kNeon},
             {"ssse3", InstructionSet::kSsse3},
             {"avx2", InstructionSet::kAvx2},
             {"avx512", InstructionSet::kAvx512Vbmi}},
            "The best vector instructions to use, if the processor has them [avx512]");
  app.option_defaults()->group("Store (without either, sessions are kept in memory)");
  app.add_option("--data-dir", options.data_dir, "Folder for the SQLite store");
  app.add_option("--store", options.store, "postgresql://... for a store that replicas share");
  AddListening(app, options);
  AddLimits(app, options);
  for (CLI::Option* option : app.get_options()) {
    const std::string name = option->get_single_name();
    if (name == "help" || name == "version") continue;
    option->envname("INVCONGD_" + absl::AsciiStrToUpper(absl::StrReplaceAll(name, {{"-", "_"}})));
  }
  try {
    app.parse(argc, argv);
    RefuseBadVariables(app);
    if (options.tls_cert.empty() != options.tls_key.empty() &&
        options.command == Options::Command::kServe) {
      throw CLI::RequiresError("--tls-cert", "--tls-key");
    }
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kUsageError;
  }
  if (options.workers == 0) options.workers = AvailableCores();
  if (options.memory_limit == 0) options.memory_limit = AvailableMemory() / 10 * 6;
  if (app.count("--cache-limit") == 0) options.cache_limit = options.memory_limit;
  return options;
}

}  // namespace invcong
