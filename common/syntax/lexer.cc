#include "common/syntax/lexer.h"

#include <algorithm>
#include <charconv>
#include <optional>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "common/syntax/source.h"
#include "common/text.h"

namespace invcong {
namespace {

// Added to a byte that is not UTF-8, which takes it past all characters.
constexpr char32_t kRawByte = 0x110000;

bool IsDigit(unsigned char c) { return absl::ascii_isdigit(c); }
bool IsWordCharacter(unsigned char c) { return absl::ascii_isalnum(c) || c == '_'; }

void Fail(Token& token, std::string cause) {
  token.kind = Token::Kind::kError;
  token.text = std::move(cause);
}

std::string Unexpected(char32_t c) {
  if (c >= kRawByte) {
    return absl::StrFormat("the byte 0x%02X is not UTF-8: save the file as UTF-8", c - kRawByte);
  }
  std::string text;
  AppendUtf8(c, text);
  return absl::StrFormat("unexpected character %s (U+%04X)", Quoted(text),
                         static_cast<unsigned>(c));
}

}  // namespace

Lexer::Character Lexer::Peek() {
  while (position_ < code_.size()) {
    absl::string_view rest = code_.substr(position_);
    const auto byte = static_cast<unsigned char>(rest[0]);
    if (byte == Source::kSkipped || absl::StartsWith(rest, "\\\n")) {
      position_ += byte == '\\' ? 2 : 1;
      continue;
    }
    if (byte > ' ' && byte < 0x80) return {byte, position_ + 1};
    // 0xA0 is the no-break space of Latin-1 and of the Windows code pages.
    const char32_t value = Plain(TakeUtf8(rest).value_or(byte == 0xA0 ? byte : kRawByte + byte));
    return {value, code_.size() - rest.size()};
  }
  return {0, position_};
}

bool Lexer::TakeIf(char32_t wanted) {
  const Character next = Peek();
  if (next.value == wanted) position_ = next.end;
  return next.value == wanted;
}

bool Lexer::SkipLatex() {
  for (const absl::string_view command : {"\\ ", "\\,", "\\;", "\\:", "\\!", "\\\t", "\\\u00A0",
                                          "~", "\\quad", "\\qquad", "\\left", "\\right"}) {
    if (!absl::StartsWith(code_.substr(position_), command)) continue;
    position_ += command.size();
    return true;
  }
  return false;
}

void Lexer::SkipBlanks() {
  while (true) {
    const Character next = Peek();
    if (next.value == '#') {
      position_ = std::min(code_.find('\n', position_), code_.size());
    } else if (next.value == ' ' || next.value == '\n' || next.value == kInvisible) {
      position_ = next.end;
    } else if ((next.value != '\\' && next.value != '~') || !SkipLatex()) {
      return;
    }
  }
}

void Lexer::TakeWhile(bool (*wanted)(unsigned char), std::string& out) {
  for (Character next = Peek(); next.value < 0x80 && wanted(next.value); next = Peek()) {
    out += static_cast<char>(next.value);
    position_ = next.end;
  }
}

// What can split a word in two without showing it: characters without width, and a wrapped line
// whose backslash has gained blanks after it. A name goes on, but 1 2 and 12 are both numbers.
void Lexer::ReadWord(Token& token) {
  const bool is_number = IsDigit(Peek().value);
  token.kind = is_number ? Token::Kind::kInteger : Token::Kind::kName;
  while (true) {
    TakeWhile(is_number ? IsDigit : IsWordCharacter, token.text);
    Lexer ahead = *this;
    if (ahead.TakeIf('\\')) {
      while (ahead.TakeIf(' ')) {
      }
      if (!ahead.TakeIf('\n')) return;
    } else if (!ahead.TakeIf(kInvisible)) {
      return;
    }
    while (ahead.TakeIf(kInvisible)) {
    }
    const char32_t next = ahead.Peek().value;
    if (next >= 0x80 || !(is_number ? IsDigit : IsWordCharacter)(next)) return;
    if (is_number) {
      token.offset = position_;
      Fail(token,
           "this may be one number or two: remove the invisible character, or the blanks after the "
           "backslash");
      return;
    }
    *this = ahead;
  }
}

// After a backslash: a letter, or a byte as three octal digits.
bool Lexer::ReadEscape(std::string& out) {
  constexpr absl::string_view kEscapes = "\"\"\\\\n\nr\rt\t";
  for (size_t i = 0; i < kEscapes.size(); i += 2) {
    if (!TakeIf(kEscapes[i])) continue;
    out += kEscapes[i + 1];
    return true;
  }
  char32_t byte = 0;
  for (int i = 0; i < 3; ++i) {
    const Character digit = Peek();
    if (digit.value < '0' || digit.value > (i == 0 ? '3' : '7')) return false;
    byte = 8 * byte + digit.value - '0';
    position_ = digit.end;
  }
  out += static_cast<char>(byte);
  return true;
}

void Lexer::ReadString(Token& token) {
  token.kind = Token::Kind::kString;
  const bool typeset = code_[position_] != '"';
  TakeIf('"');
  while (true) {
    const Character next = Peek();
    const absl::string_view bytes = code_.substr(position_, next.end - position_);
    position_ = next.end;
    if (next.value == 0 || next.value == '\n')
      return Fail(token, "the string has no closing quote");
    if (!IsUtf8(bytes))
      return Fail(token, Unexpected(kRawByte + static_cast<unsigned char>(bytes[0])));
    if (bytes == "\"" || (typeset && next.value == '"')) break;
    if (bytes != "\\") {
      absl::StrAppend(&token.text, bytes);
    } else if (!ReadEscape(token.text)) {
      return Fail(token, R"(a backslash in a string is written \\)");
    }
  }
  if (!IsUtf8(token.text)) Fail(token, "the bytes that the string has in octal are not UTF-8");
}

void Lexer::ReadSymbol(Token& token) {
  token.kind = Token::Kind::kSymbol;
  using Spelling = std::pair<absl::string_view, const char*>;
  static const std::initializer_list<Spelling> kSpellings = {
      {"≔", ":="},    {"≠", "<>"}, {"∈", "in"},  {"…", ".."},           {"∅", "∅"},
      {"≤", "<="},    {"≥", ">="}, {"⁻¹", "⁻¹"}, {"\\varnothing", "∅"}, {"\\emptyset", "∅"},
      {"\\cdot", "*"}};
  const Character first = Peek();
  if (first.value >= 0x80 || first.value == '\\') {
    for (const auto& [spelling, symbol] : kSpellings) {
      if (!absl::StartsWith(code_.substr(position_), spelling)) continue;
      position_ += spelling.size();
      token.text = symbol;
      return;
    }
  }
  position_ = first.end;
  if (first.value >= 0x80 ||
      !absl::StrContains("()[]{},;:=<>.*/^-+?", static_cast<char>(first.value))) {
    return Fail(token, Unexpected(first.value));
  }
  token.text = static_cast<char>(first.value);
  for (const absl::string_view pair : {":=", "<>", "..", ";;", "->"}) {
    if (token.text[0] == pair[0] && token.text.size() == 1 && TakeIf(pair[1]))
      token.text += pair[1];
  }
}

std::vector<int64_t> Lexer::TakePlainNumbers(char close) {
  const auto is_blank = [](char c) { return c == ' ' || c == '\n'; };
  const char* next = code_.data() + position_;
  const char* const end = std::find_if(next, code_.data() + code_.size(), [&](char c) {
    return !IsDigit(c) && c != ',' && !is_blank(c);
  });
  if (end == code_.data() + code_.size() || *end != close) return {};
  std::vector<int64_t> numbers(std::count(next, end, ',') + 1);
  for (int64_t& number : numbers) {
    const auto [after, error] = std::from_chars(std::find_if_not(next, end, is_blank), end, number);
    next = std::find_if_not(after, end, is_blank);
    if (error != std::errc() || (next != end && *next != ',')) return {};
    ++next;
  }
  position_ = next - code_.data();
  return numbers;
}

Token Lexer::Next() {
  const size_t last_end = position_;
  SkipBlanks();
  Token token;
  const char32_t first = Peek().value;
  token.offset = first == 0 ? last_end : position_;
  if (first < 0x80 && IsWordCharacter(first)) {
    ReadWord(token);
  } else if (first == '"') {
    ReadString(token);
  } else if (first != 0) {
    ReadSymbol(token);
  }
  return token;
}

}  // namespace invcong
