#ifndef CLIENT_CLI_SCRIPT_CONTEXT_H_
#define CLIENT_CLI_SCRIPT_CONTEXT_H_

#include <functional>
#include <string>

#include "absl/status/statusor.h"
#include "client/cli/connection.h"
#include "client/cli/script/value.h"
#include "client/cli/terminal.h"

namespace invcong {

// What functions of the script language work with.
struct Context {
  // Gives the semigroup or the congruence. With `detach_as` set, it starts a job that will bind
  // that name, and gives the job's id instead.
  absl::StatusOr<Value> Define(v1::SemigroupDefinition definition);
  absl::StatusOr<Value> Define(v1::CongruenceDefinition definition);

  Connection& connection;
  Output& output;
  std::function<void(const std::string&)> warn;
  std::string detach_as{};
};

}  // namespace invcong

#endif  // CLIENT_CLI_SCRIPT_CONTEXT_H_
