// Scripts as people type and save them.

#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "common/syntax/parser.h"
#include "common/syntax/source.h"
#include "common/text.h"
#include "gmock/gmock.h"
#include "tests/support/matchers.h"
#include "tests/support/samples.h"

namespace invcong::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

std::string Show(const Node& node) {
  if (node.kind == Node::Kind::kElement) return ToString(node.element);
  if (node.kind == Node::Kind::kIntegers) return "list " + absl::StrJoin(node.integers, " ");
  if (node.children.empty()) return node.text;
  return absl::StrCat(
      node.text, "{",
      absl::StrJoin(node.children, ", ",
                    [](std::string* out, const Node& child) { *out += Show(child); }),
      "}");
}

// The statements as trees, or the first error.
std::string Parse(absl::string_view bytes) {
  const absl::StatusOr<Source> source = Source::Decode("f", bytes);
  if (!source.ok()) return std::string(source.status().message());
  Parser parser(source->code());
  std::vector<std::string> statements;
  while (!parser.AtEnd()) {
    const auto next = parser.Next();
    if (!next.ok()) return source->Annotate(parser.error_offset(), next.status().message());
    statements.push_back(Show((*next)->value));
  }
  return absl::StrJoin(statements, "; ");
}

std::string Encode(absl::string_view text, size_t width, bool big_endian) {
  std::string bytes;
  const auto put = [&](char32_t unit) {
    for (size_t i = 0; i < width; ++i)
      bytes += static_cast<char>(unit >> 8 * (big_endian ? width - 1 - i : i));
  };
  while (!text.empty()) {
    const char32_t c = TakeUtf8(text).value();
    if (width == 2 && c > 0xFFFF) put(0xD7C0 + (c >> 10));
    put(width == 2 && c > 0xFFFF ? 0xDC00 + (c & 0x3FF) : c);
  }
  return bytes;
}

TEST(Parser, TellsChainsFromListsAndIndices) {
  EXPECT_EQ(Parse("[1,2]"), "list 1 2");
  EXPECT_EQ(Parse("[1 2]"), "[1,2]");
  EXPECT_EQ(Parse("[1,2][3,4]"), "[1,2][3,4]");
  EXPECT_EQ(Parse("[1,2]\n  (3)"), "[1,2](3)");
  EXPECT_EQ(Parse("[1,2][2]"), "[{list 1 2, 2}");
  EXPECT_EQ(Parse("x^(2) * (2)"), "*{^{x, 2}, <identity partial perm on [ 2 ]>}");
  EXPECT_EQ(Parse("-a^-1 in S.1"), "in{{^{a, {1}}}, .{S, 1}}");
  EXPECT_EQ(Parse("[1..3]; [1, 3 .. 9];; f(a, b,)"), "{1, 3}; {1, 3, 9}; f{a, b}");
}

TEST(Parser, ReadsEveryEncodingAndLineEnd) {
  const std::string text = "# \U0001D53C é\nf((1 2),\n  x^−1);\ng;\n";
  for (const char* end : {"\n", "\r\n", "\r", "\r\r\n", "\u2028", "\u0085"}) {
    for (const char* mark : {"", "\uFEFF"}) {
      const std::string saved = mark + absl::StrReplaceAll(text, {{"\n", end}});
      for (const std::string& bytes : {saved, Encode(saved, 2, false), Encode(saved, 2, true),
                                       Encode(saved, 4, false), Encode(saved, 4, true)}) {
        EXPECT_EQ(Parse(bytes), "f{(1,2), ^{x, {1}}}; g");
      }
    }
  }
}

TEST(Parser, ReadsTypesetText) {
  for (const char* text : {R"((1\ 2\,3\;4))", R"(\left(1~2\quad3\:4\right))",
                           "(1\u00A02\u20093\u202F4)", "（１　２　３　４）",
                           "(1\xA0"
                           "2 3 4) # \xE9\xFF",
                           "\u200B(1\t2\f3 \u20604)\x1A"}) {
    EXPECT_EQ(Parse(text), "(1,2,3,4)") << text;
  }
  EXPECT_EQ(Parse("a ≔ b^{–1} · c⁻¹ ∈ ∅; f(“x”)"),
            "in{*{^{b, {1}}, ^{c, -1}}, EmptyPartialPerm}; f{x}");
}

TEST(Parser, JoinsWrappedLinesButNotAfterAComment) {
  EXPECT_EQ(Parse("Par\\\nt(1\\\r\n2, \"a\\\nb\")"), "Part{12, ab}");
  EXPECT_EQ(Parse("Par\\  \nt; a; # C:\\\nb"), "Part; a; b");
}

TEST(Parser, ReadsOnlyThePromptLinesOfATranscript) {
  EXPECT_EQ(Parse("GAP 4.12, a banner\ngap> f(1\\\n> 2,\n\n>   3);\n[ 1, 2,\n> output\n  gap> g;\n"
                  "Error, no\nbrk> h;\ninvcong> i"),
            "f{12, 3}; g; i");
  EXPECT_THAT(Parse("gap> a;\n7\ngap> b c;"), StartsWith("f:3:8: "));
  EXPECT_EQ(Parse("\x1B[1m\x1B[34mgap> \x1B[0ma;\x1B[K\n7\n"), "a");
  EXPECT_EQ(Parse("a; # as in gap> b;\nc"), "a; c");
}

TEST(Parser, NamesWhatIsAmbiguousOrUnreadable) {
  EXPECT_THAT(Parse("[1 2, 3]"), HasSubstr("all by commas or all by blanks"));
  EXPECT_THAT(Parse("(1\u200B2 3)"), HasSubstr("one number or two"));
  EXPECT_THAT(Parse("(1\\ \n2 3)"), HasSubstr("one number or two"));
  EXPECT_THAT(Parse("x^\x96"
                    "1"),
              StartsWith("f:1:3: syntax error: the byte 0x96 is not UTF-8"));
  EXPECT_THAT(Parse("ρ := 1"), HasSubstr("U+03C1"));
  EXPECT_THAT(Parse("<partial perm on 200 pts with degree 200>"),
              HasSubstr("describe an element in full"));
  EXPECT_THAT(Parse("a^b^c"), HasSubstr("needs parentheses"));
  EXPECT_THAT(Parse("f(\"a)"), HasSubstr("no closing quote"));
  EXPECT_THAT(Parse("(1 2\n"), StartsWith("f:1:5: "));
  EXPECT_THAT(Parse(std::string("ab\0c", 4)), HasSubstr("not a text file"));
  EXPECT_THAT(Parse("\xFF\xFE"
                    "a"),
              HasSubstr("UTF-16"));
}

TEST(Parser, ReadsBytesInOctalIfTheyAreText) {
  EXPECT_EQ(Parse(R"("\101\342\200\2501")"), "A\u20281");
  EXPECT_THAT(Parse(R"("\377")"), HasSubstr("not UTF-8"));
  EXPECT_THAT(Parse(R"("\400")"), HasSubstr("a backslash in a string"));
  EXPECT_THAT(Parse(R"("\12")"), HasSubstr("a backslash in a string"));
}

TEST(Parser, RefusesDeepNestingAndShowsOnlyPartOfALongLine) {
  for (const char* step : {"(", "[", "f(", "a^{", "<bipartition: "}) {
    const std::string message = Parse(absl::StrJoin(std::vector<std::string>(100'000, step), ""));
    EXPECT_THAT(message, HasSubstr("the limit is 100 levels"));
    EXPECT_LT(message.size(), 400);
  }
  EXPECT_THAT(Parse("a" + absl::StrJoin(std::vector<std::string>(1000, ".1"), "")),
              HasSubstr("100 levels"));
  EXPECT_THAT(Parse(std::string(kMaxIntegerDigits + 1, '7')), HasSubstr("100000 digits"));
}

TEST(Parser, ReadsBackEveryPartialPermThatIsPrinted) {
  Random random(8);
  for (int round = 0; round < 2000; ++round) {
    const Map a = random.PartialPermutation(random.Between(1, 14));
    const std::string text = ToString(ToLiteral(a));
    // The other forms become elements only when they are evaluated.
    if (text[0] == '<' || text.find(']') == text.size() - 1) continue;
    EXPECT_EQ(Must(Parser(text).Next()).value().value.element, ToLiteral(a)) << text;
  }
}

TEST(Lexer, TakesPlainNumbersOrNothing) {
  Lexer plain(" 1,20 ,\n007 ]x");
  EXPECT_EQ(plain.TakePlainNumbers(']'), std::vector<int64_t>({1, 20, 7}));
  EXPECT_TRUE(plain.Next().Is("x"));
  for (const char* text : {"]", " ]", "1,2", "1,2)", "1,]", ",1]", "1,,2]", "1 2]", "1,2 3]",
                           "1,-2]", "1,2\\\n3]", "1,#]\n2]", "1..2]", "1,9223372036854775808]"}) {
    Lexer other(text);
    EXPECT_TRUE(other.TakePlainNumbers(']').empty()) << text;
    EXPECT_EQ(other.Next().offset, Lexer(text).Next().offset) << text;
  }
}

}  // namespace
}  // namespace invcong::testing
