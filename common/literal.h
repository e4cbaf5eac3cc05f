// An element of any kind as users write and read it, apart from any semigroup. Each alternative is
// kept in a canonical form, so equal elements compare equal.

#ifndef COMMON_LITERAL_H_
#define COMMON_LITERAL_H_

#include <string>
#include <variant>

#include "common/partial_perm.h"

namespace invcong {

using Literal = std::variant<PartialPerm>;

// Appends the element as GAP shows it, but never abbreviated, so the text can be read back.
inline void AppendLiteral(const Literal& x, std::string& out) {
  std::visit([&](const auto& alternative) { alternative.AppendTo(out); }, x);
}

inline std::string ToString(const Literal& x) {
  std::string text;
  AppendLiteral(x, text);
  return text;
}

// For messages: cut short with an ellipsis if it would not fit in one.
inline std::string Excerpt(const Literal& x) {
  constexpr size_t kLength = 400;
  const std::string text = ToString(x);
  return text.size() <= kLength ? text : text.substr(0, kLength) + "...";
}

}  // namespace invcong

#endif  // COMMON_LITERAL_H_
