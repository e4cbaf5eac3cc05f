// The variables of a script. Those of a lasting session live on the server and are looked up each
// time, since someone else may have rebound them. Those of a temporary one stay in this process.

#ifndef CLIENT_CLI_SCRIPT_VARIABLES_H_
#define CLIENT_CLI_SCRIPT_VARIABLES_H_

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/script/context.h"
#include "client/cli/script/value.h"

namespace invcong::script {

class Variables {
 public:
  Variables(Context& context, bool lasting) : context_(context), lasting_(lasting) {}

  absl::StatusOr<std::optional<Value>> Get(const std::string& name);

  // Without a value, removes the name.
  absl::Status Set(const std::string& name, const std::optional<Value>& value);

  // For completion and suggestions, so an error just gives none.
  std::vector<std::string> Names();

 private:
  Context& context_;
  bool lasting_;
  std::map<std::string, Value> local_;
};

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_VARIABLES_H_
