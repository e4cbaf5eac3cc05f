// What the server has said about the semigroups and congruences that a run has met. Definitions
// never change, so each question is asked at most once in a run. It serves one thread.

#ifndef CLIENT_CLI_SCRIPT_SETS_CATALOGUE_H_
#define CLIENT_CLI_SCRIPT_SETS_CATALOGUE_H_

#include <map>
#include <string>
#include <utility>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "client/cli/script/sets/server.h"

namespace invcong::script {

class Catalogue {
 public:
  // How a semigroup was defined.
  struct Record {
    // Empty unless it is made from another semigroup, and has the elements of that.
    v1::SemigroupDefinition construction;
    // What it was generated as, if it has generators of its own.
    v1::Value::Maker maker = v1::Value::MAKER_UNSPECIFIED;
  };

  // The semigroup within which the elements of another have their meaning: see SemigroupInfo.home.
  struct Home {
    bool is_quotient() const { return !congruence.empty(); }

    std::string id;          // Empty if the elements speak for themselves.
    std::string congruence;  // Its id, if the home is a quotient.
  };

  explicit Catalogue(Server& server) : server_(server) {}

  static Record Summarise(const v1::SemigroupDefinition& definition);

  // Keeps what came with an answer, which saves a call later.
  void Note(const v1::SemigroupInfo& info);
  void Note(const std::string& semigroup, Record&& record);

  // The arguments below are ids. What a pointer leads to lasts as long as the catalogue.

  // For a semigroup that the run did not define, this reads the session. It computes nothing.
  absl::StatusOr<const Record*> RecordOf(const std::string& semigroup);

  absl::StatusOr<const Home*> HomeOf(const std::string& semigroup);

  // Whether an element of one semigroup means the same in the other.
  absl::StatusOr<bool> HaveOneHome(const std::string& first, const std::string& second);

  // Whether the home of the second is a quotient of that of the first, or a quotient of such a one.
  absl::StatusOr<bool> MapsTo(const std::string& first, const std::string& second);

  // Whether two are equal as sets, however they were defined.
  absl::StatusOr<bool> AreEqualSemigroups(const std::string& first, const std::string& second);
  absl::StatusOr<bool> AreEqualCongruences(const std::string& first, const std::string& second);

  // Whether the semigroup lies in the quotient by this congruence, or by one that equals it.
  absl::StatusOr<bool> LiesInQuotient(const std::string& semigroup, const std::string& congruence);

 private:
  using Answers = std::map<std::pair<std::string, std::string>, bool>;

  // Calls `ask`, unless the two are one id or `answers` has the pair.
  static absl::StatusOr<bool> Recall(Answers& answers, const std::string& first,
                                     const std::string& second,
                                     absl::FunctionRef<absl::StatusOr<bool>()> ask);

  Server& server_;
  std::map<std::string, Record> records_;
  std::map<std::string, Home> homes_;
  Answers one_home_;
  Answers maps_to_;
  Answers equal_;
};

// These ask the server, which decides from the structure of the sets and stores nothing.
absl::StatusOr<bool> AreEqualSets(Server& server, v1::AnySet first, v1::AnySet second);
absl::StatusOr<bool> IsSubsetOf(Server& server, v1::AnySet part, v1::AnySet whole);

// All elements of a semigroup, and all pairs of a congruence.
v1::AnySet SetOfSemigroup(const std::string& id);
v1::AnySet SetOfCongruence(const std::string& id);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_SETS_CATALOGUE_H_
