#include "client/cli/private_server.h"

#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <vector>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "common/wire.h"

namespace invcong {
namespace {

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

}  // namespace

absl::StatusOr<std::unique_ptr<PrivateServer>> PrivateServer::Start(const std::string& data_dir) {
  ASSIGN_OR_RETURN(const std::string folder, MakeSocketFolder());
  absl::Cleanup remove_folder = [&] { rmdir(folder.c_str()); };
  const std::string address = absl::StrCat("unix:", folder, "/socket");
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
  if (output.first.ReadLine() != kListeningOn + address) {
    return absl::UnavailableError("the private server did not start");
  }
  std::move(remove_folder).Cancel();
  return std::make_unique<PrivateServer>(address, std::move(lifeline.second), std::move(process));
}

PrivateServer::~PrivateServer() {
  lifeline_.Close();
  process_.Wait();
  // It has done this itself, unless it was killed.
  std::error_code ignored;
  const std::filesystem::path socket = address_.substr(address_.find(':') + 1);
  std::filesystem::remove(socket, ignored);
  std::filesystem::remove(socket.parent_path(), ignored);
}

std::string UserFolder(const char* variable, const char* fallback) {
  if (const std::string base = Environment(variable); base.starts_with('/'))
    return base + "/invcong";
  const std::string home = Environment("HOME");
  return home.empty() ? "" : absl::StrCat(home, "/", fallback, "/invcong");
}

}  // namespace invcong
