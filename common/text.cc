#include "common/text.h"

#include <sys/random.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstdlib>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "common/errors.h"

namespace invcong {
namespace {

constexpr size_t kMaxLabelBytes = 128;
constexpr char32_t kReplacement = 0xFFFD;

bool IsControl(char32_t c) { return c < 0x20 || (c >= 0x7F && c < 0xA0); }

bool IsKeyword(absl::string_view word) {
  constexpr std::array kWords = {"in", "true", "false", "quit", "QUIT"};
  return IsGapKeyword(word) || std::find(kWords.begin(), kWords.end(), word) != kWords.end();
}

}  // namespace

std::optional<char32_t> TakeUtf8(absl::string_view& text) {
  const auto first = static_cast<unsigned char>(text[0]);
  text.remove_prefix(1);
  if (first < 0x80) return first;
  const size_t more = std::countl_one(first) - 1;
  if (more == 0 || more > 3 || more > text.size()) return std::nullopt;
  char32_t character = first & (0x3F >> more);
  for (size_t i = 0; i < more; ++i) {
    if ((text[i] & 0xC0) != 0x80) return std::nullopt;
    character = character << 6 | (text[i] & 0x3F);
  }
  constexpr std::array<char32_t, 4> kLeast = {0, 0x80, 0x800, 0x10000};
  if (character < kLeast[more] || character > 0x10FFFF || (character >> 11) == 0x1B) {
    return std::nullopt;
  }
  text.remove_prefix(more);
  return character;
}

void AppendUtf8(char32_t character, std::string& out) {
  const int more = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  out += static_cast<char>((more == 0 ? 0 : 0xFF80 >> more) | character >> (6 * more));
  for (int i = more - 1; i >= 0; --i)
    out += static_cast<char>(0x80 | (character >> (6 * i) & 0x3F));
}

bool IsUtf8(absl::string_view text) {
  while (!text.empty()) {
    if (!TakeUtf8(text)) return false;
  }
  return true;
}

std::string JsonString(absl::string_view text) {
  std::string out = "\"";
  while (!text.empty()) {
    const char32_t c = TakeUtf8(text).value_or(kReplacement);
    if (c == '"' || c == '\\') out += '\\';
    if (c == '\n') {
      out += "\\n";
    } else if (IsControl(c)) {
      absl::StrAppendFormat(&out, "\\u%04x", static_cast<unsigned>(c));
    } else {
      AppendUtf8(c, out);
    }
  }
  return out + '"';
}

std::string Quoted(absl::string_view text) {
  std::string out = "'";
  while (!text.empty() && out.size() <= kMaxLabelBytes) {
    const char32_t c = TakeUtf8(text).value_or(kReplacement);
    if (IsControl(c)) {
      absl::StrAppendFormat(&out, "\\x%02x", static_cast<unsigned>(c));
    } else {
      AppendUtf8(c, out);
    }
  }
  return out + (text.empty() ? "'" : "...'");
}

std::string PercentEncode(absl::string_view text) {
  std::string out;
  for (const char c : text) {
    if (absl::ascii_isalnum(c) || c == '-' || c == '.' || c == '_' || c == '~') {
      out += c;
    } else {
      absl::StrAppendFormat(&out, "%%%02X", static_cast<unsigned char>(c));
    }
  }
  return out;
}

std::string PercentDecode(absl::string_view text) {
  std::string out;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '%' && i + 2 < text.size() && absl::ascii_isxdigit(text[i + 1]) &&
        absl::ascii_isxdigit(text[i + 2])) {
      unsigned char byte = 0;
      std::from_chars(&text[i + 1], &text[i + 1] + 2, byte, 16);
      out += static_cast<char>(byte);
      i += 2;
    } else {
      out += text[i];
    }
  }
  return out;
}

std::string FormatBytes(size_t bytes) {
  constexpr std::array kUnits = {"bytes", "KiB", "MiB", "GiB", "TiB"};
  auto amount = static_cast<double>(bytes);
  size_t unit = 0;
  for (; amount >= 1024 && unit + 1 < kUnits.size(); ++unit) amount /= 1024;
  return absl::StrFormat("%.4g %s", amount, kUnits[unit]);
}

std::string RandomId() {
  std::string bytes(16, '\0');
  if (getentropy(bytes.data(), bytes.size()) != 0) std::abort();
  return absl::BytesToHexString(bytes);
}

bool IsGapKeyword(absl::string_view word) {
  constexpr std::array kWords = {"and",    "do",     "fi",   "for",   "function", "if",
                                 "local",  "mod",    "not",  "od",    "or",       "rec",
                                 "repeat", "return", "then", "until", "while"};
  return std::find(kWords.begin(), kWords.end(), word) != kWords.end();
}

absl::Status CheckName(absl::string_view name) {
  const auto is_allowed = [](char c) { return absl::ascii_isalnum(c) || c == '_'; };
  if (!name.empty() && name.size() <= kMaxLabelBytes && !absl::ascii_isdigit(name[0]) &&
      std::all_of(name.begin(), name.end(), is_allowed) && !IsKeyword(name)) {
    return absl::OkStatus();
  }
  return absl::InvalidArgumentError(absl::StrCat(
      Quoted(name), " is not a name: use 1 to ", kMaxLabelBytes,
      " letters, digits and underscores that do not start with a digit and are no keyword"));
}

absl::Status CheckLabel(absl::string_view label) {
  bool valid = !label.empty() && label.size() <= kMaxLabelBytes;
  for (absl::string_view rest = label; valid && !rest.empty();) {
    valid = !IsControl(TakeUtf8(rest).value_or(0));
  }
  if (valid) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrCat(Quoted(label), " must be 1 to ", kMaxLabelBytes,
                                                 " bytes of UTF-8 without control characters"));
}

absl::Status Prefixed(absl::string_view context, const absl::Status& status) {
  if (status.ok()) return status;
  return Reworded(status, absl::StrCat(context, ": ", status.message()));
}

}  // namespace invcong
