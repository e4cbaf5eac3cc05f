// A server for the interpreter in the same process. It keeps one session, and by listing them
// computes with small semigroups of partial permutations, of permutations and of tables. What it
// does not have, such as D-classes and lattices, is UNIMPLEMENTED.

#ifndef TESTS_CLIENT_FAKE_SERVER_H_
#define TESTS_CLIENT_FAKE_SERVER_H_

#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/script/sets/server.h"
#include "common/literal.h"

namespace invcong::testing {

class FakeServer : public script::Server {
 public:
#define INVCONG_UNARY(Name) \
  absl::StatusOr<v1::Name##Response> Call(v1::Name##Request request) override;
#define INVCONG_STREAM(Name)                                                                   \
  absl::Status Stream(v1::Name##Request& request, script::Receive<v1::Name##Response> receive) \
      override;
  INVCONG_SCRIPT_RPCS(INVCONG_UNARY, INVCONG_STREAM)
#undef INVCONG_UNARY
#undef INVCONG_STREAM

  // As a writer who uses the API may set them.
  std::map<std::string, v1::Value>& names() { return names_; }

  // How many elements it has listed.
  size_t listed() const { return listed_; }

  // How many sets it has counted.
  size_t counted() const { return counted_; }

 private:
  struct Listed {
    // The size if it is not there.
    size_t Find(const v1::Element& message) const;

    v1::SemigroupDefinition definition;
    std::vector<Literal> elements;
    std::vector<std::vector<size_t>> products;
    v1::SemigroupInfo info;
  };

  struct Relation {
    v1::CongruenceDefinition definition;
    std::vector<size_t> leaders;  // For each element: an idempotent, if its class has one.
    v1::CongruenceInfo info;
  };

  struct Members {
    const Listed* semigroup;
    std::vector<size_t> positions;
  };

  absl::StatusOr<const Listed*> SemigroupOf(const std::string& id) const;
  absl::StatusOr<const Relation*> CongruenceOf(const std::string& id) const;
  absl::StatusOr<Members> MembersOf(const v1::ElementSet& set) const;
  // Each element or pair as text, with the id of its home.
  absl::StatusOr<std::set<std::string>> TextsOf(const v1::AnySet& set) const;
  absl::StatusOr<std::vector<size_t>> LeadersOf(const v1::CongruenceDefinition& definition) const;
  std::string IdOf(const v1::Definition& definition);

  std::map<std::string, v1::Value> names_;
  std::map<std::string, Listed> semigroups_;
  std::map<std::string, Relation> congruences_;
  std::vector<std::string> definitions_;  // Serialized. An id is a position here.
  size_t listed_ = 0;
  size_t counted_ = 0;
};

}  // namespace invcong::testing

#endif  // TESTS_CLIENT_FAKE_SERVER_H_
