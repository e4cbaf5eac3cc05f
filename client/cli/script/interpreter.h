// Runs scripts. It reaches the world only through a Server and a Host.

#ifndef CLIENT_CLI_SCRIPT_INTERPRETER_H_
#define CLIENT_CLI_SCRIPT_INTERPRETER_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/script/context.h"
#include "client/cli/script/variables.h"
#include "client/cli/syntax/parser.h"
#include "client/cli/syntax/source.h"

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
  // A name such as m2 that is not bound, and so stands for a row of a table if there is such a row.
  struct RowName {
    uint32_t row;
    const Node* node;
  };

  absl::Status Execute(const Statement& statement);
  absl::Status Detach(const Statement& statement);

  // An error if the statement has named a row that no table has. This waits until all its operands
  // are evaluated, as one of them may make the table.
  absl::Status CheckRowNames();

  // These note the place of the innermost node that fails.
  absl::StatusOr<Value> Evaluate(const Node& node);
  absl::StatusOr<Value> EvaluateOperand(const Node& node);
  absl::StatusOr<Values> EvaluateChildren(const Node& node);

  absl::StatusOr<Value> Compute(const Node& node);
  absl::StatusOr<Value> LookUp(const Node& node);
  absl::Status UnknownName(const std::string& name);
  absl::StatusOr<Value> Call(const Node& node);
  absl::StatusOr<Value> Product(const Node& node);
  absl::StatusOr<Value> Binary(const Node& node);

  Context context_;
  Variables variables_;
  const Source* source_ = nullptr;
  size_t offset_ = 0;  // Of what is being done, for warnings.
  std::optional<size_t> error_offset_;
  std::optional<RowName> last_row_;  // The largest in the statement.
  bool has_quit_ = false;
};

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_INTERPRETER_H_
