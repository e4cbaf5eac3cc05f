// Functions that make semigroups from semigroups, and the natural map onto a quotient.

#include "client/cli/script/derived_functions.h"

#include <algorithm>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "client/cli/script/derived.h"
#include "client/cli/script/functions.h"
#include "client/cli/script/generators.h"
#include "client/cli/script/greens.h"
#include "client/cli/script/kinds/kind.h"
#include "client/cli/script/natural_map.h"
#include "client/cli/script/subjects.h"
#include "client/cli/script/tables.h"
#include "proto/convert.h"

namespace invcong::script {
namespace {

using Construction = v1::SemigroupDefinition;

// The most that the server takes. A set with no more is still taken as a list of generators.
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

// Or fail. The server has no code of its own for a semigroup without an identity.
absl::StatusOr<Value> UnitsOf(Context& context, const Semigroup& semigroup) {
  Construction definition;
  definition.set_group_of_units(semigroup.id());
  absl::StatusOr<Value> units = context.Define(MadeFrom(semigroup, std::move(definition)));
  const bool has_none = absl::IsInvalidArgument(units.status()) &&
                        absl::StrContains(units.status().message(), "has no identity");
  return has_none ? Fail() : units;
}

absl::StatusOr<Value> GroupOfUnitsOrFail(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
  return UnitsOf(arguments.context, semigroup);
}

// The last D-class is the minimal ideal.
absl::StatusOr<Value> ZeroOrFail(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
  Value zero = Fail();
  const Window last = {.offset = BigInt(semigroup.info.num_d_classes()) - 1, .limit = 1};
  RETURN_IF_ERROR(ReadDClasses(arguments.context, semigroup, last, [&](const v1::DClass& d) {
    if (BigInt(d.size()) != 1) return absl::OkStatus();
    ASSIGN_OR_RETURN(zero, MemberOf(arguments.context, semigroup.id(), d.idempotent()));
    return absl::OkStatus();
  }));
  return zero;
}

// GAP's One of the generators. Those of a quotient or a table have the identity of that.
absl::StatusOr<Member> IdentityFor(Context& context, const std::vector<Member>& generators) {
  if (!generators.empty() && generators[0].is_class) {
    v1::MultiplyRequest request;
    request.set_semigroup(generators[0].semigroup);
    request.add_factors()->set_exponent("0");
    ToMessage(generators[0].element, *request.mutable_factors(0)->mutable_element());
    ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
    return MemberOf(context, generators[0].semigroup, response.product());
  }
  if (!generators.empty() && IsName(generators[0])) {
    Semigroup home;
    home.info.set_id(generators[0].semigroup);
    ASSIGN_OR_RETURN(const Value units, UnitsOf(context, home));
    if (const auto* group = units.As<Semigroup>()) {
      ASSIGN_OR_RETURN(const Value one, IdempotentsOf(*group).At(context, 0));
      return std::get<Member>(one);
    }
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
  return Quotient::Make(whole, std::get<Congruence>(rho));
}

absl::StatusOr<Congruence> DivisorIn(const Arguments& arguments) {
  ASSIGN_OR_RETURN(std::optional<Congruence> rho, DivisorOf(arguments.context, arguments[0]));
  if (!rho) return WrongType(Arguments::Name(0), "a quotient", arguments[0]);
  return *std::move(rho);
}

absl::StatusOr<Value> MakeNaturalMap(const Arguments& arguments) {
  ASSIGN_OR_RETURN(Congruence rho, DivisorIn(arguments));
  return MakeHandle<NaturalMap>(arguments[0], std::move(rho));
}

absl::StatusOr<Value> SemigroupDivided(const Arguments& arguments) {
  if (const auto* quotient = arguments[0].As<Quotient>()) return quotient->arguments()[0];
  ASSIGN_OR_RETURN(const Congruence rho, DivisorIn(arguments));
  return SemigroupUnder(arguments.context, rho);
}

absl::StatusOr<const NaturalMap*> MapIn(const Arguments& arguments) {
  if (const auto* map = arguments[0].As<NaturalMap>()) return map;
  return WrongType(Arguments::Name(0), "a QuotientSemigroupHomomorphism", arguments[0]);
}

absl::StatusOr<Value> ImageUnderMap(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const NaturalMap* map, MapIn(arguments));
  return arguments.size() == 1 ? map->quotient() : map->ImageOf(arguments.context, arguments[1]);
}

absl::StatusOr<Value> PreimageUnderMap(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const NaturalMap* map, MapIn(arguments));
  return map->PreimageOf(arguments.context, arguments[1]);
}

absl::StatusOr<Value> OnePreimage(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const NaturalMap* map, MapIn(arguments));
  ASSIGN_OR_RETURN(const Value block, map->ClassOf(arguments.context, arguments[1]));
  return block.As<Class>()->Representative(arguments.context);
}

absl::StatusOr<Definition> Restricted(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Congruence rho, arguments.Congruence(0));
  ASSIGN_OR_RETURN(const Semigroup part, arguments.Semigroup(1));
  // A server of release 0.1.0 would pass over the field, and define the trivial congruence.
  if (part.info.num_h_classes().empty())
    return absl::UnimplementedError("this server is too old to restrict a congruence");
  ASSIGN_OR_RETURN(const Value e, IdempotentsOf(part).At(arguments.context, 0));
  ASSIGN_OR_RETURN(const bool has_classes, arguments.context.lineage().HasClasses(rho.semigroup()));
  ASSIGN_OR_RETURN(const bool foreign,
                   IsForeign(arguments.context, std::get<Member>(e), rho.semigroup()));
  if (foreign || has_classes != part.info.elements_are_classes())
    return absl::InvalidArgumentError("argument 2 is not a subsemigroup of that of the congruence");
  v1::CongruenceDefinition definition;
  definition.set_semigroup(part.id());
  definition.set_restriction(rho.id());
  return Definition{std::move(definition)};
}

absl::StatusOr<Definition> DefineHandle(const Arguments& arguments) {
  const Function& function = *FindFunction(arguments.function);
  ASSIGN_OR_RETURN(const Value handle, std::get<Function::Compute>(function.run)(arguments));
  if (handle.Is<Semigroup>()) return absl::InvalidArgumentError("it is a semigroup already");
  return DefinitionOfHandle(handle, "the result");
}

absl::StatusOr<Definition> DefineArgument(const Arguments& arguments) {
  if (arguments[0].Is<Semigroup>()) return absl::InvalidArgumentError("it is a semigroup already");
  return DefinitionOfHandle(arguments[0], Arguments::Name(0));
}

template <auto kCarry>
absl::StatusOr<Definition> DefineCarried(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const NaturalMap* map, MapIn(arguments));
  ASSIGN_OR_RETURN(const Congruence sigma, arguments.Congruence(1));
  return (map->*kCarry)(arguments.context, sigma);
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

const Function* FindFunctionToDetach(absl::string_view name) {
  static const auto* const replacements = new std::vector<Function>([] {
    const std::vector<std::pair<const char*, Function::Define>> definers = {
        {Quotient::kFunction, DefineHandle},
        {"ReesFactorSemigroup", DefineHandle},
        {Kernel::kFunction, DefineHandle},
        {Ideal::kFunction, DefineHandle},
        {"HClass", DefineHandle},
        {"GroupHClass", DefineHandle},
        {"GroupOfUnits", PartOfSemigroup<&Construction::mutable_group_of_units>},
        {"AsSemigroup", DefineArgument},
        {"Image", DefineCarried<&NaturalMap::Forward>},
        {"PreImages", DefineCarried<&NaturalMap::Back>}};
    std::vector<Function> functions;
    for (const auto& [replaced, define] : definers) {
      Function& function = functions.emplace_back(*FindFunction(replaced));
      function.run = define;
      if (define == DefineCarried<&NaturalMap::Forward>) function.least = 2;
    }
    return functions;
  }());
  const Function* function = FindFunction(name);
  for (const Function& replacement : *replacements) {
    if (function != nullptr && replacement.name == function->name) return &replacement;
  }
  return function;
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
       "MultiplicativeZero(S);", ZeroOrFail},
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
      {NaturalMap::kFunction, "Q", 1, 1, "The natural map onto a quotient.",
       "x ^ QuotientSemigroupHomomorphism(S / rho);", MakeNaturalMap, MakeNaturalMap},
      {"QuotientSemigroupPreimage", "Q", 1, 1, "The S of S / rho.",
       "QuotientSemigroupPreimage(S / rho);", SemigroupDivided},
      {"QuotientSemigroupCongruence", "Q", 1, 1, "The rho of S / rho.",
       "QuotientSemigroupCongruence(S / rho);",
       [](const Arguments& arguments) -> Result { return DivisorIn(arguments); }},
      {"Image", "map [, x]", 1, 2,
       "What a natural map makes of an element, a list, a subsemigroup or a congruence.",
       "Image(QuotientSemigroupHomomorphism(S / rho), x);", ImageUnderMap},
      {"PreImages", "map, x", 2, 2,
       "The class that an element of a quotient stands for; the members of those of a list; or the "
       "congruence above rho that gives one on S / rho.",
       "Size(PreImages(QuotientSemigroupHomomorphism(S / rho), x));", PreimageUnderMap},
      {"PreImagesRepresentative", "map, x", 2, 2, "The Representative of that class.",
       "PreImagesRepresentative(QuotientSemigroupHomomorphism(S / rho), x);", OnePreimage},
      {"RestrictedCongruence", "rho, T", 2, 2, "The pairs of rho that lie in a subsemigroup.",
       "RestrictedCongruence(rho, SemigroupIdeal(S, x));", Restricted},
  };
}

}  // namespace invcong::script
