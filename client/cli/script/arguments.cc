#include "client/cli/script/arguments.h"

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "common/text.h"

namespace invcong::script {
namespace {

template <typename T>
absl::StatusOr<T> Get(const Arguments& arguments, size_t i, const char* wanted) {
  if (const T* found = arguments[i].As<T>()) return *found;
  return WrongType(Arguments::Name(i), wanted, arguments[i]);
}

}  // namespace

absl::StatusOr<Semigroup> Arguments::Semigroup(size_t i) const {
  return Get<script::Semigroup>(*this, i, "a semigroup");
}

absl::StatusOr<Congruence> Arguments::Congruence(size_t i) const {
  return Get<script::Congruence>(*this, i, "a congruence");
}

absl::StatusOr<std::string> Arguments::String(size_t i) const {
  return Get<std::string>(*this, i, "a string");
}

absl::StatusOr<std::string> Arguments::Path(size_t i) const {
  ASSIGN_OR_RETURN(std::string path, String(i));
  if (!absl::StrContains(path, '\0')) return path;
  return absl::InvalidArgumentError(absl::StrCat(Quoted(path), " is not the name of a file"));
}

absl::StatusOr<std::vector<Member>> Arguments::Elements(size_t first) const {
  std::vector<Member> elements;
  for (size_t i = first; i < size(); ++i) {
    if (LooksLikeElement(values[i]) || !Members(i).ok()) {
      ASSIGN_OR_RETURN(elements.emplace_back(), Element(i));
      continue;
    }
    if (values[i].Is<script::Semigroup>()) {
      return WrongType(Name(i), "elements, such as GeneratorsOfInverseSemigroup(S) or Elements(S)",
                       values[i]);
    }
    ASSIGN_OR_RETURN(const Values items, Items(i));
    for (size_t j = 0; j < items.size(); ++j) {
      ASSIGN_OR_RETURN(elements.emplace_back(),
                       AsElement(items[j], absl::StrCat("entry ", j + 1, " of ", Name(i))));
    }
  }
  return elements;
}

absl::StatusOr<Window> Arguments::LimitAndOffset(size_t first) const {
  Window window;
  if (size() > first) {
    ASSIGN_OR_RETURN(window.limit, AsCount(values[first], "the limit"));
  }
  if (size() > first + 1) {
    ASSIGN_OR_RETURN(window.offset, AsCount(values[first + 1], "the offset"));
  }
  return window;
}

}  // namespace invcong::script
