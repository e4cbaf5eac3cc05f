#include "client/cli/script/functions.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "client/cli/script/operators.h"
#include "common/text.h"

namespace invcong {
namespace {

constexpr size_t kHelpWidth = 80;

using Alias = std::pair<const char*, const char*>;
constexpr std::array kAliases = {
    Alias{"AsList", "Elements"},
    Alias{"CongruenceClassOfElement", kClass},
    Alias{"CongruenceClasses", "EquivalenceClasses"},
    Alias{"GeneratorsOfGroup", "Generators"},
    Alias{"GeneratorsOfInverseMonoid", "Generators"},
    Alias{"GeneratorsOfInverseSemigroup", "Generators"},
    Alias{"Length", "Size"},
    Alias{"NrCongruenceClasses", "NrEquivalenceClasses"},
    Alias{"PartialPermNC", "PartialPerm"},
    Alias{"SemigroupCongruenceByGeneratingPairs", "SemigroupCongruence"},
    Alias{"SymmetricInverseSemigroup", "SymmetricInverseMonoid"}};

size_t EditDistance(absl::string_view a, absl::string_view b) {
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : a) {
    size_t diagonal = row[0]++;
    for (size_t j = 1; j <= b.size(); ++j) {
      const size_t change = absl::ascii_tolower(c) == absl::ascii_tolower(b[j - 1]) ? 0 : 1;
      diagonal = std::exchange(row[j], std::min({row[j] + 1, row[j - 1] + 1, diagonal + change}));
    }
  }
  return row.back();
}

template <typename T>
absl::StatusOr<T> Get(const Arguments& arguments, size_t i, const char* wanted) {
  if (const T* found = arguments[i].As<T>()) return *found;
  return WrongType(Arguments::Name(i), wanted, arguments[i]);
}

std::string Overview() {
  std::string text =
      "End a statement with ; to print its value, or with ;; not to. ?Name explains a\nfunction, "
      "and quit leaves.\n";
  for (const Subject& subject : Subjects()) {
    absl::StrAppend(&text, "\n", subject.title, "\n ");
    for (const Function& function : subject.functions) {
      const std::string name = function.name;
      if (text.size() - text.rfind('\n') + name.size() >= kHelpWidth) text += "\n ";
      absl::StrAppend(&text, " ", name);
    }
    text += "\n";
  }
  return text;
}

}  // namespace

absl::StatusOr<v1::SemigroupInfo> Arguments::Semigroup(size_t i) const {
  return Get<v1::SemigroupInfo>(*this, i, "a semigroup");
}

absl::StatusOr<v1::CongruenceInfo> Arguments::Congruence(size_t i) const {
  return Get<v1::CongruenceInfo>(*this, i, "a congruence");
}

absl::StatusOr<std::string> Arguments::String(size_t i) const {
  return Get<std::string>(*this, i, "a string");
}

absl::StatusOr<std::vector<Member>> Arguments::Elements(size_t first) const {
  std::vector<Member> elements;
  for (size_t i = first; i < size(); ++i) {
    if (LooksLikeElement(values[i]) || !Members(i).ok()) {
      ASSIGN_OR_RETURN(elements.emplace_back(), Element(i));
      continue;
    }
    // Only the server knows the identity of a monoid, so a semigroup cannot stand for its
    // generators.
    if (values[i].As<v1::SemigroupInfo>() != nullptr) {
      return WrongType(Name(i), "elements, such as Generators(S) or Elements(S)", values[i]);
    }
    ASSIGN_OR_RETURN(const Values items, Fetch(context, values[i], Name(i)));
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

const std::vector<Subject>& Subjects() {
  static const auto* const subjects =
      new std::vector<Subject>{{"Elements", ElementFunctions()},
                               {"Semigroups", SemigroupFunctions()},
                               {"Sets and lists", CollectionFunctions()},
                               {"Congruences", CongruenceFunctions()},
                               {"Lattices and properties", PropertyFunctions()},
                               {"Pictures", PictureFunctions()}};
  return *subjects;
}

const Function* FindFunction(absl::string_view name) {
  for (const auto& [alias, meaning] : kAliases) {
    if (name == alias) name = meaning;
  }
  for (const Subject& subject : Subjects()) {
    for (const Function& function : subject.functions) {
      if (name == function.name) return &function;
    }
  }
  return nullptr;
}

absl::StatusOr<const Function*> FindStoredFunction(absl::string_view name) {
  constexpr std::array kStored = {kClass,         kCongruences,
                                  kDClasses,      kField,
                                  kIdeal,         kKernel,
                                  kLattice,       kQuotient,
                                  kTrace,         kTraceClass,
                                  kWordGraph,     "ClassRepresentatives",
                                  "Elements",     "EquivalenceClasses",
                                  "FieldElement", "GeneratingPairsOfSemigroupCongruence",
                                  "Idempotents",  "MinimalCongruencesOfSemigroup"};
  if (std::find(kStored.begin(), kStored.end(), name) != kStored.end()) return FindFunction(name);
  return absl::InvalidArgumentError(
      absl::StrCat("the session holds a call of ", Quoted(name), ", which is not run from there"));
}

std::vector<std::string> FunctionNames() {
  std::vector<std::string> names;
  for (const Subject& subject : Subjects()) {
    for (const Function& function : subject.functions) names.emplace_back(function.name);
  }
  for (const auto& [alias, meaning] : kAliases) names.emplace_back(alias);
  return names;
}

absl::StatusOr<Value> CallFunction(Context& context, const Function& function, Values values) {
  if (values.size() < function.least || values.size() > function.most) {
    return absl::InvalidArgumentError(
        absl::StrCat("it takes (", function.parameters, "), but was given ", values.size(),
                     values.size() == 1 ? " argument" : " arguments"));
  }
  return function.run({context, function.name, std::move(values)});
}

std::string Suggestion(absl::string_view name, const std::vector<std::string>& names) {
  name = name.substr(0, 100);
  const auto nearest = std::min_element(
      names.begin(), names.end(),
      [&](const auto& a, const auto& b) { return EditDistance(name, a) < EditDistance(name, b); });
  const size_t allowed = name.size() < 2   ? 0
                         : name.size() < 4 ? 1
                                           : std::max<size_t>(2, name.size() / 4);
  if (nearest == names.end() || EditDistance(name, *nearest) > allowed) return "";
  return absl::StrCat("; did you mean ", *nearest, "?");
}

absl::Status NoSuchFunction(absl::string_view name) {
  const std::string suggestion = Suggestion(name, FunctionNames());
  return absl::NotFoundError(absl::StrCat("there is no function ", Quoted(name),
                                          !suggestion.empty()
                                              ? suggestion
                                              : ": only part of GAP is here (? lists it), and "
                                                "programs use the gRPC API (see docs/api.md)"));
}

absl::StatusOr<std::string> Help(absl::string_view name) {
  if (name.empty()) return Overview();
  const Function* function = FindFunction(name);
  if (function == nullptr) return NoSuchFunction(name);
  return absl::StrCat(
      name, "(", function->parameters, ")\n  ",
      name == function->name ? "" : absl::StrCat("The same as ", function->name, ". "),
      function->help, "\n  Example: ", function->example, "\n");
}

}  // namespace invcong
