#include "common/syntax/source.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "common/status_macros.h"
#include "common/text.h"

namespace invcong {
namespace {

// How much of a long line is shown on each side of the caret.
constexpr size_t kContext = 60;

struct Encoding {
  size_t width = 1;
  bool big_endian = false;
};

// By the byte-order mark or, without one, by where the zero bytes of ASCII text fall.
Encoding EncodingOf(absl::string_view bytes) {
  if (absl::StartsWith(bytes, "\xFF\xFE")) {
    return {.width = bytes.substr(2, 2) == absl::string_view("\0\0", 2) ? 4U : 2U};
  }
  if (absl::StartsWith(bytes, "\xFE\xFF")) return {.width = 2, .big_endian = true};
  if (bytes.size() < 2 || (bytes[0] != 0 && bytes[1] != 0)) return {};
  const bool wide = bytes.size() >= 4 && bytes[1] == 0 && (bytes[0] == 0 || bytes[2] == 0);
  return {.width = wide ? 4U : 2U, .big_endian = bytes[0] == 0};
}

absl::StatusOr<std::string> Transcode(absl::string_view bytes, Encoding encoding) {
  const auto damaged = [&] {
    return absl::InvalidArgumentError(
        absl::StrCat("it starts like UTF-", 8 * encoding.width, " text, but is not"));
  };
  if (bytes.size() % encoding.width != 0) return damaged();
  std::string text;
  char32_t high = 0;
  for (size_t start = 0; start < bytes.size(); start += encoding.width) {
    char32_t unit = 0;
    for (size_t i = 0; i < encoding.width; ++i) {
      const size_t byte = encoding.big_endian ? i : encoding.width - 1 - i;
      unit = unit << 8 | static_cast<unsigned char>(bytes[start + byte]);
    }
    if ((unit >> 10 == 0x37) != (high != 0) || unit > 0x10FFFF) return damaged();
    if (unit >> 10 == 0x36) {
      high = unit;
    } else {
      AppendUtf8(high == 0 ? unit : 0x10000 + ((high & 0x3FF) << 10 | (unit & 0x3FF)), text);
      high = 0;
    }
  }
  return text;
}

// A log of a terminal keeps the codes that coloured its prompts and erased its lines.
std::string WithoutColours(absl::string_view text) {
  std::string plain;
  for (size_t start = 0; (start = text.find("\x1B[")) != absl::string_view::npos;) {
    const size_t last = text.find_first_not_of("0123456789;", start + 2);
    const bool is_code = last < text.size() && (text[last] == 'm' || text[last] == 'K');
    absl::StrAppend(&plain, text.substr(0, is_code ? start : start + 2));
    text.remove_prefix(is_code ? last + 1 : start + 2);
  }
  absl::StrAppend(&plain, text);
  return plain;
}

// The length of the indentation and the prompt at the start of `line`, or 0 if it has none.
size_t PromptLength(absl::string_view line, std::initializer_list<absl::string_view> prompts) {
  absl::string_view rest = line;
  for (absl::string_view next = rest; !next.empty() && Plain(TakeUtf8(next).value_or(0)) == ' ';) {
    rest = next;
  }
  for (const absl::string_view prompt : prompts) {
    if (!absl::ConsumePrefix(&rest, prompt)) continue;
    absl::ConsumePrefix(&rest, " ");
    return line.size() - rest.size();
  }
  return 0;
}

// Empty unless some line starts with a prompt.
std::string TypedPart(const std::string& text) {
  if (!absl::StrContains(text, "gap>") && !absl::StrContains(text, "invcong>")) return "";
  std::string code = text;
  bool is_transcript = false;
  bool typing = false;
  bool wrapped = false;
  for (const absl::string_view line : absl::StrSplit(text, '\n')) {
    size_t skipped = PromptLength(line, {"gap>", "invcong>"});
    if (skipped == 0 && typing) skipped = PromptLength(line, {">"});
    typing = skipped != 0 || wrapped || (typing && absl::StripAsciiWhitespace(line).empty());
    is_transcript = is_transcript || typing;
    wrapped = typing && absl::EndsWith(absl::StripTrailingAsciiWhitespace(line), "\\");
    std::fill_n(code.begin() + (line.data() - text.data()), typing ? skipped : line.size(),
                typing ? Source::kSkipped : ' ');
  }
  return is_transcript ? code : "";
}

}  // namespace

absl::StatusOr<std::string> DecodeText(absl::string_view bytes) {
  std::string transcoded;
  if (const Encoding encoding = EncodingOf(bytes); encoding.width > 1) {
    ASSIGN_OR_RETURN(transcoded, Transcode(bytes, encoding));
    bytes = transcoded;
  }
  while (absl::ConsumePrefix(&bytes, "\xEF\xBB\xBF")) {
  }
  absl::ConsumeSuffix(&bytes, "\x1A");  // The end of a file in DOS.
  if (absl::StrContains(bytes, '\0')) return absl::InvalidArgumentError("it is not a text file");
  if (absl::StrContains(bytes, '\x1B')) {
    transcoded = WithoutColours(bytes);
    bytes = transcoded;
  }
  return absl::StrReplaceAll(bytes, {{"\r\r\n", "\n"},
                                     {"\r\n", "\n"},
                                     {"\r", "\n"},
                                     {"\u0085", "\n"},
                                     {"\u2028", "\n"},
                                     {"\u2029", "\n"}});
}

char32_t Plain(char32_t character) {
  struct Range {
    char32_t first;
    char32_t last;
    char32_t plain;
  };
  static constexpr std::initializer_list<Range> kRanges = {{0xA0, 0xA0, ' '},
                                                           {0xAD, 0xAD, kInvisible},
                                                           {0xB7, 0xB7, '*'},
                                                           {0xD7, 0xD7, '*'},
                                                           {0x2C6, 0x2C6, '^'},
                                                           {0x2000, 0x200A, ' '},
                                                           {0x200B, 0x200F, kInvisible},
                                                           {0x2010, 0x2015, '-'},
                                                           {0x201C, 0x201F, '"'},
                                                           {0x202F, 0x202F, ' '},
                                                           {0x205F, 0x205F, ' '},
                                                           {0x2060, 0x2064, kInvisible},
                                                           {0x2212, 0x2212, '-'},
                                                           {0x2217, 0x2217, '*'},
                                                           {0x22C5, 0x22C5, '*'},
                                                           {0x3000, 0x3000, ' '},
                                                           {0xFE63, 0xFE63, '-'},
                                                           {0xFEFF, 0xFEFF, kInvisible}};
  if (character < 0x80)
    return character >= '\t' && character <= '\r' && character != '\n' ? ' ' : character;
  if (character >= 0xFF01 && character <= 0xFF5E) return character - 0xFF01 + '!';
  for (const Range& range : kRanges) {
    if (character >= range.first && character <= range.last) return range.plain;
  }
  return character;
}

absl::StatusOr<Source> Source::Decode(std::string name, absl::string_view bytes) {
  absl::StatusOr<std::string> text = DecodeText(bytes);
  if (!text.ok()) return Prefixed(name, text.status());
  Source source;
  source.name_ = std::move(name);
  source.text_ = *std::move(text);
  source.code_ = TypedPart(source.text_);
  return source;
}

std::string Source::Annotate(size_t offset, absl::string_view message) const {
  const absl::string_view before = absl::string_view(text_).substr(0, offset);
  const size_t start = before.rfind('\n') + 1;
  absl::string_view line = absl::string_view(text_).substr(start, text_.find('\n', start) - start);
  size_t column = 0;
  for (absl::string_view rest = before.substr(start); !rest.empty(); TakeUtf8(rest)) ++column;

  const size_t first = column > kContext ? column - kContext : 0;
  std::string shown = first > 0 ? "..." : "";
  const std::string indent(shown.size() + column - first, ' ');
  for (size_t i = 0; !line.empty() && i <= column + kContext; ++i) {
    const char32_t c = TakeUtf8(line).value_or(0xFFFD);
    if (i >= first) AppendUtf8(c < ' ' || (c >= 0x7F && c < 0xA0) ? ' ' : c, shown);
  }
  return absl::StrCat(name_, ":", std::count(before.begin(), before.end(), '\n') + 1, ":",
                      column + 1, ": ", message, "\n  ", shown, line.empty() ? "" : "...", "\n  ",
                      indent, "^\n");
}

}  // namespace invcong
