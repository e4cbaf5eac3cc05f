// Functions that make semigroups, and ask about them and about quotients.

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/types/span.h"
#include "client/cli/files/table_file.h"
#include "client/cli/script/functions/arguments.h"
#include "client/cli/script/functions/derived_functions.h"
#include "client/cli/script/functions/family_functions.h"
#include "client/cli/script/functions/function.h"
#include "client/cli/script/functions/subjects.h"
#include "client/cli/script/sets/collection.h"
#include "client/cli/script/sets/generators.h"
#include "client/cli/script/sets/greens.h"
#include "client/cli/script/sets/quotients.h"
#include "client/cli/script/sets/sets.h"
#include "client/cli/script/sets/tables.h"
#include "client/cli/script/values/differences.h"
#include "client/cli/script/values/elements.h"
#include "client/cli/script/values/kinds/kind.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "proto/convert.h"

namespace invcong::script {
namespace {

v1::SemigroupDefinition GeneratedBy(const std::vector<Member>& generators) {
  v1::SemigroupDefinition definition;
  for (const Member& x : generators) ToMessage(x.element, *definition.add_generators());
  return definition;
}

bool AllHave(const std::vector<Member>& elements, Notation notation) {
  return std::all_of(elements.begin(), elements.end(),
                     [&](const Member& x) { return x.notation == notation; });
}

// The congruence of which the first member of a list or a stream is a class, if it is one.
absl::StatusOr<std::optional<Congruence>> CongruenceOfEntries(Context& context,
                                                              const Value& value) {
  if (!value.Is<List>() && !value.Is<Listing>() && !value.Is<Partition>()) return std::nullopt;
  ASSIGN_OR_RETURN(const CollectionPtr members, AsCollection(value, ""));
  std::optional<Congruence> rho;
  if (dynamic_cast<const Subset*>(&Listing::Unwrap(*members)) != nullptr) return rho;
  // More are refused as generators, without a look at any.
  ASSIGN_OR_RETURN(const BigInt count, members->Count(context));
  if (count > kMaxFetched) return rho;
  RETURN_IF_ERROR(members->ForEach(context, {.limit = 1}, [&](const Value& first) {
    if (const Class* one = AsCongruenceClass(first)) rho = one->congruence();
    return absl::OkStatus();
  }));
  return rho;
}

// A class that is an argument gives its members, but in a list it is an element of its quotient.
absl::StatusOr<std::vector<Member>> GeneratorsIn(const Arguments& arguments) {
  for (const Value& value : arguments.values) {
    ASSIGN_OR_RETURN(const auto rho, CongruenceOfEntries(arguments.context, value));
    if (!rho) continue;
    ASSIGN_OR_RETURN(const Semigroup quotient, QuotientBy(arguments.context, *rho));
    return arguments.Elements(0, quotient.id());
  }
  if (std::ranges::any_of(arguments.values, AsCongruenceClass))
    arguments.context.Warn(Difference::kClassAsGenerator);
  return arguments.Elements(0);
}

// Requires AreNames.
const std::string& HomeOfNames(const std::vector<Member>& generators) {
  return std::ranges::find_if(generators, IsName)->semigroup;
}

template <bool kMonoid, bool kProductsOnly>
absl::StatusOr<Definition> Generate(const Arguments& arguments) {
  if constexpr (!kProductsOnly) {
    ASSIGN_OR_RETURN(const bool extends, HasSemigroupArgument(arguments));
    if (extends) return GenerateWithSemigroup(arguments, kMonoid);
  }
  ASSIGN_OR_RETURN(std::vector<Member> generators, GeneratorsIn(arguments));
  if (AreNames(generators)) {
    if constexpr (kProductsOnly) {
      RETURN_IF_ERROR(
          CheckProductsHaveInverses(arguments.context, HomeOfNames(generators), generators));
    }
    return GenerateFromNames(arguments.context, std::move(generators), kMonoid);
  }
  MatchCycles(absl::MakeSpan(generators));
  // The generators stay as they were given, if they are enough.
  if (!kProductsOnly && std::ranges::any_of(generators, HasOnlyRememberedInverse)) {
    v1::SemigroupDefinition given = GeneratedBy(generators);
    given.set_monoid(kMonoid);
    ASSIGN_OR_RETURN(const Value enough, IsInverse(arguments.context, std::move(given)));
    if (!std::get<Truth>(enough).holds)
      RETURN_IF_ERROR(AddRememberedInverses(arguments.context, generators));
  }
  Origin origin = {.maker = kMonoid ? v1::Value::MAKER_MONOID : v1::Value::MAKER_SEMIGROUP};
  if (AllHave(generators, Notation::kGapCycles)) {
    // On one set of points they generate a copy of GAP's group, and only its elements differ.
    origin.gap_cycles = AreUnits(generators);
    if (!origin.gap_cycles) arguments.context.Warn(Difference::kCycles);
  }
  v1::SemigroupDefinition definition = GeneratedBy(generators);
  definition.set_monoid(kMonoid);
  definition.set_products_only(kProductsOnly);
  return Definition{std::move(definition), origin};
}

// IsInverseSemigroup(Semigroup(...)), or the same of Monoid, from the arguments of the inner call.
template <bool kMonoid>
absl::StatusOr<Value> AreProductsInverse(const Arguments& arguments) {
  absl::StatusOr<Definition> made = Generate<kMonoid, true>(arguments);
  if (HasReason(made.status(), Reason::kNotInverse)) return Truth{false};
  RETURN_IF_ERROR(made.status());
  return IsInverse(arguments.context, std::get<v1::SemigroupDefinition>(std::move(made->message)));
}

absl::StatusOr<Definition> GenerateGroup(const Arguments& arguments) {
  ASSIGN_OR_RETURN(std::vector<Member> generators, GeneratorsIn(arguments));
  if (AreNames(generators)) {
    RETURN_IF_ERROR(CheckInOneGroup(arguments.context, HomeOfNames(generators), generators));
    return GenerateFromNames(arguments.context, std::move(generators), false);
  }
  if (!AllHave(generators, Notation::kExact) || !AreUnits(generators)) {
    for (size_t i = 0; i < generators.size(); ++i) {
      Literal& x = generators[i].element;
      const bool is_map = std::holds_alternative<PartialPerm>(x) || IsPermutation(generators[i]);
      const std::optional<Permutation> permutation = is_map ? ToPermutation(x) : std::nullopt;
      if (!permutation) {
        return absl::InvalidArgumentError(
            absl::StrCat("generator ", i + 1, ", ", Excerpt(x), ", is not a permutation"));
      }
      generators[i] = {*permutation};
    }
  }
  Origin origin = {.maker = v1::Value::MAKER_GROUP};
  // In Group(list, identity), the identity is no generator.
  if (arguments.size() == 2 && !LooksLikeElement(arguments[0]) && arguments[1].Is<Member>() &&
      OneOf(generators) == generators.back().element) {
    if (generators.size() == 1) origin.maker = v1::Value::MAKER_EMPTY_GROUP;
    if (generators.size() > 1) generators.pop_back();
  }
  return Definition{GeneratedBy(generators), origin};
}

template <v1::Family kFamily>
absl::StatusOr<Definition> OfFamily(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const BigInt degree, arguments.Count(0));
  if (!degree.fits_uint_p()) return absl::InvalidArgumentError("the degree is far too large");
  v1::SemigroupDefinition definition;
  definition.set_family(kFamily);
  definition.set_degree(degree.get_ui());
  return Definition{std::move(definition), {.maker = v1::Value::MAKER_MONOID, .family = kFamily}};
}

absl::StatusOr<MatrixRows> TableIn(const Arguments& arguments) {
  if (arguments[0].Is<std::string>()) {
    ASSIGN_OR_RETURN(const std::string path, arguments.Path(0));
    ASSIGN_OR_RETURN(const std::string bytes, arguments.context.host().ReadFile(path));
    absl::StatusOr<MatrixRows> table = ParseTableFile(bytes);
    if (!table.ok()) return Prefixed(Quoted(path), table.status());
    return table;
  }
  const auto* rows = arguments[0].As<List>();
  if (rows == nullptr)
    return WrongType(Arguments::Name(0), "a list of rows or the name of a file", arguments[0]);
  MatrixRows table(rows->items->size());
  for (size_t i = 0; i < table.size(); ++i) {
    ASSIGN_OR_RETURN(table[i], AsPoints((*rows->items)[i], absl::StrCat("row ", i + 1)));
  }
  RETURN_IF_ERROR(CountFromOne(table));
  return table;
}

absl::StatusOr<Definition> OfTable(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const MatrixRows table, TableIn(arguments));
  v1::SemigroupDefinition definition;
  for (const std::vector<uint32_t>& row : table)
    definition.add_table()->mutable_entries()->Add(row.begin(), row.end());
  return Definition{std::move(definition), {.maker = v1::Value::MAKER_SEMIGROUP}};
}

template <absl::StatusOr<Value> (*kList)(Context&, const Semigroup&)>
absl::StatusOr<Value> ListGenerators(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
  return kList(arguments.context, semigroup);
}

absl::StatusOr<Value> NrIdempotents(const Arguments& arguments) {
  return CountIdempotents(arguments.context, arguments[0], Arguments::Name(0));
}

// A kernel has those of its semigroup, and so need not be built.
absl::StatusOr<CollectionPtr> IdempotentsIn(const Arguments& arguments) {
  if (const auto* kernel = arguments[0].As<Kernel>())
    return std::make_shared<Subset>(IdempotentsUnder(kernel->congruence()));
  if (const auto* greens = arguments[0].As<GreensClass>())
    return IdempotentsOfClass(arguments.context, *greens);
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
  return std::make_shared<Subset>(IdempotentsOf(semigroup));
}

absl::StatusOr<Value> ListIdempotents(const Arguments& arguments) {
  ASSIGN_OR_RETURN(CollectionPtr all, IdempotentsIn(arguments));
  ASSIGN_OR_RETURN(const Window window, arguments.LimitAndOffset(1));
  return MakeHandle<Listing>(arguments.function, arguments.values, std::move(all), window,
                             Collection::Order::kOpen);
}

absl::StatusOr<Value> Idempotents(const Arguments& arguments) {
  ASSIGN_OR_RETURN(Value listing, ListIdempotents(arguments));
  if (arguments.size() == 2) arguments.context.Warn(Difference::kIdempotentsLimit);
  return listing;
}

absl::StatusOr<Value> ListIdempotentsOfRank(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
  ASSIGN_OR_RETURN(const BigInt rank, arguments.Count(1));
  ASSIGN_OR_RETURN(const Window window, arguments.LimitAndOffset(2));
  ASSIGN_OR_RETURN(CollectionPtr members,
                   IdempotentsOfRank::Make(arguments.context, semigroup, rank));
  return MakeHandle<Listing>(arguments.function, arguments.values, std::move(members), window,
                             Collection::Order::kOpen);
}

absl::StatusOr<Value> ListDClasses(const Arguments& arguments) {
  if (arguments[0].Is<Quotient>()) return MakeHandle<DClasses>(arguments[0]);
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
  return MakeHandle<DClasses>(semigroup);
}

absl::StatusOr<Value> CountDClasses(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Value classes, ListDClasses(arguments));
  return classes.As<DClasses>()->Count(arguments.context);
}

}  // namespace

std::vector<Function> SemigroupFunctions() {
  using Result = absl::StatusOr<Value>;
  return {
      {"InverseSemigroup", "generators", 0, kAny,
       "The semigroup that some elements, lists of them or semigroups generate with their "
       "inverses.",
       "InverseSemigroup([1 2 3], (1)(2));", Generate<false, false>},
      {"InverseMonoid", "generators", 0, kAny, "The same, with the identity on all their points.",
       "InverseMonoid((1 2 3 4), (1 2)(3)(4), [4 3 2 1]);", Generate<true, false>},
      {"Semigroup", "generators", 0, kAny,
       "The products of some elements. Refused with a witness unless they form an inverse "
       "semigroup.",
       "Semigroup(Transformation([2, 3, 3]), Transformation([3, 1, 3]));", Generate<false, true>},
      {"Monoid", "generators", 0, kAny, "The same, with the identity.", "Monoid([1 2], [2 1]);",
       Generate<true, true>},
      {"Group", "permutations", 0, kAny,
       "A group of permutations, of partial permutations of one set, or within a quotient. Here, "
       "as in GAP, cycles fix the points that they leave out.",
       "Group((1,2,3,4), (1,2));", GenerateGroup},
      {"SemigroupByMultiplicationTable", "rows or file", 1, 1,
       "The semigroup with this table, whose elements S.1, S.2, ... print as m1, m2, ...",
       "SemigroupByMultiplicationTable([[1, 2], [2, 1]]);", OfTable},
      {"SymmetricInverseMonoid", "n", 1, 1, "All partial permutations of 1 .. n.",
       "SymmetricInverseMonoid(5);", OfFamily<v1::FAMILY_SYMMETRIC_INVERSE_MONOID>},
      {"POI", "n", 1, 1, "The partial permutations that preserve the order.", "POI(5);",
       OfFamily<v1::FAMILY_POI>},
      {"PODI", "n", 1, 1, "The partial permutations that preserve or reverse the order.",
       "PODI(5);", OfFamily<v1::FAMILY_PODI>},
      {"POPI", "n", 1, 1, "The partial permutations that preserve the cyclic order.", "POPI(5);",
       OfFamily<v1::FAMILY_POPI>},
      {"PORI", "n", 1, 1, "The partial permutations that preserve or reverse the cyclic order.",
       "PORI(5);", OfFamily<v1::FAMILY_PORI>},
      {"DualSymmetricInverseMonoid", "n", 1, 1, "All block bijections of degree n.",
       "DualSymmetricInverseMonoid(5);", OfFamily<v1::FAMILY_DUAL_SYMMETRIC_INVERSE_MONOID>},
      {"UniformBlockBijectionMonoid", "n", 1, 1,
       "The block bijections whose blocks have as many points on both sides.",
       "UniformBlockBijectionMonoid(5);", OfFamily<v1::FAMILY_UNIFORM_BLOCK_BIJECTION_MONOID>},
      {"Generators", "S", 1, 1, "The generators as they were given: S.1, S.2, ...",
       "Generators(S);", ListGenerators<GeneratorsOf>},
      {"GeneratorsOfInverseMonoid", "S", 1, 1, "The generators as they were given.",
       "GeneratorsOfInverseMonoid(S);", ListGenerators<MonoidGeneratorsOf>},
      {"GeneratorsOfInverseSemigroup", "S", 1, 1,
       "The generators as they were given, and for a monoid its identity.",
       "GeneratorsOfInverseSemigroup(S);", ListGenerators<SemigroupGeneratorsOf>},
      {"NrIdempotents", "S", 1, 1,
       "The number of idempotents of a semigroup or one of Green's classes.", "NrIdempotents(S);",
       NrIdempotents},
      {"Idempotents", "S [, limit [, offset]]", 1, 3,
       "The idempotents of a semigroup or one of Green's classes, one a line. For GAP's "
       "Idempotents(S, rank), see IdempotentsOfRank.",
       "Idempotents(S, 5, 0);", Idempotents, ListIdempotents},
      {"IdempotentsOfRank", "S, rank [, limit [, offset]]", 2, 4,
       "The idempotents that have this rank in DClasses(S), one a line.",
       "IdempotentsOfRank(S, 2);", ListIdempotentsOfRank, ListIdempotentsOfRank},
      {"NrDClasses", "S", 1, 1, "The number of D-classes of a semigroup or a quotient.",
       "NrDClasses(S / rho);", CountDClasses},
      {DClasses::kFunction, "S", 1, 1,
       "A table of the D-classes, whose entries are sets. For a quotient, whose groups are G/N, it "
       "has N too.",
       "DClasses(S / rho);", ListDClasses, ListDClasses},
      {"LoadPackage", "...", 0, kAny, "Does nothing, so that scripts for GAP run as they are.",
       "LoadPackage(\"semigroups\");", [](const Arguments&) -> Result { return Nothing(); }},
  };
}

std::vector<NestedCall> NestedSemigroupCalls() {
  return {{"IsInverseSemigroup", "Semigroup", AreProductsInverse<false>},
          {"IsInverseSemigroup", "Monoid", AreProductsInverse<true>}};
}

}  // namespace invcong::script
