// One row of the table of functions.

#ifndef CLIENT_CLI_SCRIPT_FUNCTIONS_FUNCTION_H_
#define CLIENT_CLI_SCRIPT_FUNCTIONS_FUNCTION_H_

#include <cstddef>
#include <cstdint>
#include <variant>

#include "absl/status/statusor.h"
#include "client/cli/script/functions/arguments.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

inline constexpr size_t kAny = SIZE_MAX;

struct Function {
  using Compute = absl::StatusOr<Value> (*)(const Arguments&);
  // For a function that makes a semigroup or a congruence, which can then be left to a job.
  using Define = absl::StatusOr<Definition> (*)(const Arguments&);

  const char* name;
  const char* parameters;
  size_t least;  // Numbers of arguments.
  size_t most;
  const char* help;
  // It may use S, rho and x of the paper's example.
  const char* example;
  std::variant<Compute, Define> run;
  // Set if a session stores the result as a call of this function. It makes the value again from
  // the stored arguments. Another user may have written those, so it must not touch the Host. A
  // stored call of a function that lacks this is never run.
  Compute restore = nullptr;
  // Whether it only reads through its first argument and keeps no hold of it. A range that is
  // written there is then not made into a list.
  bool streams = false;
};

// A call `outer(inner(...))` that has an answer even where `inner` alone would be refused. If it is
// written in one piece, `run` takes the place of both functions, with the arguments of `inner`.
struct NestedCall {
  const char* outer;
  const char* inner;
  Function::Compute run;
};

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_FUNCTIONS_FUNCTION_H_
