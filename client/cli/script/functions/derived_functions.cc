// Functions that make semigroups from semigroups.

#include "client/cli/script/functions/derived_functions.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/types/span.h"
#include "client/cli/script/functions/function.h"
#include "client/cli/script/functions/subjects.h"
#include "client/cli/script/sets/collection.h"
#include "client/cli/script/sets/derived.h"
#include "client/cli/script/sets/generators.h"
#include "client/cli/script/sets/members.h"
#include "client/cli/script/sets/sets.h"
#include "client/cli/script/values/differences.h"
#include "client/cli/script/values/elements.h"
#include "client/cli/script/values/kinds/kind.h"
#include "common/errors.h"
#include "common/status_macros.h"

namespace invcong::script {
namespace {

using Construction = v1::SemigroupDefinition;

// The most generators that the server takes. A kernel or an ideal with no more members than this
// serves as a list of generators, and a larger one as a semigroup.
constexpr size_t kMostGenerators = 100'000;

template <std::string* (Construction::*kField)()>
absl::StatusOr<Definition> PartOfSemigroup(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
  Construction definition;
  *(definition.*kField)() = semigroup.id();
  return MadeFrom(semigroup, std::move(definition));
}

absl::StatusOr<Definition> WithElements(Context& context, const Semigroup& semigroup,
                                        v1::ElementsOf* (Construction::*field)(),
                                        const std::vector<Member>& elements) {
  if (elements.empty()) return absl::InvalidArgumentError("give at least one element");
  Construction definition;
  v1::ElementsOf& list = *(definition.*field)();
  list.set_semigroup(semigroup.id());
  for (const Member& x : elements)
    RETURN_IF_ERROR(WriteElement(context, x, semigroup.id(), *list.add_elements()));
  return MadeFrom(semigroup, std::move(definition));
}

absl::StatusOr<Definition> Subsemigroup(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
  ASSIGN_OR_RETURN(const std::vector<Member> elements, arguments.Elements(1, semigroup.id()));
  return WithElements(arguments.context, semigroup, &Construction::mutable_subsemigroup, elements);
}

absl::StatusOr<bool> IsTakenAsSemigroup(Context& context, const Value& value) {
  if (!value.Is<Kernel>() && !value.Is<Ideal>()) return StandsForSemigroup(value);
  ASSIGN_OR_RETURN(const CollectionPtr members, AsCollection(value, ""));
  ASSIGN_OR_RETURN(const BigInt count, members->Count(context));
  return count > kMostGenerators;
}

absl::StatusOr<Value> GroupOfUnitsOrFail(const Arguments& arguments) {
  ASSIGN_OR_RETURN(Definition definition, DefineGroupOfUnits(arguments));
  absl::StatusOr<Value> units = arguments.context.Define(std::move(definition));
  return HasReason(units.status(), Reason::kNoIdentity) ? Fail() : units;
}

template <auto kFind>
absl::StatusOr<Value> ElementOrFail(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
  ASSIGN_OR_RETURN(std::optional<Member> x, kFind(arguments.context, semigroup.id()));
  return x ? Value(*std::move(x)) : Fail();
}

absl::StatusOr<Value> HasIdentity(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
  ASSIGN_OR_RETURN(const std::optional<Member> one, IdentityOf(arguments.context, semigroup.id()));
  return Truth{one.has_value()};
}

// GAP's One of the generators. Those of a quotient or a table have the identity of that.
absl::StatusOr<Member> IdentityFor(Context& context, const std::vector<Member>& generators) {
  if (!generators.empty() && IsName(generators[0])) {
    ASSIGN_OR_RETURN(std::optional<Member> one, IdentityOf(context, generators[0].semigroup));
    if (one) return *std::move(one);
    if (generators[0].is_class) return Refusal(Reason::kNoIdentity, "the quotient has no identity");
  }
  if (std::optional<Literal> one = OneOf(generators)) return Member{*std::move(one)};
  return absl::InvalidArgumentError("these elements have no identity in common");
}

// What the semigroup at position `at` generates with the other arguments.
absl::StatusOr<Definition> Extend(const Arguments& arguments, size_t at, bool monoid) {
  Context& context = arguments.context;
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(at));
  Arguments others = arguments;
  others.values[at] = MakeIntegers({});
  for (size_t i = 0; i < others.size(); ++i) {
    if (!StandsForSemigroup(others[i])) continue;
    ASSIGN_OR_RETURN(const Semigroup other, others.Semigroup(i));
    ASSIGN_OR_RETURN(const std::vector<Member> generators, AllGenerators(context, other));
    ASSIGN_OR_RETURN(others.values[i], MakeList({generators.begin(), generators.end()}));
  }
  ASSIGN_OR_RETURN(std::vector<Member> elements, others.Elements(0, semigroup.id()));
  ASSIGN_OR_RETURN(const Value e, IdempotentsOf(semigroup).At(context, 0));
  const auto& sample = std::get<Member>(e);
  // Beside the permutations of a group, cycles are permutations.
  elements.push_back(sample);
  MatchCycles(absl::MakeSpan(elements));
  elements.pop_back();
  if (std::ranges::count(elements, Notation::kGapCycles, &Member::notation) > 0)
    context.Warn(Difference::kCycles);
  RETURN_IF_ERROR(AddRememberedInverses(context, elements));
  if (monoid) {
    ASSIGN_OR_RETURN(std::vector<Member> all, StoredGenerators(context, semigroup));
    all.insert(all.end(), elements.begin(), elements.end());
    ASSIGN_OR_RETURN(const Member one, IdentityFor(context, all));
    ASSIGN_OR_RETURN(const bool has_one, AllElements(semigroup).Contains(context, one));
    if (!has_one) elements.push_back(one);
  }
  if (elements.empty()) elements.push_back(sample);
  return WithElements(context, semigroup, &Construction::mutable_extension, elements);
}

absl::StatusOr<Definition> DirectProduct(const Arguments& arguments) {
  Arguments factors = arguments;
  if (const auto* list = arguments[0].As<List>(); list != nullptr && arguments.size() == 1)
    factors.values = *list->items;
  Construction definition;
  Origin origin = {.maker = v1::Value::MAKER_SEMIGROUP};
  for (size_t i = 0; i < factors.size(); ++i) {
    ASSIGN_OR_RETURN(const Semigroup factor,
                     AsSemigroup(arguments.context, factors[i], absl::StrCat("factor ", i + 1)));
    if (factor.origin.gap_cycles) arguments.context.Warn(Difference::kCycles);
    definition.mutable_direct_product()->add_semigroups(factor.id());
    origin.factors.push_back(factor.id());
  }
  return Definition{std::move(definition), origin};
}

absl::StatusOr<Value> Divided(const Arguments& arguments) {
  if (!StandsForSemigroup(arguments[0])) return arguments.Semigroup(0).status();
  return MakeQuotient(arguments.context, arguments[0], arguments[1]);
}

absl::StatusOr<Value> ReesFactor(const Arguments& arguments) {
  if (arguments.size() == 2) return Divided(arguments);
  ASSIGN_OR_RETURN(auto rees, ReesOf(arguments.context, arguments[0]));
  if (!rees) return WrongType(Arguments::Name(0), "an ideal", arguments[0]);
  ASSIGN_OR_RETURN(const Value rho, arguments.context.Define({*std::move(rees)}));
  ASSIGN_OR_RETURN(const Semigroup whole,
                   SemigroupUnder(arguments.context, std::get<Congruence>(rho)));
  return Quotient::Make(arguments.context, whole, std::get<Congruence>(rho));
}

absl::StatusOr<Definition> Restricted(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Congruence rho, arguments.Congruence(0));
  ASSIGN_OR_RETURN(const Semigroup part, arguments.Semigroup(1));
  // The server refuses this too, but in other words than those that scripts have always printed.
  ASSIGN_OR_RETURN(const bool may_be_part,
                   arguments.context.catalogue().HaveOneHome(part.id(), rho.semigroup()));
  if (!may_be_part)
    return Refusal(Reason::kDifferentHomes,
                   "argument 2 is not a subsemigroup of that of the congruence");

  v1::CongruenceDefinition definition;
  definition.set_semigroup(part.id());
  definition.set_restriction(rho.id());
  return Definition{std::move(definition)};
}

}  // namespace

absl::StatusOr<bool> HasSemigroupArgument(const Arguments& arguments) {
  for (const Value& value : arguments.values) {
    ASSIGN_OR_RETURN(const bool taken, IsTakenAsSemigroup(arguments.context, value));
    if (taken) return true;
  }
  return false;
}

absl::StatusOr<Definition> GenerateWithSemigroup(const Arguments& arguments, bool monoid) {
  const auto first = std::ranges::find_if(arguments.values, StandsForSemigroup);
  return Extend(arguments, first - arguments.values.begin(), monoid);
}

absl::StatusOr<Definition> DefineGroupOfUnits(const Arguments& arguments) {
  return PartOfSemigroup<&Construction::mutable_group_of_units>(arguments);
}

bool AreNames(const std::vector<Member>& generators) {
  return std::ranges::any_of(generators, IsName);
}

absl::StatusOr<Definition> GenerateFromNames(Context& context, std::vector<Member> generators,
                                             bool monoid) {
  const Member name = *std::ranges::find_if(generators, IsName);
  if (monoid) {
    ASSIGN_OR_RETURN(const Member one, IdentityFor(context, {name}));
    generators.push_back(one);
  }
  Semigroup home;
  home.info.set_id(name.semigroup);
  return WithElements(context, home, &Construction::mutable_subsemigroup, generators);
}

std::vector<Function> DerivedFunctions() {
  using Result = absl::StatusOr<Value>;
  using Defined = absl::StatusOr<Definition>;
  return {
      {Quotient::kFunction, "S, rho", 2, 2, "The same as S / rho, for a congruence or an ideal.",
       "Size(QuotientSemigroup(S, rho));", Divided, Divided},
      {"ReesFactorSemigroup", "[S,] ideal", 1, 2, "The same as S / ideal.",
       "NrDClasses(ReesFactorSemigroup(SemigroupIdeal(S, x)));", ReesFactor},
      {"MinimalIdeal", "S", 1, 1, "The least ideal, which is a group.", "MinimalIdeal(S);",
       PartOfSemigroup<&Construction::mutable_minimal_ideal>},
      {"IdempotentGeneratedSubsemigroup", "S", 1, 1,
       "The semilattice of idempotents. The trace of a congruence is a congruence on it.",
       "IdempotentGeneratedSubsemigroup(S) / TraceOfSemigroupCongruence(rho);",
       PartOfSemigroup<&Construction::mutable_semilattice>},
      {"GroupOfUnits", "S", 1, 1, "The H-class of the identity, or fail if there is none.",
       "GroupOfUnits(S);", GroupOfUnitsOrFail},
      {"MultiplicativeZero", "S", 1, 1, "The zero, or fail if there is none.",
       "MultiplicativeZero(S);", ElementOrFail<ZeroOf>},
      {"MultiplicativeNeutralElement", "S", 1, 1, "The identity, or fail if there is none.",
       "MultiplicativeNeutralElement(S);", ElementOrFail<IdentityOf>},
      {"IsMonoidAsSemigroup", "S", 1, 1, "Whether S has an identity, however it was generated.",
       "IsMonoidAsSemigroup(SemigroupIdeal(S, x));", HasIdentity},
      {"DirectProduct", "S, T, ...", 1, kAny, "The direct product of some semigroups, or a list.",
       "DirectProduct(S, POI(2));", DirectProduct},
      {"InverseSubsemigroup", "S, generators", 2, kAny,
       "What some elements of S generate with their inverses.", "InverseSubsemigroup(S, [x]);",
       Subsemigroup},
      {"ClosureInverseSemigroup", "S, generators", 2, kAny,
       "What S generates with further elements and their inverses.",
       "ClosureInverseSemigroup(POI(4), (1 2)(3)(4));",
       [](const Arguments& arguments) -> Defined { return Extend(arguments, 0, false); }},
      {"ClosureInverseMonoid", "S, generators", 2, kAny, "The same, with the identity.",
       "ClosureInverseMonoid(POI(3), x);",
       [](const Arguments& arguments) -> Defined { return Extend(arguments, 0, true); }},
      {"AsSemigroup", "T", 1, 1,
       "A quotient, a kernel, an ideal or a group H-class, built at once. The members of a "
       "quotient are then its elements, and not classes as sets.",
       "AsSemigroup(S / rho);",
       [](const Arguments& arguments) -> Result { return arguments.Semigroup(0); }},

      {"RestrictedCongruence", "rho, T", 2, 2, "The pairs of rho that lie in a subsemigroup.",
       "RestrictedCongruence(rho, SemigroupIdeal(S, x));", Restricted},
  };
}

}  // namespace invcong::script
