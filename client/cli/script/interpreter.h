#ifndef CLIENT_CLI_SCRIPT_INTERPRETER_H_
#define CLIENT_CLI_SCRIPT_INTERPRETER_H_

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/script/context.h"
#include "client/cli/script/variables.h"
#include "client/cli/syntax/parser.h"
#include "client/cli/syntax/source.h"

namespace invcong {

class Interpreter {
 public:
  Interpreter(Connection& connection, Output& output, bool lasting);

  // Runs statements up to the first error, whose message then says where it is. With `detach`, the
  // last statement must define a name; it is started as a job, whose id is printed.
  absl::Status Run(const Source& source, bool detach = false);

  bool has_quit() const { return has_quit_; }
  std::vector<std::string> VariableNames() { return variables_.Names(); }

 private:
  absl::Status Execute(const Statement& statement);
  absl::Status Detach(const Statement& statement);

  // These note the place of the innermost node that fails.
  absl::StatusOr<Value> Evaluate(const Node& node);
  absl::StatusOr<Value> EvaluateOperand(const Node& node);
  absl::StatusOr<Values> EvaluateChildren(const Node& node);

  absl::StatusOr<Value> Compute(const Node& node);
  absl::StatusOr<Value> LookUp(const std::string& name);
  absl::StatusOr<Value> Call(const Node& node, const std::string& detach_as);
  absl::StatusOr<Value> Product(const Node& node);
  absl::StatusOr<Value> Binary(const Node& node);

  Context context_;
  Variables variables_;
  const Source* source_ = nullptr;
  size_t offset_ = 0;  // Of what is being done, for warnings.
  std::optional<size_t> error_offset_;
  bool has_quit_ = false;
};

}  // namespace invcong

#endif  // CLIENT_CLI_SCRIPT_INTERPRETER_H_
