// One row of the table of functions.

#ifndef CLIENT_CLI_SCRIPT_FUNCTION_H_
#define CLIENT_CLI_SCRIPT_FUNCTION_H_

#include <cstddef>
#include <cstdint>
#include <variant>

#include "absl/status/statusor.h"
#include "client/cli/script/context.h"
#include "client/cli/script/value.h"

namespace invcong::script {

struct Arguments;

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
  // If a session stores its result as a call: makes the value again from those arguments. Others
  // may have written them, so it must not touch the Host. No other stored call is ever run.
  Compute restore = nullptr;
  // Whether it only reads through its first argument and keeps no hold of it. A range that is
  // written there is then not made into a list.
  bool streams = false;
};

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_FUNCTION_H_
