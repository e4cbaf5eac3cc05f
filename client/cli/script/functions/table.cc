#include "client/cli/script/functions/table.h"

#include <array>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_cat.h"
#include "absl/types/span.h"
#include "client/cli/script/functions/arguments.h"
#include "client/cli/script/functions/messages.h"
#include "client/cli/script/functions/subjects.h"
#include "client/cli/script/sets/sets.h"
#include "client/cli/script/values/callable.h"
#include "common/status_macros.h"
#include "common/syntax/parser.h"
#include "common/text.h"

namespace invcong::script {
namespace {

constexpr size_t kHelpWidth = 80;

using Alias = std::pair<const char*, const char*>;
constexpr std::array kAliases = {Alias{"CoDegreeOfPartialPerm", "CodegreeOfPartialPerm"},
                                 Alias{"CongruenceClassOfElement", Class::kFunction},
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
                               {"Maps", MapFunctions()},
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

class NamedFunction final : public Callable {
 public:
  NamedFunction(Context& context, const Function& row)
      : Callable({}), context_(context), row_(row) {}

  absl::StatusOr<Value> Call(absl::Span<const Value> values) const override {
    absl::StatusOr<Value> result = CallFunction(context_, row_, {values.begin(), values.end()});
    if (!result.ok()) return Prefixed(row_.name, InUsersTerms(result.status()));
    return result;
  }

  const void* identity() const override { return &row_; }

 private:
  Context& context_;
  const Function& row_;
};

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

Function::Compute FindNestedCall(absl::string_view outer, absl::string_view inner) {
  static const auto* const calls = new std::vector<NestedCall>(NestedSemigroupCalls());
  for (const NestedCall& call : *calls) {
    if (call.outer == outer && call.inner == inner) return call.run;
  }
  return nullptr;
}

Value AsValue(Context& context, const Function& function) {
  return MakeHandle<NamedFunction>(context, function);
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
  }
  return definition;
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
