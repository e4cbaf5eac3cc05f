#include "common/syntax/parser.h"

#include <algorithm>
#include <array>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "common/text.h"

namespace invcong {
namespace {

using Kind = Node::Kind;

constexpr size_t kMaxParameters = 100;

bool IsOnlyInGap(const Token& token) {
  constexpr std::array kWords = {"function", "local", "rec", "repeat", "return", "until", "while"};
  return std::any_of(kWords.begin(), kWords.end(),
                     [&](const char* word) { return token.Is(word); });
}

// Whether a bracket after it can only start its arguments.
bool MayBeFunction(const Node& node) {
  return node.kind == Kind::kLambda || node.kind == Kind::kParameter || node.kind == Kind::kCall ||
         node.kind == Kind::kApply || (node.kind == Kind::kBinary && node.text == "[");
}

Node Binary(const Token& operation, Node left, Node right) {
  Node node = {.kind = Kind::kBinary, .offset = operation.offset, .text = operation.text};
  node.children.push_back(std::move(left));
  node.children.push_back(std::move(right));
  return node;
}

Node Around(Kind kind, size_t offset, Node operand) {
  Node node = {.kind = kind, .offset = offset};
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
    return Fail(token_.offset, absl::StrCat(Quoted(token_.text),
                                            " is a feature of GAP that is not here: ", kForMore));
  }
  return Fail(token_.offset, absl::StrCat("syntax error: expected ", what, ", but found ",
                                          ran_out() ? "the end of the text" : Quoted(token_.text)));
}

absl::Status Parser::Deeper() {
  if (++depth_ <= kMaxNesting) return absl::OkStatus();
  return Fail(token_.offset,
              absl::StrCat("this is nested too deeply: the limit is ", kMaxNesting, " levels"));
}

absl::StatusOr<std::string> Parser::TakeName() {
  if (token_.kind != Token::Kind::kName) return Wanted("a name");
  if (const absl::Status valid = CheckName(token_.text); !valid.ok()) {
    return Fail(token_.offset, std::string(valid.message()));
  }
  return Take().text;
}

absl::StatusOr<Node> Parser::ParseExpression() {
  const absl::Cleanup restore = [this, depth = depth_] { depth_ = depth; };
  RETURN_IF_ERROR(Deeper());
  return ParseLogic(Kind::kOr);
}

absl::StatusOr<Node> Parser::ParseLogic(Kind kind) {
  const char* const word = kind == Kind::kOr ? "or" : "and";
  const auto operand = [&] { return kind == Kind::kOr ? ParseLogic(Kind::kAnd) : ParseRelation(); };
  absl::StatusOr<Node> first = operand();
  if (!first.ok() || !token_.Is(word)) return first;
  Node all = Around(kind, token_.offset, *std::move(first));
  while (TakeIf(word)) {
    ASSIGN_OR_RETURN(all.children.emplace_back(), operand());
  }
  return all;
}

absl::StatusOr<Node> Parser::ParseRelation() {
  if (token_.Is("not")) {
    const absl::Cleanup restore = [this, depth = depth_] { depth_ = depth; };
    RETURN_IF_ERROR(Deeper());
    const size_t start = Take().offset;
    ASSIGN_OR_RETURN(Node operand, ParseRelation());
    return Around(Kind::kNot, start, std::move(operand));
  }
  absl::StatusOr<Node> left = ParseSum();
  // <= and >= are two tokens, for the sake of `<empty partial perm>=x`.
  const bool strict = token_.Is("<") || (token_.Is(">") && !in_printed_form_);
  if (!left.ok() || !(strict || token_.Is("=") || token_.Is("<>") || token_.Is("in") ||
                      token_.Is("<=") || token_.Is(">="))) {
    return left;
  }
  Token operation = Take();
  if (strict && TakeIf("=")) operation.text += '=';
  ASSIGN_OR_RETURN(Node right, ParseSum());
  return Binary(operation, *std::move(left), std::move(right));
}

absl::StatusOr<Node> Parser::ParseSum() {
  const auto goes_on = [&] { return token_.Is("+") || token_.Is("-"); };
  absl::StatusOr<Node> first = ParseProduct();
  if (!first.ok() || !goes_on()) return first;
  Node sum = Around(Kind::kChain, token_.offset, *std::move(first));
  while (goes_on()) {
    sum.text += Take().text;
    ASSIGN_OR_RETURN(sum.children.emplace_back(), ParseProduct());
  }
  return sum;
}

absl::StatusOr<Node> Parser::ParseProduct() {
  const auto goes_on = [&] { return token_.Is("*") || token_.Is("/") || token_.Is("mod"); };
  absl::StatusOr<Node> first = ParsePower();
  if (!first.ok() || !goes_on()) return first;
  Node product = Around(Kind::kChain, token_.offset, *std::move(first));
  while (goes_on()) {
    product.text += TakeIf("mod") ? "%" : Take().text;
    ASSIGN_OR_RETURN(product.children.emplace_back(), ParsePower());
  }
  return product;
}

bool Parser::TakeSigns() {
  bool negates = false;
  while (token_.Is("-") || token_.Is("+")) negates = negates != Take().Is("-");
  return negates;
}

absl::StatusOr<Node> Parser::ParsePower() {
  const size_t start = token_.offset;
  const bool negated = TakeSigns();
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
  if (negated) return Around(Kind::kNegation, start, std::move(power));
  return power;
}

absl::StatusOr<Node> Parser::ParseExponent() {
  const size_t start = token_.offset;
  if (TakeIf("{")) {
    ASSIGN_OR_RETURN(Node exponent, ParseExpression());
    RETURN_IF_ERROR(Expect("}"));
    return exponent;
  }
  const bool negated = TakeSigns();
  ASSIGN_OR_RETURN(Node exponent, ParsePostfix());
  if (exponent.kind == Kind::kElement && exponent.integers.size() == 1) {
    // Here (2) is never a fixed point.
    exponent.kind = Kind::kInteger;
    exponent.text = absl::StrCat(exponent.integers[0]);
  }
  if (negated) return Around(Kind::kNegation, start, std::move(exponent));
  return exponent;
}

absl::StatusOr<Node> Parser::ParsePostfix() {
  const absl::Cleanup restore = [this, depth = depth_] { depth_ = depth; };
  ASSIGN_OR_RETURN(Node node, ParsePrimary());
  while (token_.Is("[") || token_.Is(".") || (token_.Is("(") && MayBeFunction(node))) {
    RETURN_IF_ERROR(Deeper());
    const Token operation = Take();
    if (operation.Is("(")) {
      const size_t start = node.offset;
      node = Around(Kind::kApply, start, std::move(node));
      node.text = "the function";
      RETURN_IF_ERROR(ParseItems(")", node));
      continue;
    }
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
  if (token_.Is("<") || token_.Is("∅")) {
    const absl::Cleanup restore = [this, was = in_printed_form_] { in_printed_form_ = was; };
    in_printed_form_ = true;
    return ParsePrintedForm();
  }
  if (token_.Is("{")) return ParseLambda();
  if (token_.kind == Token::Kind::kName) return ParseName();
  Node node = {.offset = token_.offset};
  if (token_.kind == Token::Kind::kInteger) {
    node.kind = Kind::kInteger;
    if (token_.text.size() > kMaxIntegerDigits) {
      return Fail(node.offset, absl::StrCat("an integer may have ", kMaxIntegerDigits, " digits"));
    }
  } else if (token_.kind == Token::Kind::kString) {
    node.kind = Kind::kString;
  } else {
    return Wanted("a value");
  }
  node.text = Take().text;
  return node;
}

absl::StatusOr<Node> Parser::ParseName() {
  if (token_.Is("in") || IsGapKeyword(token_.text)) return Wanted("a value");
  if (Lexer(lexer_).Next().Is("->")) return ParseLambda();
  Node node = {.offset = token_.offset};
  node.text = Take().text;
  const auto parameter = std::find(parameters_.rbegin(), parameters_.rend(), node.text);
  if (parameter != parameters_.rend()) {
    node.kind = Kind::kParameter;
    node.count = parameters_.rend() - parameter - 1;
  } else if (TakeIf("(")) {
    node.kind = Kind::kCall;
    RETURN_IF_ERROR(ParseItems(")", node));
  } else {
    ReadGraphWord(node);
  }
  return node;
}

absl::StatusOr<Node> Parser::ParseLambda() {
  Node lambda = {.kind = Kind::kLambda, .offset = token_.offset};
  const size_t outer = parameters_.size();
  const absl::Cleanup restore = [this, outer] { parameters_.resize(outer); };
  const bool braced = TakeIf("{");
  while (braced ? !TakeIf("}") : lambda.count == 0) {
    if (lambda.count > 0 && !TakeIf(",")) return Wanted("',' or '}'");
    const size_t start = token_.offset;
    ASSIGN_OR_RETURN(std::string name, TakeName());
    if (std::find(parameters_.begin() + outer, parameters_.end(), name) != parameters_.end())
      return Fail(start, absl::StrCat("two arguments are called ", Quoted(name)));
    if (++lambda.count > kMaxParameters)
      return Fail(start, absl::StrCat("a function may have ", kMaxParameters, " arguments"));
    parameters_.push_back(std::move(name));
  }
  RETURN_IF_ERROR(Expect("->"));
  ASSIGN_OR_RETURN(Node body, ParseExpression());
  lambda.body = std::make_shared<const Node>(std::move(body));
  return lambda;
}

absl::StatusOr<Node> Parser::ParseBrackets() {
  if (std::optional<Group> group = TakeGroup()) return ParseGroups(*std::move(group));
  if (token_.Is("[")) return ParseListOrRange();
  if (!TakeIf("(")) return Wanted("a number or a closing bracket");
  ASSIGN_OR_RETURN(Node inner, ParseExpression());
  if (IsTripleElement(inner)) return ParseTripleElement(std::move(inner));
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
