// Lattices of congruences, and properties.

#include <vector>

#include "client/cli/script/functions.h"

namespace invcong {
namespace {

template <bool kMinimal, bool kWithCovers>
absl::StatusOr<Value> Congruences(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const v1::SemigroupInfo semigroup, arguments.Semigroup(0));
  return arguments.AsHandle(CongruencesOf(semigroup, kMinimal, kWithCovers));
}

template <v1::Property kProperty>
absl::StatusOr<Value> Test(const Arguments& arguments) {
  v1::TestPropertyRequest request;
  request.set_property(kProperty);
  if constexpr (kProperty == v1::PROPERTY_REES) {
    ASSIGN_OR_RETURN(const v1::CongruenceInfo rho, arguments.Congruence(0));
    request.set_subject(rho.id());
  } else {
    ASSIGN_OR_RETURN(const v1::SemigroupInfo semigroup, arguments.Semigroup(0));
    request.set_subject(semigroup.id());
  }
  ASSIGN_OR_RETURN(const auto response,
                   arguments.context.connection.Call<v1::TestPropertyResponse>(request));
  return Truth{response.holds()};
}

}  // namespace

std::vector<Function> PropertyFunctions() {
  return {
      {kCongruences, "S", 1, 1, "All congruences, by falling number of classes.",
       "Length(CongruencesOfSemigroup(S));", Congruences<false, false>},
      {"MinimalCongruencesOfSemigroup", "S", 1, 1, "The congruences that cover the trivial one.",
       "MinimalCongruencesOfSemigroup(S);", Congruences<true, false>},
      {kLattice, "S", 1, 1,
       "All congruences as a table, with the positions of those that cover each.",
       "LatticeOfCongruences(S);", Congruences<false, true>},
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

}  // namespace invcong
