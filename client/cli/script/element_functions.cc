// Functions that make elements. Those for one kind are with that kind.

#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/files/generator_file.h"
#include "client/cli/script/arguments.h"
#include "client/cli/script/derived.h"
#include "client/cli/script/kinds/kind.h"
#include "client/cli/script/operators.h"
#include "client/cli/script/subjects.h"
#include "common/text.h"

namespace invcong::script {
namespace {

absl::StatusOr<Value> ElementOf(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
  return ElementIn(arguments.context, semigroup, arguments[1], Arguments::Name(1));
}

absl::StatusOr<Value> ReadGenerators(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const std::string path, arguments.Path(0));
  ASSIGN_OR_RETURN(const std::string bytes, arguments.context.host().ReadFile(path));
  const auto entries = ParseGeneratorFile(bytes);
  if (!entries.ok()) return Prefixed(Quoted(path), entries.status());
  Values lists;
  for (const std::vector<Literal>& entry : *entries) {
    Values elements;
    for (const Literal& x : entry) elements.emplace_back(Member{x});
    ASSIGN_OR_RETURN(lists.emplace_back(), MakeList(std::move(elements)));
  }
  ASSIGN_OR_RETURN(Value all, MakeList(std::move(lists)));
  return arguments.size() == 1 ? all : Index(arguments.context, all, arguments[1]);
}

}  // namespace

absl::StatusOr<Value> TakeFrom(Context& context, const Semigroup& semigroup, const Literal& x) {
  return ElementIn(context, semigroup, Member{x}, "the element");
}

std::vector<Function> ElementFunctions() {
  std::vector<Function> functions = FunctionsOfAllKinds();
  functions.push_back({"ElementOf", "S, x", 2, 2,
                       "x as an element of S, which gives a transformation, a matrix or a row of a "
                       "table its inverse.",
                       "ElementOf(S, x)^-1;", ElementOf});
  functions.push_back(
      {"ReadGenerators", "file [, n]", 1, 2,
       "The lists of elements in a file that GAP's WriteGenerators wrote, or the n-th of them.",
       "ReadGenerators(\"generators.txt\", 1);", ReadGenerators});
  return functions;
}

}  // namespace invcong::script
