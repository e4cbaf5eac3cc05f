#ifndef COMMON_SYNTAX_LEXER_H_
#define COMMON_SYNTAX_LEXER_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/strings/string_view.h"

namespace invcong {

struct Token {
  enum class Kind { kEnd, kError, kInteger, kName, kString, kSymbol };

  // Whether it is this symbol or this word.
  bool Is(absl::string_view word) const {
    return (kind == Kind::kSymbol || kind == Kind::kName) && text == word;
  }

  Kind kind = Kind::kEnd;
  std::string text;  // For an error, its cause.
  size_t offset = 0;
};

// Splits Source::code() into tokens. It reads through GAP's wrapping of lines with a backslash,
// LaTeX's spacing, and typeset characters. Copy it to look ahead.
class Lexer {
 public:
  explicit Lexer(absl::string_view code) : code_(code) {}

  Token Next();

  // A short cut for the bulk of large scripts. If all up to `close` is ASCII numbers with commas
  // between them, it takes them and `close`. Otherwise it takes nothing, and gives none.
  std::vector<int64_t> TakePlainNumbers(char close);

 private:
  // The next character, made plain, and where it ends; 0 at the end of the text.
  struct Character {
    char32_t value;
    size_t end;
  };

  Character Peek();
  bool TakeIf(char32_t wanted);
  bool SkipLatex();
  void SkipBlanks();
  void TakeWhile(bool (*wanted)(unsigned char), std::string& out);
  void ReadWord(Token& token);
  bool ReadEscape(std::string& out);
  void ReadString(Token& token);
  void ReadSymbol(Token& token);

  absl::string_view code_;
  size_t position_ = 0;
};

}  // namespace invcong

#endif  // COMMON_SYNTAX_LEXER_H_
