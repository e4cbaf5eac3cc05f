// What the functions and operators of the script language work with. It serves one thread.

#ifndef CLIENT_CLI_SCRIPT_CONTEXT_H_
#define CLIENT_CLI_SCRIPT_CONTEXT_H_

#include <cstddef>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <variant>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "client/cli/script/differences.h"
#include "client/cli/script/host.h"
#include "client/cli/script/lineage.h"
#include "client/cli/script/output.h"
#include "client/cli/script/server.h"
#include "client/cli/script/value.h"

namespace invcong::script {

// A semigroup or a congruence that the server has yet to make.
struct Definition {
  std::variant<v1::SemigroupDefinition, v1::CongruenceDefinition> message;
  Origin origin{};
  std::optional<v1::SemigroupInfo> semigroup{};  // That of a congruence, if it is at hand.
};

class Context {
 public:
  // `locate` puts the place in the script before a warning.
  using Locate = std::function<std::string(const std::string&)>;
  Context(Server& server, Host& host, bool json, Locate locate = nullptr);

  Server& server() { return server_; }
  Host& host() { return host_; }
  Output& output() { return output_; }
  Lineage& lineage() { return lineage_; }

  // Says so, the first time.
  void Warn(Difference difference);

  // Gives the semigroup or the congruence.
  absl::StatusOr<Value> Define(Definition definition);

  // Starts a job that will bind `name`, and gives the job's id.
  absl::StatusOr<std::string> Detach(Definition definition, const std::string& name);

  // Whether the definition of a semigroup that some name of the session depends on is `wanted`.
  // Nothing is computed.
  absl::StatusOr<bool> HasStored(
      absl::FunctionRef<bool(const std::string& id, const v1::SemigroupDefinition&)> wanted);

  // Whether a multiplication table with this row was made here, or is in the session.
  absl::StatusOr<bool> HasTableRow(size_t row);

 private:
  Server& server_;
  Host& host_;
  Output output_;
  Lineage lineage_;
  Locate locate_;
  std::set<Difference> warned_;
  size_t most_rows_ = 0;
};

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_CONTEXT_H_
