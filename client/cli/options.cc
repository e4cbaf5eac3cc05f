#include "client/cli/options.h"

#include <CLI/CLI.hpp>
#include <map>

#include "common/option_variables.h"
#include "common/process.h"
#include "common/text.h"

namespace invcong {
namespace {

using Command = Options::Command;

constexpr int kUsageError = 2;

std::string CheckSessionName(const std::string& name) {
  return std::string(CheckLabel(name).message());
}

void AddCommands(CLI::App& app, Options& options) {
  const auto add = [&](CLI::App* parent, const char* name, Command command, const char* help) {
    return parent->add_subcommand(name, help)->callback([&options, command] {
      options.command = command;
    });
  };
  app.fallthrough()->require_subcommand(0, 1);
  CLI::App* sessions =
      app.add_subcommand("sessions", "List, show, share, export or delete sessions")
          ->require_subcommand(1);
  add(sessions, "list", Command::kListSessions, "List the sessions that you may read");
  CLI::App* share = add(sessions, "share", Command::kShare,
                        "Let another user read or write a session, or stop that");
  for (CLI::App* one :
       {add(sessions, "show", Command::kShow, "Show a session's names, and who shares it"), share,
        add(sessions, "export", Command::kExport, "Print a script that makes a session again"),
        add(sessions, "delete", Command::kDelete, "Delete a session")}) {
    one->add_option("SESSION", options.session)->required()->check(CheckSessionName);
  }
  share->add_option("USER", options.user)->required();
  share->add_option("ROLE", options.role)
      ->required()
      ->check(CLI::IsMember({"read", "write", "none"}));

  CLI::App* jobs =
      app.add_subcommand("jobs", "List, watch or cancel jobs on a server")->require_subcommand(1);
  add(jobs, "list", Command::kListJobs, "List the jobs of --session, or of all sessions");
  for (CLI::App* one :
       {add(jobs, "watch", Command::kWatch, "Wait for a job; exit with 1 unless it succeeds"),
        add(jobs, "cancel", Command::kCancel, "Cancel a job")}) {
    one->add_option("JOB", options.job)->required();
  }
}

void AddServerOptions(CLI::App& app, Options& options) {
  ConnectionOptions& connection = options.connection;
  app.option_defaults()->group("Server");
  app.add_option("--server", connection.address, "Use this server, and not a private one")
      ->envname("INVCONG_SERVER")
      ->type_name("HOST:PORT");
  app.add_option("--data-dir", options.data_dir,
                 "Where a private server keeps sessions [~/.local/share/invcong]")
      ->envname("INVCONG_DATA_DIR")
      ->type_name("DIR");
  app.add_flag("--tls", connection.tls, "Use TLS, trusting the system's certificates")
      ->envname("INVCONG_TLS");
  app.add_option("--ca-cert", connection.ca_file, "Use TLS, trusting this certificate")
      ->envname("INVCONG_CA_CERT")
      ->type_name("FILE");
  app.add_option("--token-file", options.token_file,
                 "Read the token from here, and not from INVCONG_TOKEN")
      ->envname("INVCONG_TOKEN_FILE")
      ->type_name("FILE");
  app.add_flag("--insecure", connection.insecure, "Send the token beyond loopback without TLS");
  app.add_option_function<int64_t>(
         "--retry-seconds", [&connection](int64_t seconds) { connection.retry_seconds = seconds; },
         "How long to try again when the server is away")
      ->envname("INVCONG_RETRY_SECONDS")
      ->check(CLI::Range(0, 1'000'000).description(""))
      ->default_str(std::to_string(kDefaultRetrySeconds));
}

void CheckCombinations(const Options& options) {
  const bool shared = !options.connection.address.empty();
  if (options.command != Command::kRun && (!options.scripts.empty() || options.detach)) {
    throw CLI::ValidationError("scripts and --detach do not go with 'sessions' or 'jobs'");
  }
  if (options.detach && (!shared || options.session.empty())) {
    throw CLI::ValidationError(
        "--detach needs --server and --session, where the job can outlive this command");
  }
  if (options.command >= Command::kListJobs && !shared) {
    throw CLI::ValidationError(
        "'jobs' needs --server: those of a private server end with their client");
  }
}

}  // namespace

std::variant<Options, int> ParseOptions(int argc, char** argv) {
  Options options;
  CLI::App app("Computes with congruences of finite inverse semigroups.", "invcong");
  app.set_version_flag("--version", "invcong " INVCONG_VERSION);
  app.get_formatter()->column_width(38);
  app.footer(
      "With no script, it reads standard input, or on a terminal shows a prompt.\n\n"
      "  invcong -e 'S := SymmetricInverseMonoid(4);;\n"
      "              NrEquivalenceClasses(SemigroupCongruence(S, [(1)(2)(3), (1 2 3)]));'\n"
      "  invcong -e '?'    lists the functions. See invcong(1) for more.");
  const CLI::Option* texts =
      app.add_option("-e,--eval", "Run these statements")->type_name("TEXT")->take_all();
  const CLI::Option* files = app.add_option("FILE", "Run these scripts; - is standard input")
                                 ->expected(0, -1)
                                 ->allow_extra_args();
  app.add_option("--session", options.session, "Keep the names in this lasting session")
      ->envname("INVCONG_SESSION")
      ->type_name("NAME")
      ->check(CheckSessionName);
  app.add_flag("--json", options.json, "Print one JSON value a line");
  app.add_flag("--detach", options.detach,
               "Start the last statement, a definition, as a job and print its id");
  // It is in no group, and so not in the help.
  app.add_option("--gap-link", options.gap_link)->expected(3)->group("");
  AddCommands(app, options);
  AddServerOptions(app, options);
  bool server_info = false;
  app.add_flag("--server-info", server_info, "Print the server's version and abilities");
  try {
    app.parse(argc, argv);
    RefuseBadVariables(app);
    std::map<const CLI::Option*, size_t> used;
    for (const CLI::Option* given : app.parse_order()) {
      if (given != texts && given != files) continue;
      options.scripts.push_back({given == texts, given->results().at(used[given]++)});
    }
    // A session that is named after the command comes before --session and the environment.
    for (const CLI::App* command : app.get_subcommand("sessions")->get_subcommands()) {
      if (command->get_name() != "list")
        options.session = command->get_option("SESSION")->as<std::string>();
    }
    if (server_info) {
      if (options.command != Command::kRun || !options.scripts.empty() || options.detach) {
        throw CLI::ValidationError("--server-info goes with no script and no other command");
      }
      options.command = Command::kServerInfo;
    }
    if (!options.gap_link.empty()) options.command = Command::kGapLink;
    CheckCombinations(options);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kUsageError;
  }
  options.connection.token = Environment("INVCONG_TOKEN");
  return options;
}

}  // namespace invcong
