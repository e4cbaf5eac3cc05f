// The command line of invcong.

#ifndef CLIENT_CLI_OPTIONS_H_
#define CLIENT_CLI_OPTIONS_H_

#include <string>
#include <variant>
#include <vector>

#include "client/cli/connection.h"

namespace invcong {

struct Options {
  enum class Command {
    kRun,
    kGapLink,
    kServerInfo,
    kListSessions,
    kShow,
    kShare,
    kExport,
    kDelete,
    kListJobs,
    kWatch,
    kCancel
  };

  // A file, "-" for standard input, or the text after -e.
  struct Script {
    bool is_text;
    std::string argument;
  };

  Command command = Command::kRun;
  std::vector<Script> scripts;  // In the order of the command line.
  std::string job;
  std::string user;
  std::string role;
  std::vector<int> gap_link;  // See gap_link/link.h.

  ConnectionOptions connection;  // With no address, the server is a private one.
  std::string token_file;
  std::string session;
  std::string data_dir;
  bool json = false;
  bool detach = false;
};

// The options, or else the status to exit with: help or an error has then been printed.
std::variant<Options, int> ParseOptions(int argc, char** argv);

}  // namespace invcong

#endif  // CLIENT_CLI_OPTIONS_H_
