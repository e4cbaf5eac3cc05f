// Gives expressions their values, and keeps track of the place in the script.

#ifndef CLIENT_CLI_SCRIPT_INTERPRETER_EVALUATOR_H_
#define CLIENT_CLI_SCRIPT_INTERPRETER_EVALUATOR_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "client/cli/script/functions/function.h"
#include "client/cli/script/interpreter/variables.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/values/value.h"
#include "common/syntax/parser.h"

namespace invcong::script {

// It must outlive the functions that it makes.
class Evaluator {
 public:
  Evaluator(Context& context, Variables& variables) : context_(context), variables_(variables) {}

  // Starts a new script, or a new line at the prompt. An offset in an earlier text means nothing in
  // this one, so an error within a function from an earlier text is shown at its call.
  void StartText() { frame_.text = ++text_; }
  void StartStatement(size_t offset);

  // The place of what is being evaluated, for warnings, and that of the innermost node that failed.
  size_t offset() const { return offset_; }
  void set_offset(size_t offset) { offset_ = offset; }
  std::optional<size_t> error_offset() const { return error_offset_; }

  // The value of a statement, which becomes `last`.
  void Remember(Value value);

  // Only the first may give Nothing.
  absl::StatusOr<Value> Evaluate(const Node& node);
  absl::StatusOr<Value> EvaluateOperand(const Node& node);
  absl::StatusOr<Values> EvaluateChildren(const Node& node);
  absl::StatusOr<bool> EvaluateCondition(const Node& node, absl::string_view what);

  // For what is only read through: a range is a StreamedRange.
  absl::StatusOr<Value> EvaluateStream(const Node& node);

  // An error if the statement has named a row that no table has. This waits until all its operands
  // are evaluated, as one of them may make the table.
  absl::Status CheckRowNames();

  // Notes that an error is at `node`, unless it is known to be further in.
  absl::Status Blame(const Node& node, absl::Status status);

 private:
  class Closure;

  // The parameters of the lambdas around the code that is running.
  struct Frame {
    absl::Span<const Value> captured{};
    absl::Span<const Value> arguments{};
    size_t text = 0;  // In which the code stands.
  };

  // A name such as m2 that is not bound, and so stands for a row of a table if there is such a row.
  struct RowName {
    uint32_t row;
    size_t offset;
  };

  // As EvaluateOperand, but a parameter or a variable is not copied. Any other value goes in
  // `room`.
  absl::StatusOr<const Value*> Borrow(const Node& node, Value& room);
  const Value& ParameterOf(const Node& node) const;

  absl::StatusOr<Value> Compute(const Node& node);
  absl::StatusOr<Value> LookUp(const Node& node);
  absl::Status UnknownName(const std::string& name);
  absl::StatusOr<Value> MakeClosure(const Node& node);
  absl::StatusOr<Value> Enter(const Frame& frame, const Node& body);
  absl::StatusOr<Value> Call(const Node& node);
  absl::StatusOr<Value> CallNested(Function::Compute run, const Node& inner);
  absl::StatusOr<Value> Apply(const Node& node);
  absl::StatusOr<Value> Logic(const Node& node);
  absl::StatusOr<Value> Chain(const Node& node);
  absl::StatusOr<Value> Binary(const Node& node);
  absl::StatusOr<Value> Gather(const Node& node);
  void MoveTo(const Node& node);

  Context& context_;
  Variables& variables_;
  Frame frame_;
  size_t text_ = 0;
  size_t calls_ = 0;  // Of closures, that are under way.
  size_t depth_ = 0;  // Of nodes, through those calls.
  size_t offset_ = 0;
  bool failed_ = false;  // Whether some node of the statement has.
  std::optional<size_t> error_offset_;
  std::optional<RowName> last_row_;  // The largest in the statement.
  std::array<Value, 3> last_;
};

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_INTERPRETER_EVALUATOR_H_
