// What the functions and operators of the script language work with. It serves one thread.

#ifndef CLIENT_CLI_SCRIPT_SETS_CONTEXT_H_
#define CLIENT_CLI_SCRIPT_SETS_CONTEXT_H_

#include <cstddef>
#include <functional>
#include <set>
#include <string>
#include <utility>
#include <variant>

#include "absl/status/statusor.h"
#include "client/cli/script/sets/catalogue.h"
#include "client/cli/script/sets/host.h"
#include "client/cli/script/sets/output.h"
#include "client/cli/script/sets/server.h"
#include "client/cli/script/values/differences.h"
#include "client/cli/script/values/value.h"
#include "common/status_macros.h"

namespace invcong::script {

// A semigroup or a congruence that the server has yet to make.
struct Definition {
  std::variant<v1::SemigroupDefinition, v1::CongruenceDefinition> message;
  Origin origin{};
};

class Context {
 public:
  // `locate` puts the place in the script before a warning.
  using Locate = std::function<std::string(const std::string&)>;
  Context(Server& server, Host& host, bool json, Locate locate = nullptr);

  Server& server() { return server_; }
  Host& host() { return host_; }
  Output& output() { return output_; }
  Catalogue& catalogue() { return catalogue_; }

  // Warns that GAP reads a statement otherwise. Each warning is given only once in a run.
  void Warn(Difference difference);

  // Gives the semigroup or the congruence.
  absl::StatusOr<Value> Define(Definition definition);

  // The same where it is known which of the two it is.
  template <typename T>
  absl::StatusOr<T> DefineAs(Definition definition) {
    ASSIGN_OR_RETURN(Value value, Define(std::move(definition)));
    return std::get<T>(std::move(value));
  }

  // The value for an id that the session has.
  absl::StatusOr<Semigroup> SemigroupWithId(const std::string& id, Origin origin = {});
  absl::StatusOr<Congruence> CongruenceWithId(const std::string& id, bool gap_cycles = false);

  // Starts a job that will bind `name`, and gives the job's id.
  absl::StatusOr<std::string> Detach(Definition definition, const std::string& name);

  // Whether a multiplication table with this row was made here, or is in the session.
  absl::StatusOr<bool> HasTableRow(size_t row);

 private:
  Server& server_;
  Host& host_;
  Output output_;
  Catalogue catalogue_;
  Locate locate_;
  std::set<Difference> warned_;
  size_t most_rows_ = 0;
};

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_SETS_CONTEXT_H_
