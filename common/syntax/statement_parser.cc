// The part of the Parser that reads statements.
//
// `elif`, `else`, `break` and `continue` are names like any other, but where a statement starts
// within an `if` or a `for`, and no := follows.

#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "common/syntax/parser.h"
#include "common/text.h"

namespace invcong {

bool Parser::AtEnd() {
  while (TakeIf(";") || TakeIf(";;")) {
  }
  return ran_out();
}

absl::StatusOr<std::optional<Statement>> Parser::Next() {
  if (AtEnd()) return std::nullopt;
  Statement statement = {.offset = token_.offset};
  if (TakeIf("?")) {
    statement.kind = Statement::Kind::kHelp;
    if (token_.kind == Token::Kind::kName) statement.name = Take().text;
    return statement;
  }
  if (TakeIf("quit") || TakeIf("QUIT")) {
    statement.kind = Statement::Kind::kQuit;
    return statement;
  }
  RETURN_IF_ERROR(ParseStatement(statement));
  statement.prints = !TakeIf(";;");
  statement.terminated = !statement.prints || TakeIf(";");
  if (!statement.terminated && !ran_out()) return Wanted("';'");
  return statement;
}

absl::Status Parser::ParseStatement(Statement& statement) {
  const Token after = Lexer(lexer_).Next();
  if (token_.kind == Token::Kind::kName && after.Is(":=")) {
    ASSIGN_OR_RETURN(statement.name, TakeName());
    Take();
  } else if (token_.Is("Unbind") && after.Is("(")) {
    statement.kind = Statement::Kind::kUnbind;
    Take();
    Take();
    ASSIGN_OR_RETURN(statement.name, TakeName());
    return Expect(")");
  } else if (TakeIf("for")) {
    return ParseFor(statement);
  } else if (TakeIf("if")) {
    return ParseIf(statement);
  } else if (in_block() && (token_.Is("break") || token_.Is("continue"))) {
    if (loops_ == 0) return Fail(token_.offset, Quoted(token_.text) + " must be within a loop");
    statement.kind = Take().Is("break") ? Statement::Kind::kBreak : Statement::Kind::kContinue;
    return absl::OkStatus();
  }
  ASSIGN_OR_RETURN(statement.value, ParseExpression());
  if (!token_.Is(":=") || statement.value.text != "[") return absl::OkStatus();
  return Fail(token_.offset,
              absl::StrCat("to change an entry of a list is a feature of GAP that is not here: ",
                           kForMore));
}

absl::Status Parser::ParseFor(Statement& loop) {
  loop.kind = Statement::Kind::kFor;
  ASSIGN_OR_RETURN(loop.name, TakeName());
  RETURN_IF_ERROR(Expect("in"));
  ASSIGN_OR_RETURN(loop.value, ParseExpression());
  RETURN_IF_ERROR(Expect("do"));
  ++loops_;
  RETURN_IF_ERROR(ParseBlock("od", loop.body));
  --loops_;
  return Expect("od");
}

absl::Status Parser::ParseIf(Statement& choice) {
  choice.kind = Statement::Kind::kIf;
  do {
    Statement& branch = choice.body.emplace_back(Statement{.kind = Statement::Kind::kBranch});
    ASSIGN_OR_RETURN(branch.value, ParseExpression());
    RETURN_IF_ERROR(Expect("then"));
    RETURN_IF_ERROR(ParseBlock("fi", branch.body));
  } while (TakeIf("elif"));
  if (TakeIf("else")) {
    choice.body.push_back({.kind = Statement::Kind::kBranch, .value = {.text = "true"}});
    RETURN_IF_ERROR(ParseBlock("fi", choice.body.back().body));
  }
  return Expect("fi");
}

// Stops before what ends the block.
absl::Status Parser::ParseBlock(absl::string_view close, std::vector<Statement>& body) {
  const absl::Cleanup restore = [this, depth = depth_] { depth_ = depth; };
  RETURN_IF_ERROR(Deeper());
  ++blocks_;
  const auto ends = [&] {
    return token_.Is("od") || token_.Is("fi") ||
           ((token_.Is("elif") || token_.Is("else")) && !Lexer(lexer_).Next().Is(":="));
  };
  while (true) {
    if (AtEnd()) return Wanted(Quoted(close));
    if (ends()) break;
    Statement& statement = body.emplace_back(Statement{.offset = token_.offset, .prints = false});
    RETURN_IF_ERROR(ParseStatement(statement));
    if (!token_.Is(";") && !token_.Is(";;") && !ends()) return Wanted("';'");
    const Node::Kind kind = statement.value.kind;
    if (statement.kind == Statement::Kind::kEvaluate && statement.name.empty() &&
        kind != Node::Kind::kCall && kind != Node::Kind::kApply) {
      return Fail(statement.offset,
                  "syntax error: within 'for' and 'if', a value is shown only by Print");
    }
  }
  --blocks_;
  return absl::OkStatus();
}

}  // namespace invcong
