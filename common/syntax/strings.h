// Text as the script language writes it.

#ifndef COMMON_SYNTAX_STRINGS_H_
#define COMMON_SYNTAX_STRINGS_H_

#include <string>

#include "absl/strings/string_view.h"

namespace invcong {

// In quotes and on one line, so that Source and Lexer give back exactly `text`, which is UTF-8. The
// escapes are GAP's.
std::string StringLiteral(absl::string_view text);

// Whether it has a character that StringLiteral writes in octal: one that does not show, or that a
// terminal or a reader of scripts acts on.
bool HasHiddenCharacters(absl::string_view text);

}  // namespace invcong

#endif  // COMMON_SYNTAX_STRINGS_H_
