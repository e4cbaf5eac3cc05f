// The part of the Parser that reads elements: cycles and chains, and what GAP prints.

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "common/syntax/parser.h"

namespace invcong {
namespace {

absl::Status CheckPoints(const std::vector<int64_t>& numbers) {
  for (const int64_t number : numbers) {
    if (number >= 1 && number <= kLargestPoint) continue;
    return absl::InvalidArgumentError(
        absl::StrCat(number, " is not a point: points run from 1 to ", kLargestPoint));
  }
  return absl::OkStatus();
}

}  // namespace

// Takes nothing unless there are only numbers up to the closing bracket.
std::optional<Parser::Group> Parser::TakeGroup() {
  if (!token_.Is("(") && !token_.Is("[")) return std::nullopt;
  Group group;
  group.offset = token_.offset;
  group.is_cycle = token_.Is("(");
  group.numbers = lexer_.TakePlainNumbers(group.is_cycle ? ')' : ']');
  if (!group.numbers.empty()) {
    group.has_commas = group.numbers.size() > 1;
    Take();
    return group;
  }
  Lexer ahead = lexer_;
  Token next = ahead.Next();
  while (!next.Is(group.is_cycle ? ")" : "]")) {
    if (!group.numbers.empty()) {
      (next.Is(",") ? group.has_commas : group.has_blanks) = true;
      if (next.Is(",")) next = ahead.Next();
    }
    const bool negative = !group.is_cycle && !group.has_blanks && next.Is("-");
    if (negative) next = ahead.Next();
    int64_t number = 0;
    if (next.kind != Token::Kind::kInteger || !absl::SimpleAtoi(next.text, &number)) {
      // The error is more useful than the complaint about a missing comma that would come first.
      if (next.kind == Token::Kind::kError || next.kind == Token::Kind::kEnd) token_ = next;
      return std::nullopt;
    }
    group.numbers.push_back(negative ? -number : number);
    next = ahead.Next();
  }
  lexer_ = ahead;
  Take();
  return group;
}

absl::StatusOr<Node> Parser::ParseGroups(Group first) {
  Node node = {.kind = Node::Kind::kElement, .offset = first.offset};
  std::vector<Group> groups;
  groups.push_back(std::move(first));
  while (true) {
    const Parser before = *this;
    std::optional<Group> next = TakeGroup();
    if (!next && token_.offset != before.token_.offset)
      return Wanted("a number or a closing bracket");
    if (!next) break;
    if (!next->is_cycle && next->numbers.size() == 1) {
      *this = before;  // It is an index.
      break;
    }
    groups.push_back(*std::move(next));
  }
  if (groups.size() == 1 && !groups[0].has_blanks) {
    if (!groups[0].is_cycle) {
      node.kind = Node::Kind::kIntegers;
      node.integers = std::move(groups[0].numbers);
      return node;
    }
    if (groups[0].numbers.size() == 1) {
      node.integers = groups[0].numbers;
      node.spelling = Node::Spelling::kBracketedInteger;
      // What is no point can only be a number.
      if (!CheckPoints(node.integers).ok()) {
        return Node{.kind = Node::Kind::kInteger,
                    .offset = node.offset,
                    .text = absl::StrCat(node.integers[0])};
      }
    }
    if (groups[0].numbers.empty()) {
      node.element = Permutation();
      return node;
    }
  }

  std::vector<uint32_t> domain;
  std::vector<uint32_t> images;
  absl::flat_hash_set<int64_t> seen;
  for (const Group& group : groups) {
    const std::vector<int64_t>& points = group.numbers;
    if (group.has_commas && group.has_blanks) {
      return Fail(group.offset,
                  "syntax error: separate these numbers all by commas or all by blanks");
    }
    if (points.size() < (group.is_cycle ? 1 : 2)) {
      return Fail(group.offset, "syntax error: a cycle needs a point, and a chain two");
    }
    if (const absl::Status valid = CheckPoints(points); !valid.ok()) {
      return Fail(group.offset, std::string(valid.message()));
    }
    for (size_t i = 0; i < points.size(); ++i) {
      if (!seen.insert(points[i]).second) {
        return Fail(group.offset, absl::StrCat("the point ", points[i],
                                               " appears twice, but cycles and chains must be "
                                               "disjoint for the map to be injective"));
      }
      if (i + 1 == points.size() && !group.is_cycle) break;
      domain.push_back(points[i]);
      images.push_back(points[(i + 1) % points.size()]);
    }
  }
  ASSIGN_OR_RETURN(node.element, PartialPerm::Make(domain, images));
  if (std::all_of(groups.begin(), groups.end(),
                  [](const Group& group) { return group.is_cycle && group.has_commas; })) {
    node.spelling = Node::Spelling::kGapCycles;
  }
  return node;
}

// GAP prints e_1e_2^-1 for e_1 times the inverse of e_2, but a script may have bound the name
// e_1e_2. So a single ^-1 stays a power, and the name stands, unless it is bound, for the inverse
// of the whole word.
void Parser::ReadGraphWord(Node& name) {
  std::optional<GraphElement> word = GraphElement::Parse(name.text);
  if (!word) return;
  name.element = *word;
  Parser ahead = *this;
  std::string text = name.text;
  size_t inverses = 0;
  while (ahead.TakeIf("^") && ahead.TakeIf("-") && ahead.Take().text == "1") {
    text += "^-1";
    ++inverses;
    if (ahead.token_.kind != Token::Kind::kName || !ahead.token_.text.starts_with("e_")) break;
    text += ahead.Take().text;
  }
  word = GraphElement::Parse(text);
  if (!word || inverses == 0) return;
  if (inverses > 1) {
    *this = ahead;
    name.kind = Node::Kind::kElement;
  } else {
    std::reverse(word->edges.begin(), word->edges.end());
    for (int32_t& edge : word->edges) edge = -edge;
  }
  name.element = *std::move(word);
}

bool Parser::IsTripleElement(const Node& first) const {
  return first.kind == Node::Kind::kInteger && token_.Is(",") && Lexer(lexer_).Next().Is("(");
}

// The rest of `(1, (1,2))`, from its first comma.
absl::StatusOr<Node> Parser::ParseTripleElement(Node vertex) {
  Node call = {.kind = Node::Kind::kCall, .offset = vertex.offset, .text = "TripleElement"};
  call.children.push_back(std::move(vertex));
  Take();
  ASSIGN_OR_RETURN(call.children.emplace_back(), ParseExpression());
  RETURN_IF_ERROR(Expect(")"));
  return call;
}

// These become calls, so that `<identity partial perm on [ 1 .. 4 ]>` needs nothing special.
absl::StatusOr<Node> Parser::ParsePrintedForm() {
  Node call = {.kind = Node::Kind::kCall, .offset = token_.offset, .text = "EmptyPartialPerm"};
  if (Take().Is("∅")) return call;
  std::string words;
  while (token_.kind == Token::Kind::kName) absl::StrAppend(&words, Take().text, " ");
  if (words == "identity partial perm on ") {
    call.text = "PartialPerm";
    ASSIGN_OR_RETURN(const Node points, ParseExpression());
    call.children = {points, points};
  } else if (words == "block bijection " || words == "bipartition " ||
             words == "empty bipartition ") {
    call.text = "Bipartition";
    Node& blocks =
        call.children.emplace_back(Node{.kind = Node::Kind::kList, .offset = call.offset});
    if (TakeIf(":")) {
      RETURN_IF_ERROR(ParseItems(">", blocks));
      return call;
    }
  } else if (words != "empty partial perm ") {
    return Fail(
        call.offset,
        "syntax error: this is not one of the printed forms that describe an element in full");
  }
  RETURN_IF_ERROR(Expect(">"));
  return call;
}

}  // namespace invcong
