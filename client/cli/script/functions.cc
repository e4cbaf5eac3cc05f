#include "client/cli/script/functions.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "client/cli/script/arguments.h"
#include "client/cli/script/subjects.h"
#include "common/syntax/parser.h"
#include "common/text.h"

namespace invcong::script {
namespace {

constexpr size_t kHelpWidth = 80;

using Alias = std::pair<const char*, const char*>;
constexpr std::array kAliases = {Alias{"CongruenceClassOfElement", Class::kFunction},
                                 Alias{"CongruenceClasses", "EquivalenceClasses"},
                                 Alias{"GeneratorsOfGroup", "Generators"},
                                 Alias{"GreensDClassOfElement", "DClass"},
                                 Alias{"GreensDClasses", "DClasses"},
                                 Alias{"GreensHClassOfElement", "HClass"},
                                 Alias{"GreensHClasses", "HClasses"},
                                 Alias{"GreensLClassOfElement", "LClass"},
                                 Alias{"GreensLClasses", "LClasses"},
                                 Alias{"GreensRClassOfElement", "RClass"},
                                 Alias{"GreensRClasses", "RClasses"},
                                 Alias{"GreensJRelation", "GreensDRelation"},
                                 Alias{"ImageElm", "Image"},
                                 Alias{"Length", "Size"},
                                 Alias{"NrCongruenceClasses", "NrEquivalenceClasses"},
                                 Alias{"PartialPermNC", "PartialPerm"},
                                 Alias{"PreImage", "PreImages"},
                                 Alias{"PreImagesElm", "PreImages"},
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

struct Subject {
  const char* title;
  std::vector<Function> functions;
};

const std::vector<Subject>& Subjects() {
  static const auto* const subjects =
      new std::vector<Subject>{{"Elements", ElementFunctions()},
                               {"Parts of elements", ElementPartFunctions()},
                               {"Semigroups", SemigroupFunctions()},
                               {"Semigroups from semigroups", DerivedFunctions()},
                               {"Green's relations", GreensFunctions()},
                               {"Families", FamilyFunctions()},
                               {"Sets and lists", CollectionFunctions()},
                               {"Sweeps", SweepFunctions()},
                               {"Integers", IntegerFunctions()},
                               {"Congruences", CongruenceFunctions()},
                               {"Lattices and properties", PropertyFunctions()},
                               {"Pictures", PictureFunctions()}};
  return *subjects;
}

bool IsOfGapCycles(const Value& value) {
  if (const auto* semigroup = value.As<Semigroup>()) return semigroup->origin.gap_cycles;
  if (const auto* ideal = value.As<Ideal>()) return ideal->gap_cycles();
  return value.Is<Congruence>() && std::get<Congruence>(value).gap_cycles;
}

std::string Overview() {
  std::string text =
      "End a statement with ; to print its value, or with ;; not to. ?Name explains a\nfunction, "
      "and quit leaves. To sweep, there are x -> ..., for ... in ... do ... od,\n"
      "if ... then ... elif ... else ... fi, and last, the value of the last statement.\n";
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

const Function* FindFunction(absl::string_view name) {
  static const auto* const by_name = [] {
    auto* all = new absl::flat_hash_map<absl::string_view, const Function*>;
    for (const Subject& subject : Subjects()) {
      for (const Function& function : subject.functions) all->emplace(function.name, &function);
    }
    for (const auto& [alias, meaning] : kAliases) all->emplace(alias, all->at(meaning));
    return all;
  }();
  const auto found = by_name->find(name);
  return found == by_name->end() ? nullptr : found->second;
}

std::vector<std::string> FunctionNames() {
  std::vector<std::string> names;
  for (const Subject& subject : Subjects()) {
    for (const Function& function : subject.functions) names.emplace_back(function.name);
  }
  for (const auto& [alias, meaning] : kAliases) names.emplace_back(alias);
  return names;
}

absl::Status CheckArity(const Function& function, size_t count) {
  if (count >= function.least && count <= function.most) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrCat("it takes (", function.parameters,
                                                 "), but was given ", count,
                                                 count == 1 ? " argument" : " arguments"));
}

absl::StatusOr<Value> CallFunction(Context& context, const Function& function, Values values) {
  const auto* compute = std::get_if<Function::Compute>(&function.run);
  if (compute == nullptr) {
    ASSIGN_OR_RETURN(Definition definition, DefinitionOf(context, function, std::move(values)));
    return context.Define(std::move(definition));
  }
  RETURN_IF_ERROR(CheckArity(function, values.size()));
  ASSIGN_OR_RETURN(Value result, (*compute)({context, function.name, std::move(values)}));
  RETURN_IF_ERROR(CheckExtent(result));
  return result;
}

absl::StatusOr<Definition> DefinitionOf(Context& context, const Function& function, Values values) {
  RETURN_IF_ERROR(CheckArity(function, values.size()));
  const Arguments arguments = {context, function.name, std::move(values)};
  ASSIGN_OR_RETURN(Definition definition, std::get<Function::Define>(function.run)(arguments));
  // A congruence is on the semigroup of the first argument.
  if (std::holds_alternative<v1::CongruenceDefinition>(definition.message)) {
    definition.origin.gap_cycles = IsOfGapCycles(arguments[0]);
    if (const auto* semigroup = arguments[0].As<Semigroup>())
      definition.semigroup = semigroup->info;
  }
  return definition;
}

absl::Status InUsersTerms(const absl::Status& status) {
  const absl::string_view message = status.message();
  const size_t end = message.find(": ");
  const absl::string_view field = message.substr(0, end);
  if (end == absl::string_view::npos || absl::StrContains(field, ' ') ||
      (field.find_first_of("[.") == absl::string_view::npos && field != "second" &&
       field != "degree")) {
    return status;
  }
  size_t index = 0;
  const absl::string_view inside = field.substr(field.find('[') + 1);
  std::string words;
  if (absl::SimpleAtoi(inside.substr(0, inside.find(']')), &index)) {
    if (absl::StartsWith(field, "pairs")) {
      words = absl::StrCat("the ", field.back() == 'a' ? "first" : "second", " element of pair ",
                           index + 1, ": ");
    } else if (absl::StartsWith(field, "trace_classes")) {
      words = absl::StrCat("block ", index + 1, ": ");
    } else if (absl::StartsWith(field, "generators") || absl::StartsWith(field, "rees")) {
      words = absl::StrCat("generator ", index + 1, ": ");
    }
  } else if (field[0] == '\'') {
    return status;  // The name of a file.
  }
  return {status.code(), absl::StrCat(words, message.substr(end + 2))};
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
  return absl::NotFoundError(absl::StrCat(
      "there is no function ", Quoted(name),
      suggestion.empty() ? absl::StrCat(": only part of GAP is here (? lists it); ", kForMore)
                         : suggestion));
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

}  // namespace invcong::script
