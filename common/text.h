// Users' text, kept as text in JSON, in headers and on terminals, and the rules for names.

#ifndef COMMON_TEXT_H_
#define COMMON_TEXT_H_

#include <cstddef>
#include <optional>
#include <string>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"

namespace invcong {

// Takes one character off the front of `text`, which is not empty. If that is not UTF-8, takes one
// byte and returns nothing.
std::optional<char32_t> TakeUtf8(absl::string_view& text);
void AppendUtf8(char32_t character, std::string& out);
bool IsUtf8(absl::string_view text);

// A JSON string, with its quotes. Bytes that are not UTF-8 become U+FFFD.
std::string JsonString(absl::string_view text);

// For messages: in single quotes, cut short, and with control characters escaped.
std::string Quoted(absl::string_view text);

// Keeps letters, digits and -._~ only.
std::string PercentEncode(absl::string_view text);
std::string PercentDecode(absl::string_view text);

// As in "1.5 GiB".
std::string FormatBytes(size_t bytes);

// 32 hexadecimal digits from the system's source of randomness.
std::string RandomId();

// A name that the script language can read: letters, digits and underscores, and no keyword.
absl::Status CheckName(absl::string_view name);

// Keywords of GAP for what the script language does not have.
bool IsGapKeyword(absl::string_view word);

// The name of a session or a user: 1 to 128 bytes of UTF-8 without control characters.
absl::Status CheckLabel(absl::string_view label);

// `status` with "`context`: " before its message. It keeps its reason and its field.
absl::Status Prefixed(absl::string_view context, const absl::Status& status);

}  // namespace invcong

#endif  // COMMON_TEXT_H_
