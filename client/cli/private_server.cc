#include "client/cli/private_server.h"

#include <poll.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdlib>
#include <ctime>
#include <filesystem>
#include <vector>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "client/cli/connection.h"
#include "client/cli/terminal.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "common/wire.h"

namespace invcong {
namespace {

// All that it has acknowledged is stored, so killing it after this loses nothing.
constexpr int kEndMilliseconds = 2000;

// Working on its store lets a server take this many times the silence limit to start.
constexpr int kMaxStartRounds = 30;

// Beside this program, or else in PATH.
std::string ServerProgram() {
  std::error_code ignored;
  const auto beside =
      std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path() / "invcongd";
  return access(beside.c_str(), X_OK) == 0 ? beside.string() : "invcongd";
}

absl::StatusOr<std::string> MakeSocketFolder() {
  for (const std::string& parent : {Environment("TMPDIR"), std::string("/tmp")}) {
    std::string folder = parent + "/invcong-XXXXXX";
    // The path of a socket has room for 107 bytes, and gRPC reads it as a URI.
    const bool usable = parent.starts_with('/') && parent.size() < 80 &&
                        parent.find_first_of("%?# ,") == std::string::npos;
    if (usable && mkdtemp(folder.data()) != nullptr) return folder;
  }
  return SystemError("cannot make a folder in /tmp");
}

void RemoveSocket(const std::string& address) {
  std::error_code ignored;
  const std::filesystem::path socket = address.substr(address.find(':') + 1);
  std::filesystem::remove(socket, ignored);
  std::filesystem::remove(socket.parent_path(), ignored);
}

bool Readable(const File& file, int wait_ms) {
  pollfd watched = {file.descriptor(), POLLIN, 0};
  return poll(&watched, 1, wait_ms) > 0;
}

std::chrono::nanoseconds ProcessorTime(const Process& process) {
  clockid_t clock = 0;
  timespec time = {};
  if (clock_getcpuclockid(process.id(), &clock) == 0) clock_gettime(clock, &time);
  return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

// Up to the first newline, or to the end. A server that migrates a large store is busy, not hung.
absl::StatusOr<std::string> FirstLine(const Process& server, const File& output) {
  ASSIGN_OR_RETURN(const std::chrono::milliseconds silence, SilenceLimit());
  constexpr std::chrono::milliseconds kStep(100);
  std::string line;
  for (int round = 0; round < kMaxStartRounds; ++round) {
    const std::chrono::nanoseconds before = ProcessorTime(server);
    for (int64_t steps = silence / kStep; steps > 0;) {
      RETURN_IF_ERROR(CheckInterrupt());
      char c = 0;
      if (!Readable(output, kStep.count())) {
        --steps;
      } else if (read(output.descriptor(), &c, 1) != 1 || c == '\n') {
        return line;
      } else {
        line += c;
      }
    }
    if (ProcessorTime(server) - before < silence / 500) break;
  }
  return absl::UnavailableError("the private server did not start: it hangs");
}

}  // namespace

absl::StatusOr<std::unique_ptr<PrivateServer>> PrivateServer::Start(const std::string& data_dir) {
  ASSIGN_OR_RETURN(const std::string folder, MakeSocketFolder());
  const std::string address = absl::StrCat("unix:", folder, "/socket");
  absl::Cleanup remove_folder = [&] { RemoveSocket(address); };
  std::vector<std::string> command = {ServerProgram(), "--private", "--log-level=off",
                                      "--worker-nice=0", "--listen=" + address};
  if (!data_dir.empty()) command.push_back("--data-dir=" + data_dir);
  ASSIGN_OR_RETURN(auto lifeline, File::Pipe());
  ASSIGN_OR_RETURN(auto output, File::Pipe());
  // It takes the limits from the environment, but nothing that is meant for a shared server.
  ASSIGN_OR_RETURN(Process process,
                   Process::Start(command, {.input = lifeline.first.descriptor(),
                                            .output = output.second.descriptor(),
                                            .environment = {"INVCONGD_DATA_DIR", "INVCONGD_STORE",
                                                            "INVCONGD_TLS_CERT", "INVCONGD_TLS_KEY",
                                                            "INVCONGD_REQUIRE_TOKENS",
                                                            "INVCONGD_METRICS_LISTEN"},
                                            .own_group = true}));
  output.second.Close();
  StartLibraries();
  ASSIGN_OR_RETURN(const std::string line, FirstLine(process, output.first));
  if (line != kListeningOn + address) {
    return absl::UnavailableError("the private server did not start");
  }
  std::move(remove_folder).Cancel();
  return std::make_unique<PrivateServer>(address, std::move(lifeline.second),
                                         std::move(output.first), std::move(process));
}

PrivateServer::~PrivateServer() {
  lifeline_.Close();
  if (!Readable(output_, kEndMilliseconds)) process_.Signal(SIGKILL);
  process_.Wait();
  // It has done this itself, unless it was killed.
  RemoveSocket(address_);
}

std::string UserFolder(const char* variable, const char* fallback) {
  if (const std::string base = Environment(variable); base.starts_with('/'))
    return base + "/invcong";
  const std::string home = Environment("HOME");
  return home.empty() ? "" : absl::StrCat(home, "/", fallback, "/invcong");
}

}  // namespace invcong
