#include "common/syntax/strings.h"

#include <optional>

#include "absl/strings/str_format.h"
#include "common/syntax/source.h"
#include "common/text.h"

namespace invcong {
namespace {

constexpr absl::string_view kEscaped = "\"\\\n\r\t";
constexpr absl::string_view kEscapeLetters = "\"\\nrt";

bool IsHidden(std::optional<char32_t> character) {
  if (!character) return true;
  const char32_t c = *character;
  return (c < ' ' && c != '\n' && c != '\t') || (c >= 0x7F && c < 0xA0) || c == 0x2028 ||
         c == 0x2029 || Plain(c) == kInvisible;
}

}  // namespace

std::string StringLiteral(absl::string_view text) {
  std::string out = "\"";
  while (!text.empty()) {
    const absl::string_view before = text;
    const bool hidden = IsHidden(TakeUtf8(text));
    for (const char byte : before.substr(0, before.size() - text.size())) {
      if (const size_t i = kEscaped.find(byte); i != absl::string_view::npos) {
        out += {'\\', kEscapeLetters[i]};
      } else if (hidden) {
        absl::StrAppendFormat(&out, "\\%03o", static_cast<unsigned char>(byte));
      } else {
        out += byte;
      }
    }
  }
  return out + '"';
}

bool HasHiddenCharacters(absl::string_view text) {
  while (!text.empty()) {
    if (IsHidden(TakeUtf8(text))) return true;
  }
  return false;
}

}  // namespace invcong
