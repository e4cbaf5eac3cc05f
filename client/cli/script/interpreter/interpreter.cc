#include "client/cli/script/interpreter/interpreter.h"

#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "client/cli/script/functions/function.h"
#include "client/cli/script/functions/messages.h"
#include "client/cli/script/functions/table.h"
#include "client/cli/script/interpreter/detach.h"
#include "client/cli/script/operators/order.h"
#include "client/cli/script/operators/printer.h"
#include "client/cli/script/sets/collection.h"
#include "client/cli/script/values/callable.h"
#include "common/status_macros.h"
#include "common/text.h"

namespace invcong::script {

Interpreter::Interpreter(Server& server, Host& host, Options options)
    : context_(
          server, host, options.json,
          [this](const std::string& text) { return source_->Annotate(evaluator_.offset(), text); }),
      variables_(context_, options.lasting),
      evaluator_(context_, variables_) {}

absl::Status Interpreter::Run(const Source& source, bool detach) {
  source_ = &source;
  evaluator_.StartText();
  const auto at = [&](size_t offset, const absl::Status& status) {
    return absl::Status(status.code(), source.Annotate(offset, status.message()));
  };
  Parser parser(source.code());
  while (!has_quit_) {
    const absl::StatusOr<std::optional<Statement>> next = parser.Next();
    if (!next.ok()) return at(parser.error_offset(), next.status());
    if (!next->has_value()) break;
    const Statement& statement = **next;
    evaluator_.StartStatement(statement.offset);
    const bool detaches = detach && parser.AtEnd();
    absl::Status status = detaches ? Detach(statement) : Execute(statement).status();
    // An unknown name is the cause of whatever else went wrong with it.
    if (absl::Status rows = evaluator_.CheckRowNames(); absl::IsNotFound(rows))
      status = std::move(rows);
    status.Update(context_.output().Flush());
    status.Update(variables_.Commit());
    if (!status.ok())
      return at(evaluator_.error_offset().value_or(statement.offset), InUsersTerms(status));
    if (detaches) return absl::OkStatus();
  }
  if (!detach) return absl::OkStatus();
  return at(0,
            absl::InvalidArgumentError("with --detach, there must be a last statement to start"));
}

absl::StatusOr<Interpreter::Flow> Interpreter::Execute(const Statement& statement) {
  RETURN_IF_ERROR(context_.host().CheckInterrupt());
  switch (statement.kind) {
    case Statement::Kind::kQuit:
      has_quit_ = true;
      break;
    case Statement::Kind::kUnbind:
      variables_.Set(statement.name, Nothing());
      break;
    case Statement::Kind::kHelp: {
      ASSIGN_OR_RETURN(const std::string help, Help(statement.name));
      RETURN_IF_ERROR(PrintResult(context_, help));
      break;
    }
    case Statement::Kind::kEvaluate:
      RETURN_IF_ERROR(EvaluateStatement(statement));
      break;
    case Statement::Kind::kFor:
      RETURN_IF_ERROR(Loop(statement));
      break;
    case Statement::Kind::kIf:
      return Choose(statement);
    case Statement::Kind::kBranch:
      return RunBlock(statement.body);
    case Statement::Kind::kBreak:
      return Flow::kBreak;
    case Statement::Kind::kContinue:
      return Flow::kContinue;
  }
  return Flow::kOn;
}

absl::Status Interpreter::EvaluateStatement(const Statement& statement) {
  const Node& node = statement.value;
  const bool assigns = !statement.name.empty();
  ASSIGN_OR_RETURN(Value value,
                   assigns ? evaluator_.EvaluateOperand(node) : evaluator_.Evaluate(node));
  RETURN_IF_ERROR(evaluator_.CheckRowNames());
  evaluator_.set_offset(node.offset);
  if (assigns) variables_.Set(statement.name, value);
  if (blocks_ > 0 || value.Is<Nothing>()) return absl::OkStatus();
  if (assigns) {
    RETURN_IF_ERROR(variables_.Commit());
  } else if (node.kind == Node::Kind::kName && value.Is<Callable>() &&
             variables_.FunctionNamed(node.text) == nullptr) {
    if (const Function* function = FindFunction(node.text)) {
      return absl::InvalidArgumentError(absl::StrCat(node.text, " is a function: write ", node.text,
                                                     "(", function->parameters, ")"));
    }
  }
  evaluator_.Remember(value);
  if (!statement.prints) return absl::OkStatus();
  return assigns ? PrintLine(context_, value) : PrintResult(context_, value);
}

absl::StatusOr<Interpreter::Flow> Interpreter::RunBlock(const std::vector<Statement>& body) {
  ++blocks_;
  const absl::Cleanup leave = [this] { --blocks_; };
  for (const Statement& statement : body) {
    ASSIGN_OR_RETURN(const Flow flow, Execute(statement));
    if (flow != Flow::kOn) return flow;
  }
  return Flow::kOn;
}

absl::StatusOr<Interpreter::Flow> Interpreter::Choose(const Statement& choice) {
  for (const Statement& branch : choice.body) {
    ASSIGN_OR_RETURN(const bool holds, evaluator_.EvaluateCondition(branch.value, "the condition"));
    if (!holds) continue;
    RETURN_IF_ERROR(evaluator_.CheckRowNames());
    return Execute(branch);
  }
  return Flow::kOn;
}

absl::Status Interpreter::Loop(const Statement& loop) {
  ASSIGN_OR_RETURN(const Value subject, evaluator_.EvaluateStream(loop.value));
  RETURN_IF_ERROR(evaluator_.CheckRowNames());
  evaluator_.set_offset(loop.value.offset);
  const absl::StatusOr<CollectionPtr> members =
      MembersInOrder(context_, subject, "what follows 'in'");
  RETURN_IF_ERROR(evaluator_.Blame(loop.value, members.status()));
  const auto step = [&](const Value& member) -> absl::StatusOr<bool> {
    variables_.Set(loop.name, member);
    ASSIGN_OR_RETURN(const Flow flow, RunBlock(loop.body));
    return flow == Flow::kBreak;
  };
  return (*members)->Until(context_, {}, step).status();
}

absl::Status Interpreter::Detach(const Statement& statement) {
  const Node& call = statement.value;
  const bool divides = call.kind == Node::Kind::kChain && call.text == "/";
  const Function* function = FindFunctionToDetach(divides ? "QuotientSemigroup" : call.text);
  if (statement.kind != Statement::Kind::kEvaluate || statement.name.empty() ||
      (call.kind != Node::Kind::kCall && !divides) || function == nullptr ||
      variables_.FunctionNamed(call.text) != nullptr ||
      !std::holds_alternative<Function::Define>(function->run)) {
    return absl::InvalidArgumentError(
        "with --detach, the last statement must give a name to a new semigroup or congruence");
  }
  ASSIGN_OR_RETURN(Values values, evaluator_.EvaluateChildren(call));
  RETURN_IF_ERROR(evaluator_.CheckRowNames());
  absl::StatusOr<Definition> definition = DefinitionOf(context_, *function, std::move(values));
  const absl::StatusOr<std::string> job =
      definition.ok() ? context_.Detach(*std::move(definition), statement.name)
                      : definition.status();
  if (!job.ok()) return Prefixed(divides ? function->name : call.text, InUsersTerms(job.status()));
  return PrintResult(context_, *job);
}

}  // namespace invcong::script
