// How the semigroups that a run has met were defined. Definitions never change, so what is learnt
// of one holds for the whole run. Those that the run did not make are read from the session.

#ifndef CLIENT_CLI_SCRIPT_LINEAGE_H_
#define CLIENT_CLI_SCRIPT_LINEAGE_H_

#include <map>
#include <string>

#include "absl/status/statusor.h"
#include "client/cli/script/server.h"
#include "proto/constructions.h"

namespace invcong::script {

class Lineage {
 public:
  struct Record {
    // Empty unless it is made from another semigroup, and has the elements of that.
    v1::SemigroupDefinition construction;
    // What it was generated as, if it has generators of its own.
    v1::Value::Maker maker = v1::Value::MAKER_UNSPECIFIED;
  };

  // The semigroup in which the elements of a subsemigroup multiply.
  struct Home {
    std::string id;
    std::string divisor{};  // The id of the congruence, if it is a quotient.
  };

  explicit Lineage(Server& server) : server_(server) {}

  static Record Summarise(const v1::SemigroupDefinition& definition);
  void Note(const v1::SemigroupInfo& info, Record&& record);

  // Computes nothing. The record lasts as long as this.
  absl::StatusOr<const Record*> RecordOf(const std::string& id);

  // The nearest of its ancestors, itself included, that is a quotient or has no parent.
  absl::StatusOr<Home> HomeOf(std::string id);

  // Whether its home is a quotient. This does not read the session.
  absl::StatusOr<bool> HasClasses(const std::string& id);

 private:
  Server& server_;
  // These are by id.
  std::map<std::string, Record> records_;
  std::map<std::string, bool> has_classes_;
  std::map<std::string, std::string> bases_;  // The semigroup of a congruence that has a kernel.
};

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_LINEAGE_H_
