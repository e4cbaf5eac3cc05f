#include "client/cli/script/interpreter.h"

#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "client/cli/script/comparison.h"
#include "client/cli/script/derived_functions.h"
#include "client/cli/script/elements.h"
#include "client/cli/script/functions.h"
#include "client/cli/script/generators.h"
#include "client/cli/script/operators.h"
#include "client/cli/script/printer.h"
#include "common/status_macros.h"
#include "common/text.h"

namespace invcong::script {
namespace {

// The server names the field of the request that is wrong, as in "pairs[0].b: ...". This says the
// same in terms of the script, or leaves the field out where it would mean nothing.
absl::Status InUsersTerms(const absl::Status& status) {
  const absl::string_view message = status.message();
  const size_t end = message.find(": ");
  const absl::string_view field = message.substr(0, end);
  if (end == absl::string_view::npos || absl::StrContains(field, ' ') ||
      (field.find_first_of("[.") == absl::string_view::npos && field != "second" &&
       field != "degree")) {
    return status;
  }
  size_t index = 0;
  const absl::string_view inside = field.substr(field.find('[') + 1);
  std::string words;
  if (absl::SimpleAtoi(inside.substr(0, inside.find(']')), &index)) {
    if (absl::StartsWith(field, "pairs")) {
      words = absl::StrCat("the ", field.back() == 'a' ? "first" : "second", " element of pair ",
                           index + 1, ": ");
    } else if (absl::StartsWith(field, "trace_classes")) {
      words = absl::StrCat("block ", index + 1, ": ");
    } else if (absl::StartsWith(field, "generators") || absl::StartsWith(field, "rees")) {
      words = absl::StrCat("generator ", index + 1, ": ");
    }
  } else if (field[0] == '\'') {
    return status;  // The name of a file.
  }
  return {status.code(), absl::StrCat(words, message.substr(end + 2))};
}

Member MemberIn(const Node& node) {
  const Notation notation = node.spelling == Node::Spelling::kGapCycles ? Notation::kGapCycles
                            : node.spelling == Node::Spelling::kBracketedInteger
                                ? Notation::kBracketedInteger
                                : Notation::kCycles;
  return WithNotation({node.element}, notation);
}

}  // namespace

Interpreter::Interpreter(Server& server, Host& host, Options options)
    : context_(server, host, options.json,
               [this](const std::string& text) { return source_->Annotate(offset_, text); }),
      variables_(context_, options.lasting) {}

absl::Status Interpreter::Run(const Source& source, bool detach) {
  source_ = &source;
  const auto at = [&](size_t offset, const absl::Status& status) {
    return absl::Status(status.code(), source.Annotate(offset, status.message()));
  };
  Parser parser(source.code());
  while (!has_quit_) {
    const absl::StatusOr<std::optional<Statement>> next = parser.Next();
    if (!next.ok()) return at(parser.error_offset(), next.status());
    if (!next->has_value()) break;
    const Statement& statement = **next;
    offset_ = statement.offset;
    error_offset_.reset();
    const bool detaches = detach && parser.AtEnd();
    absl::Status status = detaches ? Detach(statement) : Execute(statement);
    // An unknown name is the cause of whatever else went wrong with it.
    if (absl::Status rows = CheckRowNames(); absl::IsNotFound(rows)) status = std::move(rows);
    status.Update(context_.output().Flush());
    if (!status.ok()) return at(error_offset_.value_or(statement.offset), InUsersTerms(status));
    if (detaches) return absl::OkStatus();
  }
  if (!detach) return absl::OkStatus();
  return at(0,
            absl::InvalidArgumentError("with --detach, there must be a last statement to start"));
}

absl::Status Interpreter::Execute(const Statement& statement) {
  RETURN_IF_ERROR(context_.host().CheckInterrupt());
  switch (statement.kind) {
    case Statement::Kind::kQuit:
      has_quit_ = true;
      return absl::OkStatus();
    case Statement::Kind::kUnbind:
      return variables_.Set(statement.name, std::nullopt);
    case Statement::Kind::kHelp: {
      ASSIGN_OR_RETURN(const std::string help, Help(statement.name));
      return PrintResult(context_, help);
    }
    case Statement::Kind::kEvaluate:
      break;
  }
  const bool assigns = !statement.name.empty();
  ASSIGN_OR_RETURN(const Value value,
                   assigns ? EvaluateOperand(statement.value) : Evaluate(statement.value));
  RETURN_IF_ERROR(CheckRowNames());
  offset_ = statement.value.offset;
  if (assigns) RETURN_IF_ERROR(variables_.Set(statement.name, value));
  if (!statement.prints) return absl::OkStatus();
  return assigns ? PrintLine(context_, value) : PrintResult(context_, value);
}

absl::Status Interpreter::Detach(const Statement& statement) {
  const Node& call = statement.value;
  const bool divides = call.kind == Node::Kind::kProduct && call.text == "/";
  const Function* function = FindFunctionToDetach(divides ? "QuotientSemigroup" : call.text);
  if (statement.name.empty() || (call.kind != Node::Kind::kCall && !divides) ||
      function == nullptr || !std::holds_alternative<Function::Define>(function->run)) {
    return absl::InvalidArgumentError(
        "with --detach, the last statement must give a name to a new semigroup or congruence");
  }
  ASSIGN_OR_RETURN(Values values, EvaluateChildren(call));
  RETURN_IF_ERROR(CheckRowNames());
  absl::StatusOr<Definition> definition = DefinitionOf(context_, *function, std::move(values));
  const absl::StatusOr<std::string> job =
      definition.ok() ? context_.Detach(*std::move(definition), statement.name)
                      : definition.status();
  if (!job.ok()) return Prefixed(divides ? function->name : call.text, InUsersTerms(job.status()));
  return PrintResult(context_, *job);
}

absl::Status Interpreter::CheckRowNames() {
  const std::optional<RowName> last = std::exchange(last_row_, std::nullopt);
  if (!last) return absl::OkStatus();
  ASSIGN_OR_RETURN(const bool known, context_.HasTableRow(last->row));
  if (known) return absl::OkStatus();
  error_offset_ = last->node->offset;
  return UnknownName(last->node->text);
}

absl::StatusOr<Value> Interpreter::Evaluate(const Node& node) {
  absl::StatusOr<Value> value = Compute(node);
  if (!value.ok() && !error_offset_) error_offset_ = node.offset;
  return value;
}

absl::StatusOr<Value> Interpreter::EvaluateOperand(const Node& node) {
  ASSIGN_OR_RETURN(Value value, Evaluate(node));
  if (!value.Is<Nothing>()) return value;
  error_offset_ = node.offset;
  return absl::InvalidArgumentError(absl::StrCat(node.text, " gives no value"));
}

absl::StatusOr<Values> Interpreter::EvaluateChildren(const Node& node) {
  Values values(node.children.size());
  for (size_t i = 0; i < values.size(); ++i) {
    ASSIGN_OR_RETURN(values[i], EvaluateOperand(node.children[i]));
  }
  offset_ = node.offset;
  return values;
}

absl::StatusOr<Value> Interpreter::Compute(const Node& node) {
  switch (node.kind) {
    case Node::Kind::kInteger:
      return BigInt(node.text, 10);
    case Node::Kind::kString:
      return node.text;
    case Node::Kind::kName:
      return LookUp(node);
    case Node::Kind::kElement:
      return MemberIn(node);
    case Node::Kind::kIntegers:
      return MakeIntegers(node.integers);
    case Node::Kind::kCall:
      return Call(node);
    case Node::Kind::kProduct:
      return Product(node);
    case Node::Kind::kBinary:
      return Binary(node);
    case Node::Kind::kList:
    case Node::Kind::kRange:
    case Node::Kind::kNegation:
      break;
  }
  ASSIGN_OR_RETURN(Values values, EvaluateChildren(node));
  if (node.kind == Node::Kind::kNegation) return Negate(context_, values[0]);
  return node.kind == Node::Kind::kRange ? Range(values) : MakeList(std::move(values));
}

absl::StatusOr<Value> Interpreter::LookUp(const Node& node) {
  const std::string& name = node.text;
  if (name == "true" || name == "false") return Truth{name == "true"};
  ASSIGN_OR_RETURN(std::optional<Value> value, variables_.Get(name));
  if (value) return *std::move(value);
  if (name == "IdentityTransformation") return Member{Transformation()};
  if (name == "IsBooleanMat") return name;
  if (uint32_t row = 0;
      absl::SimpleAtoi(name.substr(1), &row) && row > 0 && name == ToString(TableElement{row})) {
    if (!last_row_ || row > last_row_->row) last_row_ = {row, &node};
    return Member{TableElement{row}};
  }
  return UnknownName(name);
}

absl::Status Interpreter::UnknownName(const std::string& name) {
  if (const Function* function = FindFunction(name)) {
    return absl::InvalidArgumentError(
        absl::StrCat(name, " is a function: write ", name, "(", function->parameters, ")"));
  }
  return absl::NotFoundError(
      absl::StrCat("unknown name ", Quoted(name), Suggestion(name, variables_.Names())));
}

absl::StatusOr<Value> Interpreter::Call(const Node& node) {
  const Function* function = FindFunction(node.text);
  if (function == nullptr) return NoSuchFunction(node.text);
  ASSIGN_OR_RETURN(Values values, EvaluateChildren(node));
  absl::StatusOr<Value> result = CallFunction(context_, *function, std::move(values));
  if (!result.ok()) return Prefixed(node.text, InUsersTerms(result.status()));
  return result;
}

absl::StatusOr<Value> Interpreter::Product(const Node& node) {
  ASSIGN_OR_RETURN(Values values, EvaluateChildren(node));
  for (size_t i = 1; i < values.size(); ++i) {
    ASSIGN_OR_RETURN(values[0],
                     (node.text[i - 1] == '*' ? Times : Divide)(context_, values[0], values[i]));
  }
  return std::move(values[0]);
}

absl::StatusOr<Value> Interpreter::Binary(const Node& node) {
  ASSIGN_OR_RETURN(const Values values, EvaluateChildren(node));
  if (node.text == "^") return Power(context_, values[0], values[1]);
  if (node.text == "[") return Index(context_, values[0], values[1]);
  if (node.text == ".") return GeneratorOf(context_, values[0], std::get<BigInt>(values[1]));
  ASSIGN_OR_RETURN(const bool holds,
                   (node.text == "in" ? IsIn : Equal)(context_, values[0], values[1]));
  return Truth{holds != (node.text == "<>")};
}

}  // namespace invcong::script
