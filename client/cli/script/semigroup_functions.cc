// Functions that make semigroups, and ask about them and about quotients.

#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/files/generator_file.h"
#include "client/cli/files/table_file.h"
#include "client/cli/script/functions.h"
#include "client/cli/script/operators.h"
#include "common/text.h"
#include "proto/convert.h"

namespace invcong {
namespace {

template <bool kMonoid, bool kProductsOnly>
absl::StatusOr<Value> Generate(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const std::vector<Member> generators, arguments.Elements(0));
  WarnOfBareCycles(arguments.context, generators);
  v1::SemigroupDefinition definition;
  definition.set_monoid(kMonoid);
  definition.set_products_only(kProductsOnly);
  for (const Member& x : generators) ToMessage(x.element, *definition.add_generators());
  return arguments.context.Define(std::move(definition));
}

absl::StatusOr<Value> GenerateGroup(const Arguments& arguments) {
  ASSIGN_OR_RETURN(std::vector<Member> generators, arguments.Elements(0));
  v1::SemigroupDefinition definition;
  Member identity = {Permutation()};
  for (Member& x : generators) {
    MatchKinds(x, identity);
    if (!std::holds_alternative<Permutation>(x.element)) {
      return absl::InvalidArgumentError(absl::StrCat("generator ", definition.generators_size() + 1,
                                                     ", ", Excerpt(x.element),
                                                     ", is not a permutation"));
    }
    ToMessage(x.element, *definition.add_generators());
  }
  return arguments.context.Define(std::move(definition));
}

template <v1::Family kFamily>
absl::StatusOr<Value> OfFamily(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const BigInt degree, arguments.Count(0));
  if (!degree.fits_uint_p()) return absl::InvalidArgumentError("the degree is far too large");
  v1::SemigroupDefinition definition;
  definition.set_family(kFamily);
  definition.set_degree(degree.get_ui());
  return arguments.context.Define(std::move(definition));
}

absl::StatusOr<MatrixRows> TableIn(const Arguments& arguments) {
  if (const auto* path = arguments[0].As<std::string>()) {
    ASSIGN_OR_RETURN(const std::string bytes, ReadUnpacked(*path));
    absl::StatusOr<MatrixRows> table = ParseTableFile(bytes);
    if (!table.ok()) return Prefixed(Quoted(*path), table.status());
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

absl::StatusOr<Value> OfTable(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const MatrixRows table, TableIn(arguments));
  v1::SemigroupDefinition definition;
  for (const std::vector<uint32_t>& row : table)
    definition.add_table()->mutable_entries()->Add(row.begin(), row.end());
  return arguments.context.Define(std::move(definition));
}

// What a semigroup and a quotient have in common.
struct Shape {
  uint64_t num_idempotents = 0;
  uint64_t num_d_classes = 0;
  v1::ListDClassesRequest d_classes{};
};

absl::StatusOr<Shape> ShapeOf(const Arguments& arguments) {
  if (const Handle* quotient = arguments[0].AsHandle(kQuotient)) {
    const v1::CongruenceInfo& rho = *(*quotient)[1].As<v1::CongruenceInfo>();
    Shape shape = {rho.num_trace_classes(), rho.num_d_classes()};
    shape.d_classes.set_quotient(rho.id());
    return shape;
  }
  ASSIGN_OR_RETURN(const v1::SemigroupInfo semigroup, arguments.Semigroup(0));
  Shape shape = {semigroup.num_idempotents(), semigroup.num_d_classes()};
  shape.d_classes.set_semigroup(semigroup.id());
  return shape;
}

absl::StatusOr<Value> Idempotents(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const v1::SemigroupInfo semigroup, arguments.Semigroup(0));
  ASSIGN_OR_RETURN(const Window window, arguments.LimitAndOffset(1));
  v1::ElementSet set;
  set.set_idempotents(semigroup.id());
  return arguments.AsHandle(Windowed(
      RemoteElements("list", set, semigroup.id(), BigInt(semigroup.num_idempotents())), window));
}

}  // namespace

std::vector<Function> SemigroupFunctions() {
  using Result = absl::StatusOr<Value>;
  return {
      {"InverseSemigroup", "generators", 0, kAny,
       "The semigroup that some elements, or a list of them, generate with their inverses.",
       "InverseSemigroup([1 2 3], (1)(2));", Generate<false, false>, true},
      {"InverseMonoid", "generators", 0, kAny, "The same, with the identity on all their points.",
       "InverseMonoid((1 2 3 4), (1 2)(3)(4), [4 3 2 1]);", Generate<true, false>, true},
      {"Semigroup", "generators", 0, kAny,
       "The products of some elements. Refused with a witness unless they form an inverse "
       "semigroup.",
       "Semigroup(Transformation([2, 3, 3]), Transformation([3, 1, 3]));", Generate<false, true>,
       true},
      {"Monoid", "generators", 0, kAny, "The same, with the identity.", "Monoid([1 2], [2 1]);",
       Generate<true, true>, true},
      {"Group", "permutations", 0, kAny,
       "A permutation group. Here, as in GAP, cycles fix the points that they leave out.",
       "Group((1,2,3,4), (1,2));", GenerateGroup, true},
      {"SemigroupByMultiplicationTable", "rows or file", 1, 1,
       "The semigroup with this table, whose elements S.1, S.2, ... print as m1, m2, ...",
       "SemigroupByMultiplicationTable([[1, 2], [2, 1]]);", OfTable, true},
      {"SymmetricInverseMonoid", "n", 1, 1, "All partial permutations of 1 .. n.",
       "SymmetricInverseMonoid(5);", OfFamily<v1::FAMILY_SYMMETRIC_INVERSE_MONOID>, true},
      {"POI", "n", 1, 1, "The partial permutations that preserve the order.", "POI(5);",
       OfFamily<v1::FAMILY_POI>, true},
      {"PODI", "n", 1, 1, "The partial permutations that preserve or reverse the order.",
       "PODI(5);", OfFamily<v1::FAMILY_PODI>, true},
      {"POPI", "n", 1, 1, "The partial permutations that preserve the cyclic order.", "POPI(5);",
       OfFamily<v1::FAMILY_POPI>, true},
      {"PORI", "n", 1, 1, "The partial permutations that preserve or reverse the cyclic order.",
       "PORI(5);", OfFamily<v1::FAMILY_PORI>, true},
      {"DualSymmetricInverseMonoid", "n", 1, 1, "All block bijections of degree n.",
       "DualSymmetricInverseMonoid(5);", OfFamily<v1::FAMILY_DUAL_SYMMETRIC_INVERSE_MONOID>, true},
      {"UniformBlockBijectionMonoid", "n", 1, 1,
       "The block bijections whose blocks have as many points on both sides.",
       "UniformBlockBijectionMonoid(5);", OfFamily<v1::FAMILY_UNIFORM_BLOCK_BIJECTION_MONOID>,
       true},
      {"Generators", "S", 1, 1, "The generators as they were given: S.1, S.2, ...",
       "Generators(S);",
       [](const Arguments& arguments) -> Result {
         ASSIGN_OR_RETURN(const v1::SemigroupInfo semigroup, arguments.Semigroup(0));
         return GeneratorsOf(arguments.context, semigroup);
       }},
      {"NrIdempotents", "S", 1, 1, "The number of idempotents of a semigroup or a quotient.",
       "NrIdempotents(S);",
       [](const Arguments& arguments) -> Result {
         ASSIGN_OR_RETURN(const Shape shape, ShapeOf(arguments));
         return BigInt(shape.num_idempotents);
       }},
      {"Idempotents", "S [, limit [, offset]]", 1, 3, "The idempotents, one a line.",
       "Idempotents(S, 5);", Idempotents},
      {"NrDClasses", "S", 1, 1, "The number of D-classes of a semigroup or a quotient.",
       "NrDClasses(S / rho);",
       [](const Arguments& arguments) -> Result {
         ASSIGN_OR_RETURN(const Shape shape, ShapeOf(arguments));
         return BigInt(shape.num_d_classes);
       }},
      {kDClasses, "S", 1, 1,
       "A table of the D-classes. For a quotient, whose groups are G/N, it has N too.",
       "DClasses(S / rho);",
       [](const Arguments& arguments) -> Result {
         ASSIGN_OR_RETURN(const Shape shape, ShapeOf(arguments));
         return arguments.AsHandle(DClassesOf(shape.d_classes, shape.num_d_classes));
       }},
      {kQuotient, "S, rho", 2, 2, "The same as S / rho.", "Size(QuotientSemigroup(S, rho));",
       [](const Arguments& arguments) -> Result {
         ASSIGN_OR_RETURN(const v1::SemigroupInfo semigroup, arguments.Semigroup(0));
         ASSIGN_OR_RETURN(const v1::CongruenceInfo rho, arguments.Congruence(1));
         return Quotient(semigroup, rho);
       }},
      {"LoadPackage", "...", 0, kAny, "Does nothing, so that scripts for GAP run as they are.",
       "LoadPackage(\"semigroups\");", [](const Arguments&) -> Result { return Nothing(); }},
  };
}

}  // namespace invcong
