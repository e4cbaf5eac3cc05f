// Lattices of congruences, and properties.

#include <vector>

#include "client/cli/script/functions/arguments.h"
#include "client/cli/script/functions/function.h"
#include "client/cli/script/functions/subjects.h"
#include "client/cli/script/sets/tables.h"
#include "common/status_macros.h"

namespace invcong::script {
namespace {

template <Congruences::Sort kSort>
absl::StatusOr<Value> ListCongruences(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
  return MakeHandle<Congruences>(semigroup, kSort);
}

template <Congruences::Sort kSort>
Function Lister(const char* help, const char* example) {
  return {Congruences::FunctionOf(kSort), "S", 1, 1, help, example, ListCongruences<kSort>,
          ListCongruences<kSort>};
}

template <v1::Property kProperty>
absl::StatusOr<Value> Test(const Arguments& arguments) {
  v1::TestPropertyRequest request;
  request.set_property(kProperty);
  if constexpr (kProperty == v1::PROPERTY_REES) {
    ASSIGN_OR_RETURN(const Congruence rho, arguments.Congruence(0));
    request.set_subject(rho.id());
  } else {
    ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
    request.set_subject(semigroup.id());
  }
  ASSIGN_OR_RETURN(const auto response, arguments.context.server().Call(request));
  return Truth{response.holds()};
}

}  // namespace

std::vector<Function> PropertyFunctions() {
  return {
      Lister<Congruences::Sort::kAll>("All congruences, by falling number of classes.",
                                      "Length(CongruencesOfSemigroup(S));"),
      Lister<Congruences::Sort::kMinimal>("The congruences that cover the trivial one.",
                                          "MinimalCongruencesOfSemigroup(S);"),
      Lister<Congruences::Sort::kPrincipal>(
          "The congruences that one pair of different elements generates.",
          "Length(PrincipalCongruencesOfSemigroup(S));"),
      Lister<Congruences::Sort::kLattice>(
          "All congruences as a table, with the positions of those that cover each.",
          "LatticeOfCongruences(S);"),
      {"IsEUnitaryInverseSemigroup", "S", 1, 1, "Whether only idempotents lie above idempotents.",
       "IsEUnitaryInverseSemigroup(S);", Test<v1::PROPERTY_E_UNITARY>},
      {"IsCliffordSemigroup", "S", 1, 1, "Whether S is a union of groups.",
       "IsCliffordSemigroup(S);", Test<v1::PROPERTY_CLIFFORD>},
      {"IsFundamental", "S", 1, 1, "Whether only the trivial congruence separates the idempotents.",
       "IsFundamental(S);", Test<v1::PROPERTY_FUNDAMENTAL>},
      {"IsCongruenceFreeSemigroup", "S", 1, 1,
       "Whether S has only the trivial and the universal congruence.",
       "IsCongruenceFreeSemigroup(S);", Test<v1::PROPERTY_CONGRUENCE_FREE>},
      {"IsReesCongruence", "rho", 1, 1,
       "Whether one class is an ideal and the others are single elements.",
       "IsReesCongruence(rho);", Test<v1::PROPERTY_REES>},
  };
}

}  // namespace invcong::script
