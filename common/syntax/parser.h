// The grammar of the script language. docs/language.md describes it for users.

#ifndef COMMON_SYNTAX_PARSER_H_
#define COMMON_SYNTAX_PARSER_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "common/literal.h"
#include "common/syntax/lexer.h"

namespace invcong {

inline constexpr size_t kMaxNesting = 100;
inline constexpr size_t kMaxIntegerDigits = 100'000;

// How errors end that are about what only a full language has.
inline constexpr const char* kForMore =
    "for more, use the GAP package (see client/gap/README.md) or Python (see docs/python.md); "
    "other programs use the gRPC API (see docs/api.md)";

struct Node {
  enum class Kind {
    kInteger,  // `text` has the digits.
    kString,
    kName,
    kElement,   // `element`, and its `spelling`.
    kIntegers,  // A list of small integers, in `integers`.
    kList,
    kRange,  // First and last; or first, second and last.
    kCall,   // `text` is the function.
    kNegation,
    kBinary,  // `text` is ^ = <> < <= > >= in, or [ for an index, or . for a generator.
    kChain,   // `text` has one of + - * / or, for mod, % for each child after the first.
    kNot,
    kAnd,
    kOr,
    kLambda,     // It takes `count` arguments, and gives `body`.
    kParameter,  // Number `count` among those of all lambdas around it, from the outermost.
    kApply,      // The first child is the function.
  };

  // What GAP would read an element as: nothing, a permutation, or with one point an integer.
  enum class Spelling { kPaper, kGapCycles, kBracketedInteger };

  Kind kind = Kind::kName;
  size_t offset = 0;
  std::string text{};
  std::vector<Node> children{};
  std::vector<int64_t> integers{};
  Literal element{};
  Spelling spelling = Spelling::kPaper;
  size_t count = 0;
  std::shared_ptr<const Node> body{};  // Shared, as a function outlives its statement.
};

struct Statement {
  enum class Kind {
    kEvaluate,
    kUnbind,
    kHelp,
    kQuit,
    kFor,     // Runs `body` with `name` for each member of `value`.
    kIf,      // `body` is its branches.
    kBranch,  // Runs `body` if `value` is true, as that of an `else` is.
    kBreak,
    kContinue,
  };

  Kind kind = Kind::kEvaluate;
  size_t offset = 0;
  std::string name{};  // What is assigned to, unbound or asked about.
  Node value{};
  std::vector<Statement> body{};
  bool prints = true;
  bool terminated = true;  // By a semicolon, if it needs one.
};

class Parser {
 public:
  // `code` must outlive the parser.
  explicit Parser(absl::string_view code) : lexer_(code), token_(lexer_.Next()) {}

  // Nothing at the end of the text.
  absl::StatusOr<std::optional<Statement>> Next();

  // Whether only semicolons, blanks and comments are left.
  bool AtEnd();

  // After an error: where it is, and whether more text might mend it.
  size_t error_offset() const { return error_offset_; }
  bool ran_out() const { return token_.kind == Token::Kind::kEnd; }
  bool in_block() const { return blocks_ > 0; }  // Whether an `od` or a `fi` is still due.

 private:
  // Numbers in one pair of brackets.
  struct Group {
    size_t offset = 0;
    bool is_cycle = false;
    bool has_commas = false;
    bool has_blanks = false;
    std::vector<int64_t> numbers;
  };

  Token Take();
  bool TakeIf(absl::string_view word);
  absl::Status Expect(absl::string_view word);
  absl::Status Fail(size_t offset, const std::string& cause);
  absl::Status Wanted(absl::string_view what);
  absl::Status Deeper();

  absl::StatusOr<std::string> TakeName();

  // In statement_parser.cc.
  absl::Status ParseStatement(Statement& statement);
  absl::Status ParseFor(Statement& loop);
  absl::Status ParseIf(Statement& choice);
  absl::Status ParseBlock(absl::string_view close, std::vector<Statement>& body);

  absl::StatusOr<Node> ParseExpression();
  absl::StatusOr<Node> ParseLogic(Node::Kind kind);
  absl::StatusOr<Node> ParseRelation();
  absl::StatusOr<Node> ParseSum();
  absl::StatusOr<Node> ParseProduct();
  absl::StatusOr<Node> ParsePower();
  absl::StatusOr<Node> ParseExponent();
  absl::StatusOr<Node> ParsePostfix();
  absl::StatusOr<Node> ParsePrimary();
  absl::StatusOr<Node> ParseName();
  absl::StatusOr<Node> ParseLambda();
  absl::StatusOr<Node> ParseBrackets();
  absl::StatusOr<Node> ParseListOrRange();
  bool TakeSigns();  // Whether they negate.
  absl::Status ParseItems(absl::string_view close, Node& node);

  // In element_parser.cc.
  std::optional<Group> TakeGroup();
  absl::StatusOr<Node> ParseGroups(Group first);
  absl::StatusOr<Node> ParsePrintedForm();
  void ReadGraphWord(Node& name);  // Sets its `element`, if it may be one such as e_1e_2.
  bool IsTripleElement(const Node& first) const;
  absl::StatusOr<Node> ParseTripleElement(Node vertex);

  Lexer lexer_;
  Token token_;
  size_t depth_ = 0;
  size_t blocks_ = 0;
  size_t loops_ = 0;
  bool in_printed_form_ = false;         // There, > closes the form and compares nothing.
  std::vector<std::string> parameters_;  // Of the lambdas that are open.
  size_t error_offset_ = 0;
};

}  // namespace invcong

#endif  // COMMON_SYNTAX_PARSER_H_
