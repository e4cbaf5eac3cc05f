// The functions of the script language, in one table that drives evaluation, help and completion.

#ifndef CLIENT_CLI_SCRIPT_FUNCTIONS_H_
#define CLIENT_CLI_SCRIPT_FUNCTIONS_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/script/collection.h"
#include "client/cli/script/context.h"
#include "client/cli/script/value.h"

namespace invcong {

// The arguments of one call. Positions count from 0, but errors name them from 1.
struct Arguments {
  static std::string Name(size_t i) { return "argument " + std::to_string(i + 1); }

  size_t size() const { return values.size(); }
  const Value& operator[](size_t i) const { return values[i]; }

  absl::StatusOr<v1::SemigroupInfo> Semigroup(size_t i) const;
  absl::StatusOr<v1::CongruenceInfo> Congruence(size_t i) const;
  absl::StatusOr<std::string> String(size_t i) const;
  absl::StatusOr<Member> Element(size_t i) const { return AsElement(values[i], Name(i)); }
  absl::StatusOr<BigInt> Count(size_t i) const { return AsCount(values[i], Name(i)); }
  absl::StatusOr<CollectionPtr> Members(size_t i) const { return AsCollection(values[i], Name(i)); }

  // The arguments from `first` on: elements, or lists or sets of them.
  absl::StatusOr<std::vector<Member>> Elements(size_t first) const;

  // A limit at `first` and an offset after it, as far as they are given.
  absl::StatusOr<Window> LimitAndOffset(size_t first) const;

  // A handle that stands for this call.
  Value AsHandle(CollectionPtr collection) const {
    return MakeHandle(function, values, std::move(collection));
  }

  Context& context;
  std::string function;
  Values values;
};

inline constexpr size_t kAny = SIZE_MAX;

struct Function {
  const char* name;
  const char* parameters;
  size_t least;  // Numbers of arguments.
  size_t most;
  const char* help;
  // It may use S, rho and x of the paper's example.
  const char* example;
  absl::StatusOr<Value> (*run)(const Arguments&);
  // Whether all it does is one Context::Define, which can then be detached.
  bool defines = false;
};

struct Subject {
  const char* title;
  std::vector<Function> functions;
};

const std::vector<Subject>& Subjects();

// Also by the other names that GAP has for it. Null if there is none.
const Function* FindFunction(absl::string_view name);
std::vector<std::string> FunctionNames();

// For a call that is stored in a session. Others may have written that, so functions that touch
// this machine's files are refused.
absl::StatusOr<const Function*> FindStoredFunction(absl::string_view name);

absl::StatusOr<Value> CallFunction(Context& context, const Function& function, Values values);

// "; did you mean ...?" if one of `names` is close to `name`, and otherwise nothing.
std::string Suggestion(absl::string_view name, const std::vector<std::string>& names);
absl::Status NoSuchFunction(absl::string_view name);

// For an empty name, the list of all functions.
absl::StatusOr<std::string> Help(absl::string_view name);

// The parts of the table.
std::vector<Function> ElementFunctions();
std::vector<Function> SemigroupFunctions();
std::vector<Function> CollectionFunctions();
std::vector<Function> CongruenceFunctions();
std::vector<Function> PropertyFunctions();
std::vector<Function> PictureFunctions();

}  // namespace invcong

#endif  // CLIENT_CLI_SCRIPT_FUNCTIONS_H_
