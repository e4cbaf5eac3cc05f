#include "client/cli/script/interpreter/detach.h"

#include <utility>
#include <variant>
#include <vector>

#include "client/cli/script/functions/arguments.h"
#include "client/cli/script/functions/derived_functions.h"
#include "client/cli/script/functions/table.h"
#include "client/cli/script/sets/derived.h"
#include "client/cli/script/sets/natural_map.h"
#include "client/cli/script/sets/sets.h"
#include "common/status_macros.h"

namespace invcong::script {
namespace {

absl::StatusOr<Definition> DefineHandle(const Arguments& arguments) {
  const Function& function = *FindFunction(arguments.function);
  ASSIGN_OR_RETURN(const Value handle, std::get<Function::Compute>(function.run)(arguments));
  if (handle.Is<Semigroup>()) return absl::InvalidArgumentError("it is a semigroup already");
  return DefinitionOfHandle(handle, "the result");
}

absl::StatusOr<Definition> DefineArgument(const Arguments& arguments) {
  if (arguments[0].Is<Semigroup>()) return absl::InvalidArgumentError("it is a semigroup already");
  return DefinitionOfHandle(arguments[0], Arguments::Name(0));
}

template <auto kCarry>
absl::StatusOr<Definition> DefineCarried(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const NaturalMap* map, arguments.NaturalMap(0));
  ASSIGN_OR_RETURN(const Congruence sigma, arguments.Congruence(1));
  return (map->*kCarry)(arguments.context, sigma);
}

}  // namespace

const Function* FindFunctionToDetach(absl::string_view name) {
  static const auto* const replacements = new std::vector<Function>([] {
    const std::vector<std::pair<const char*, Function::Define>> definers = {
        {Quotient::kFunction, DefineHandle},
        {"ReesFactorSemigroup", DefineHandle},
        {Kernel::kFunction, DefineHandle},
        {Ideal::kFunction, DefineHandle},
        {"HClass", DefineHandle},
        {"GroupHClass", DefineHandle},
        {"GroupOfUnits", DefineGroupOfUnits},
        {"AsSemigroup", DefineArgument},
        {"Image", DefineCarried<&NaturalMap::Forward>},
        {"PreImages", DefineCarried<&NaturalMap::Back>}};
    std::vector<Function> functions;
    for (const auto& [replaced, define] : definers) {
      Function& function = functions.emplace_back(*FindFunction(replaced));
      function.run = define;
      if (define == DefineCarried<&NaturalMap::Forward>) function.least = 2;
    }
    return functions;
  }());
  const Function* function = FindFunction(name);
  for (const Function& replacement : *replacements) {
    if (function != nullptr && replacement.name == function->name) return &replacement;
  }
  return function;
}

}  // namespace invcong::script
