#include "client/cli/script/functions/arguments.h"

#include <string>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "client/cli/script/sets/derived.h"
#include "client/cli/script/sets/quotients.h"
#include "common/status_macros.h"
#include "common/text.h"

namespace invcong::script {

absl::StatusOr<Semigroup> Arguments::Semigroup(size_t i) const {
  return AsSemigroup(context, values[i], Name(i));
}

absl::StatusOr<Congruence> Arguments::Congruence(size_t i) const {
  return AsCongruence(context, values[i], Name(i));
}

absl::StatusOr<const NaturalMap*> Arguments::NaturalMap(size_t i) const {
  if (const auto* map = values[i].As<script::NaturalMap>()) return map;
  return WrongType(Name(i), "a QuotientSemigroupHomomorphism", values[i]);
}

absl::StatusOr<std::string> Arguments::String(size_t i) const {
  if (const auto* text = values[i].As<std::string>()) return *text;
  return WrongType(Name(i), "a string", values[i]);
}

absl::StatusOr<std::string> Arguments::Path(size_t i) const {
  ASSIGN_OR_RETURN(std::string path, String(i));
  if (!absl::StrContains(path, '\0')) return path;
  return absl::InvalidArgumentError(absl::StrCat(Quoted(path), " is not the name of a file"));
}

absl::StatusOr<Member> Arguments::ElementOf(const std::string& semigroup, size_t i) const {
  return AsElementOf(context, semigroup, values[i], Name(i));
}

absl::StatusOr<std::vector<Member>> Arguments::Elements(size_t first,
                                                        const std::string& semigroup) const {
  std::vector<Member> elements;
  for (size_t i = first; i < size(); ++i) {
    if (LooksLikeElement(values[i]) || !Members(i).ok()) {
      ASSIGN_OR_RETURN(elements.emplace_back(), Element(i));
      continue;
    }
    if (const Class* one = semigroup.empty() ? nullptr : AsCongruenceClass(values[i])) {
      ASSIGN_OR_RETURN(const bool is_element,
                       context.catalogue().LiesInQuotient(semigroup, one->congruence().id()));
      if (is_element) {
        ASSIGN_OR_RETURN(elements.emplace_back(), ElementOf(semigroup, i));
        continue;
      }
    }
    if (values[i].Is<script::Semigroup>()) {
      return WrongType(Name(i), "elements, such as GeneratorsOfInverseSemigroup(S) or Elements(S)",
                       values[i]);
    }
    ASSIGN_OR_RETURN(const Values items, Items(i));
    for (size_t j = 0; j < items.size(); ++j) {
      const std::string what = absl::StrCat("entry ", j + 1, " of ", Name(i));
      ASSIGN_OR_RETURN(elements.emplace_back(),
                       semigroup.empty() ? AsElement(items[j], what)
                                         : AsElementOf(context, semigroup, items[j], what));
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
