// invcong: the command line. It parses and prints; invcongd computes.

#include <malloc.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <memory>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "client/cli/commands.h"
#include "client/cli/gap_link/link.h"
#include "client/cli/options.h"
#include "client/cli/private_server.h"
#include "client/cli/prompt.h"
#include "client/cli/remote_server.h"
#include "client/cli/script/interpreter/interpreter.h"
#include "client/cli/system_host.h"
#include "client/cli/terminal.h"
#include "common/text.h"
#include "invcong/v1/invcong.pb.h"

namespace invcong {
namespace {

using Command = Options::Command;

// Errors in scripts start with their place; all others with the name of the program.
absl::Status Own(const absl::Status& status) { return Prefixed("invcong", status); }

// All are read first, so that a missing file stops the run before it has changed anything.
absl::StatusOr<std::vector<Source>> ReadScripts(const Options& options) {
  std::vector<Options::Script> scripts = options.scripts;
  if (options.command == Command::kRun && scripts.empty() && isatty(STDIN_FILENO) == 0)
    scripts = {{false, "-"}};
  if (options.detach && scripts.empty())
    return absl::InvalidArgumentError("--detach needs a script, whose last statement it starts");
  std::vector<Source> sources;
  for (const auto& [is_text, argument] : scripts) {
    const bool is_input = !is_text && argument == "-";
    ASSIGN_OR_RETURN(const std::string bytes, is_text    ? argument
                                              : is_input ? ReadAll(STDIN_FILENO, kMaxFileBytes)
                                                         : ReadFile(argument, kMaxFileBytes));
    ASSIGN_OR_RETURN(sources.emplace_back(), Source::Decode(is_text    ? "-e"
                                                            : is_input ? "<stdin>"
                                                                       : argument,
                                                            bytes));
  }
  return sources;
}

absl::StatusOr<std::string> DataDirFor(const Options& options) {
  const bool computes = options.command == Command::kRun || options.command == Command::kGapLink;
  if ((computes && options.session.empty()) || options.command == Command::kServerInfo) return "";
  const std::string folder =
      !options.data_dir.empty() ? options.data_dir : UserFolder("XDG_DATA_HOME", ".local/share");
  if (folder.empty()) return absl::FailedPreconditionError("HOME is not set, so give --data-dir");
  return folder;
}

// Starts `server` unless the options name one.
absl::StatusOr<std::unique_ptr<Connection>> Open(const Options& options,
                                                 std::unique_ptr<PrivateServer>& server) {
  ConnectionOptions connection = options.connection;
  if (!options.token_file.empty()) {
    ASSIGN_OR_RETURN(const std::string bytes, ReadFile(options.token_file, 4096));
    ASSIGN_OR_RETURN(connection.token, DecodeText(bytes));
  }
  absl::StripAsciiWhitespace(&connection.token);
  if (!connection.address.empty()) return Connection::Open(connection);
  ASSIGN_OR_RETURN(const std::string data_dir, DataDirFor(options));
  ASSIGN_OR_RETURN(server, PrivateServer::Start(data_dir));
  ConnectionOptions local;
  local.address = server->address();
  local.token = connection.token;
  local.retry_seconds = 0;
  return Connection::Open(local);
}

// The connection is never closed, as the process ends with its use.
absl::StatusOr<Connection*> Connect(const Options& options,
                                    std::unique_ptr<PrivateServer>& server) {
  ASSIGN_OR_RETURN(std::unique_ptr<Connection> opened, Open(options, server));
  static Connection* const connection = opened.release();
  return connection;
}

absl::Status RunScripts(const Options& options, const std::vector<Source>& sources,
                        Connection& connection, SystemHost& host) {
  v1::CreateSessionRequest request;
  request.set_name(options.session);
  request.set_allow_existing(true);
  const auto created = connection.Call<v1::CreateSessionResponse>(request);
  RETURN_IF_ERROR(Own(created.status()));
  connection.set_session(created->session().name());

  RemoteServer server(connection);
  script::Interpreter interpreter(server, host,
                                  {.json = options.json, .lasting = !options.session.empty()});
  absl::Status status;
  if (sources.empty()) RunPrompt(interpreter);
  for (size_t i = 0; i < sources.size() && status.ok(); ++i) {
    status = interpreter.Run(sources[i], options.detach && i + 1 == sources.size());
  }
  if (options.session.empty() && !options.connection.address.empty()) {
    // If this fails, the session expires.
    const bool interrupted = !CheckInterrupt().ok();
    ClearInterrupt();
    connection.StopRetrying();
    connection.Call<v1::DeleteSessionResponse>(v1::DeleteSessionRequest()).IgnoreError();
    if (interrupted) std::raise(SIGINT);
  }
  return status;
}

absl::Status RunCommand(const Options& options, Connection& connection, script::Context& context) {
  switch (options.command) {
    case Command::kServerInfo:
      return ShowServer(connection, context);
    case Command::kShow:
      return ShowSession(connection, context);
    case Command::kShare:
      return ShareSession(connection, options.user, options.role);
    case Command::kExport:
      return ExportSession(context);
    case Command::kDelete:
      return DeleteSession(connection);
    case Command::kListJobs:
      return ListJobs(connection, context);
    case Command::kWatch:
      return WatchJob(connection, context, options.job);
    case Command::kCancel:
      return CancelJob(connection, context, options.job);
    default:
      return ListSessions(connection, context);
  }
}

absl::Status Run(const Options& options, SystemHost& host) {
  const absl::StatusOr<std::vector<Source>> sources = ReadScripts(options);
  RETURN_IF_ERROR(Own(sources.status()));
  CatchSignals();
  std::unique_ptr<PrivateServer> server;
  if (options.command == Command::kGapLink) {
    const auto connect = [&] { return Connect(options, server); };
    return Own(RunGapLink(options.gap_link, connect, options.session));
  }
  const absl::StatusOr<Connection*> opened = Connect(options, server);
  RETURN_IF_ERROR(Own(opened.status()));
  Connection* const connection = *opened;
  connection->set_session(options.session);
  if (options.command == Command::kRun) return RunScripts(options, *sources, *connection, host);
  RemoteServer remote(*connection);
  script::Context context(remote, host, options.json);
  absl::Status status = RunCommand(options, *connection, context);
  status.Update(context.output().Flush());
  return Own(status);
}

// As shells report a program that a signal ended.
int ExitStatus(absl::Status status, SystemHost& host) {
  if (status.ok()) status = Own(host.Finish());
  if (status.ok()) return 0;
  if (host.closed()) return 128 + SIGPIPE;
  Report(status.message());
  return CheckInterrupt().ok() ? 1 : 128 + SIGINT;
}

}  // namespace
}  // namespace invcong

int main(int argc, char** argv) {
  // The threads of gRPC do too little here to be worth a heap each.
  mallopt(M_ARENA_MAX, 1);  // NOLINT(concurrency-mt-unsafe): there are no threads yet.
  try {
    invcong::SystemHost host;
    const std::variant<invcong::Options, int> parsed = invcong::ParseOptions(argc, argv);
    if (const int* status = std::get_if<int>(&parsed))
      return *status != 0 ? *status : invcong::ExitStatus(absl::OkStatus(), host);
    const auto& options = std::get<invcong::Options>(parsed);
    const int status = invcong::ExitStatus(invcong::Run(options, host), host);
#if !defined(__SANITIZE_ADDRESS__)
    // Shutting gRPC down takes longer than most scripts.
    std::fflush(stdout);
    std::_Exit(status);
#endif
    return status;
  } catch (const std::exception& error) {
    invcong::Report(absl::StrCat("invcong: failed: ", error.what()));
    return 1;
  }
}
