// Runs scripts. It reaches the world only through a Server and a Host.

#ifndef CLIENT_CLI_SCRIPT_INTERPRETER_INTERPRETER_H_
#define CLIENT_CLI_SCRIPT_INTERPRETER_INTERPRETER_H_

#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/script/interpreter/evaluator.h"
#include "client/cli/script/interpreter/variables.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/sets/host.h"
#include "client/cli/script/sets/server.h"
#include "common/syntax/parser.h"
#include "common/syntax/source.h"

namespace invcong::script {

class Interpreter {
 public:
  struct Options {
    bool json = false;
    bool lasting = false;  // Whether the names are kept in the server's session.
  };

  Interpreter(Server& server, Host& host, Options options);

  // Runs statements up to the first error, whose message then says where it is. With `detach`, the
  // last statement must be reached and define a name; it is started as a job, whose id is printed.
  absl::Status Run(const Source& source, bool detach = false);

  bool has_quit() const { return has_quit_; }
  std::vector<std::string> VariableNames() { return variables_.Names(); }

 private:
  // How a statement ended.
  enum class Flow { kOn, kBreak, kContinue };

  absl::StatusOr<Flow> Execute(const Statement& statement);
  absl::StatusOr<Flow> Choose(const Statement& choice);
  absl::StatusOr<Flow> RunBlock(const std::vector<Statement>& body);
  absl::Status Loop(const Statement& loop);
  absl::Status EvaluateStatement(const Statement& statement);
  absl::Status Detach(const Statement& statement);

  Context context_;
  Variables variables_;
  Evaluator evaluator_;
  const Source* source_ = nullptr;
  size_t blocks_ = 0;  // Around the statement that is running.
  bool has_quit_ = false;
};

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_INTERPRETER_INTERPRETER_H_
