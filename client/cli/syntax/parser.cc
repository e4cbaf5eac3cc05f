#include "client/cli/syntax/parser.h"

#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "common/text.h"

namespace invcong {
namespace {

using Kind = Node::Kind;

bool IsOnlyInGap(const Token& token) {
  return token.Is("->") || token.Is("+") ||
         (token.kind == Token::Kind::kName && IsGapKeyword(token.text));
}

Node Binary(const Token& operation, Node left, Node right) {
  Node node = {.kind = Kind::kBinary, .offset = operation.offset, .text = operation.text};
  node.children.push_back(std::move(left));
  node.children.push_back(std::move(right));
  return node;
}

Node Negation(size_t offset, Node operand) {
  Node node = {.kind = Kind::kNegation, .offset = offset};
  node.children.push_back(std::move(operand));
  return node;
}

}  // namespace

Token Parser::Take() { return std::exchange(token_, lexer_.Next()); }

bool Parser::TakeIf(absl::string_view word) {
  if (!token_.Is(word)) return false;
  Take();
  return true;
}

absl::Status Parser::Expect(absl::string_view word) {
  return TakeIf(word) ? absl::OkStatus() : Wanted(Quoted(word));
}

absl::Status Parser::Fail(size_t offset, const std::string& cause) {
  error_offset_ = offset;
  return absl::InvalidArgumentError(cause);
}

absl::Status Parser::Wanted(absl::string_view what) {
  if (token_.kind == Token::Kind::kError)
    return Fail(token_.offset, "syntax error: " + token_.text);
  if (IsOnlyInGap(token_)) {
    return Fail(
        token_.offset,
        absl::StrCat(Quoted(token_.text),
                     " is a feature of GAP that is not here: this language is a calculator, "
                     "and programs use the gRPC API (see docs/api.md)"));
  }
  return Fail(token_.offset, absl::StrCat("syntax error: expected ", what, ", but found ",
                                          ran_out() ? "the end of the text" : Quoted(token_.text)));
}

absl::Status Parser::Deeper() {
  if (++depth_ <= kMaxNesting) return absl::OkStatus();
  return Fail(token_.offset,
              absl::StrCat("this is nested too deeply: the limit is ", kMaxNesting, " levels"));
}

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
  RETURN_IF_ERROR(ParseBody(statement));
  statement.prints = !TakeIf(";;");
  statement.terminated = !statement.prints || TakeIf(";");
  if (!statement.terminated && !ran_out()) return Wanted("';'");
  return statement;
}

absl::Status Parser::ParseBody(Statement& statement) {
  const Token after = Lexer(lexer_).Next();
  const bool unbinds = token_.Is("Unbind") && after.Is("(");
  if (unbinds) {
    statement.kind = Statement::Kind::kUnbind;
    Take();
    Take();
  }
  if (unbinds || (token_.kind == Token::Kind::kName && after.Is(":="))) {
    if (token_.kind != Token::Kind::kName) return Wanted("a name");
    if (const absl::Status valid = CheckName(token_.text); !valid.ok()) {
      return Fail(token_.offset, std::string(valid.message()));
    }
    statement.name = Take().text;
    if (unbinds) return Expect(")");
    Take();
  }
  ASSIGN_OR_RETURN(statement.value, ParseExpression());
  return absl::OkStatus();
}

absl::StatusOr<Node> Parser::ParseExpression() {
  const absl::Cleanup restore = [this, depth = depth_] { depth_ = depth; };
  RETURN_IF_ERROR(Deeper());
  ASSIGN_OR_RETURN(Node left, ParseProduct());
  if (!token_.Is("=") && !token_.Is("<>") && !token_.Is("in")) return left;
  const Token operation = Take();
  ASSIGN_OR_RETURN(Node right, ParseProduct());
  return Binary(operation, std::move(left), std::move(right));
}

absl::StatusOr<Node> Parser::ParseProduct() {
  ASSIGN_OR_RETURN(Node first, ParsePower());
  if (!token_.Is("*") && !token_.Is("/")) return first;
  Node product = {.kind = Kind::kProduct, .offset = token_.offset};
  product.children.push_back(std::move(first));
  while (token_.Is("*") || token_.Is("/")) {
    product.text += Take().text;
    ASSIGN_OR_RETURN(product.children.emplace_back(), ParsePower());
  }
  return product;
}

absl::StatusOr<Node> Parser::ParsePower() {
  const size_t start = token_.offset;
  const bool negated = TakeIf("-");
  ASSIGN_OR_RETURN(Node power, ParsePostfix());
  const Token caret = {.kind = Token::Kind::kSymbol, .text = "^", .offset = token_.offset};
  if (TakeIf("⁻¹")) {
    power = Binary(caret, std::move(power), {.kind = Kind::kInteger, .text = "-1"});
  } else if (TakeIf("^")) {
    ASSIGN_OR_RETURN(Node exponent, ParseExponent());
    power = Binary(caret, std::move(power), std::move(exponent));
  }
  if (token_.Is("^"))
    return Fail(token_.offset, "syntax error: a power of a power needs parentheses");
  if (negated) return Negation(start, std::move(power));
  return power;
}

absl::StatusOr<Node> Parser::ParseExponent() {
  const size_t start = token_.offset;
  if (TakeIf("{")) {
    ASSIGN_OR_RETURN(Node exponent, ParseExpression());
    RETURN_IF_ERROR(Expect("}"));
    return exponent;
  }
  const bool negated = TakeIf("-");
  ASSIGN_OR_RETURN(Node exponent, ParsePostfix());
  if (exponent.kind == Kind::kElement && exponent.integers.size() == 1) {
    // Here (2) is never a fixed point.
    exponent.kind = Kind::kInteger;
    exponent.text = absl::StrCat(exponent.integers[0]);
  }
  if (negated) return Negation(start, std::move(exponent));
  return exponent;
}

absl::StatusOr<Node> Parser::ParsePostfix() {
  const absl::Cleanup restore = [this, depth = depth_] { depth_ = depth; };
  ASSIGN_OR_RETURN(Node node, ParsePrimary());
  while (token_.Is("[") || token_.Is(".")) {
    RETURN_IF_ERROR(Deeper());
    const Token operation = Take();
    if (operation.Is(".") && token_.kind != Token::Kind::kInteger)
      return Wanted("the number of a generator");
    ASSIGN_OR_RETURN(Node index, operation.Is(".") ? ParsePrimary() : ParseExpression());
    if (operation.Is("[")) RETURN_IF_ERROR(Expect("]"));
    node = Binary(operation, std::move(node), std::move(index));
  }
  return node;
}

absl::StatusOr<Node> Parser::ParsePrimary() {
  if (token_.Is("(") || token_.Is("[")) return ParseBrackets();
  if (token_.Is("<") || token_.Is("∅")) return ParsePrintedForm();
  Node node = {.offset = token_.offset};
  if (token_.kind == Token::Kind::kInteger) {
    node.kind = Kind::kInteger;
    if (token_.text.size() > kMaxIntegerDigits) {
      return Fail(node.offset, absl::StrCat("an integer may have ", kMaxIntegerDigits, " digits"));
    }
  } else if (token_.kind == Token::Kind::kString) {
    node.kind = Kind::kString;
  } else if (token_.kind != Token::Kind::kName || token_.Is("in") || IsOnlyInGap(token_)) {
    return Wanted("a value");
  }
  node.text = Take().text;
  if (node.kind == Kind::kName && TakeIf("(")) {
    node.kind = Kind::kCall;
    RETURN_IF_ERROR(ParseItems(")", node));
  }
  return node;
}

absl::StatusOr<Node> Parser::ParseBrackets() {
  if (std::optional<Group> group = TakeGroup()) return ParseGroups(*std::move(group));
  if (token_.Is("[")) return ParseListOrRange();
  if (!TakeIf("(")) return Wanted("a number or a closing bracket");
  ASSIGN_OR_RETURN(Node inner, ParseExpression());
  RETURN_IF_ERROR(Expect(")"));
  if (inner.kind == Kind::kElement) inner.integers.clear();
  return inner;
}

absl::StatusOr<Node> Parser::ParseListOrRange() {
  Node list = {.kind = Kind::kList, .offset = Take().offset};
  RETURN_IF_ERROR(ParseItems("]", list));
  return list;
}

absl::Status Parser::ParseItems(absl::string_view close, Node& node) {
  while (!TakeIf(close)) {
    ASSIGN_OR_RETURN(node.children.emplace_back(), ParseExpression());
    if (node.kind == Kind::kList && node.children.size() <= 2 && TakeIf("..")) {
      node.kind = Kind::kRange;
      ASSIGN_OR_RETURN(node.children.emplace_back(), ParseExpression());
      return Expect(close);
    }
    if (!token_.Is(close) && !TakeIf(",")) return Wanted(absl::StrCat("',' or '", close, "'"));
  }
  return absl::OkStatus();
}

}  // namespace invcong
