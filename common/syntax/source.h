// The text of a script or a table, from its bytes as people really save them.

#ifndef COMMON_SYNTAX_SOURCE_H_
#define COMMON_SYNTAX_SOURCE_H_

#include <cstddef>
#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace invcong {

inline constexpr size_t kMaxFileBytes = size_t{256} << 20;

// UTF-8 with \n line ends, from UTF-8, UTF-16 or UTF-32 with any line ends. Other bytes are kept
// for the reader to judge, since they do no harm in a comment.
absl::StatusOr<std::string> DecodeText(absl::string_view bytes);

// The ASCII character that a typeset one stands for: any kind of space, dash, quotation mark or
// full-width form. kInvisible for those without width, and otherwise the character itself.
inline constexpr char32_t kInvisible = 0x200B;
char32_t Plain(char32_t character);

class Source {
 public:
  static absl::StatusOr<Source> Decode(std::string name, absl::string_view bytes);

  // In code(), the bytes of a prompt, which are to be passed over.
  static constexpr char kSkipped = '\x7F';

  // The text. If it is a transcript, all but what was typed at the prompts is blanked out, so that
  // offsets stay the same.
  const std::string& code() const { return code_.empty() ? text_ : code_; }

  // "FILE:LINE:COLUMN: message", over the line and a caret.
  std::string Annotate(size_t offset, absl::string_view message) const;

 private:
  std::string name_;
  std::string text_;
  std::string code_;
};

}  // namespace invcong

#endif  // COMMON_SYNTAX_SOURCE_H_
