// Functions that make elements. A new alternative of Literal does not compile until it has an
// overload of FunctionsOf here.

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/files/generator_file.h"
#include "client/cli/script/functions/arguments.h"
#include "client/cli/script/functions/function.h"
#include "client/cli/script/functions/subjects.h"
#include "client/cli/script/operators/arithmetic.h"
#include "client/cli/script/sets/quotients.h"
#include "client/cli/script/sets/sets.h"
#include "client/cli/script/values/elements.h"
#include "client/cli/script/values/kinds/kind.h"
#include "common/status_macros.h"
#include "common/text.h"

namespace invcong::script {
namespace {

absl::StatusOr<Value> MakePartialPerm(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const auto first, AsPoints(arguments[0], Arguments::Name(0)));
  if (arguments.size() == 1) return AsMember(PartialPerm::FromImages(first));
  ASSIGN_OR_RETURN(const auto images, AsPoints(arguments[1], Arguments::Name(1)));
  return AsMember(PartialPerm::Make(first, images));
}

std::vector<Function> FunctionsOf(const PartialPerm& /*kind*/) {
  return {{"PartialPerm", "[domain,] images", 1, 2,
           "A partial permutation. Without a domain, point i goes to images[i], or nowhere if "
           "that is 0.",
           "PartialPerm([1, 2, 3], [2, 4, 3]);", MakePartialPerm},
          {"EmptyPartialPerm", "", 0, 0, "The partial permutation that is defined nowhere.",
           "EmptyPartialPerm();",
           [](const Arguments&) -> absl::StatusOr<Value> { return Member{PartialPerm()}; }}};
}

absl::StatusOr<Value> MakePermutation(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Member x, arguments.Element(0));
  if (const auto permutation = ToPermutation(x.element)) return Member{*permutation};
  return absl::InvalidArgumentError(absl::StrCat(Excerpt(x.element), " is not made of cycles"));
}

std::vector<Function> FunctionsOf(const Permutation& /*kind*/) {
  return {{"AsPermutation", "cycles", 1, 1,
           "The permutation with these cycles, which fixes all other points.",
           "AsPermutation((1,2)) * (2,3);", MakePermutation}};
}

absl::StatusOr<Value> MakeTransformation(const Arguments& arguments) {
  ASSIGN_OR_RETURN(auto images, AsPoints(arguments[0], Arguments::Name(0)));
  return AsMember(Transformation::Make(std::move(images)));
}

std::vector<Function> FunctionsOf(const Transformation& /*kind*/) {
  return {{"Transformation", "images", 1, 1,
           "The map that takes i to images[i], and fixes all later points.",
           "Transformation([1, 1, 2]);", MakeTransformation}};
}

absl::StatusOr<Value> MakeBipartition(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Values items, arguments.Items(0));
  std::vector<Bipartition::Block> blocks;
  for (const Value& item : items) {
    ASSIGN_OR_RETURN(const auto points, AsIntegers(item, absl::StrCat("block ", blocks.size() + 1),
                                                   -int64_t{kLargestPoint}));
    blocks.emplace_back(points.begin(), points.end());
  }
  return AsMember(Bipartition::Make(blocks));
}

std::vector<Function> FunctionsOf(const Bipartition& /*kind*/) {
  return {{"Bipartition", "blocks", 1, 1, "A partition of 1 .. n and -1 .. -n.",
           "Bipartition([[1, 2, -1], [3, -2, -3]]);", MakeBipartition}};
}

absl::StatusOr<Value> MakeTableElement(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const BigInt row, arguments.Count(0));
  if (row > 0 && row.fits_uint_p())
    return Member{TableElement{static_cast<uint32_t>(row.get_ui())}};
  return absl::InvalidArgumentError("argument 1 is not the number of a row: they count from 1");
}

std::vector<Function> FunctionsOf(const TableElement& /*kind*/) {
  return {{"TableElement", "n", 1, 1,
           "Row n of whichever multiplication table it is used with. TableElement(2) prints as "
           "m2.",
           "TableElement(2);", MakeTableElement}};
}

absl::StatusOr<Value> MakeGraphElement(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const std::string text, arguments.String(0));
  if (const std::optional<GraphElement> x = GraphElement::Parse(text)) return Member{*x};
  return absl::InvalidArgumentError(absl::StrCat(
      Quoted(text), " is not 0, a vertex such as v_1, or edges and then inverses, as e_2e_1^-1"));
}

std::vector<Function> FunctionsOf(const GraphElement& /*kind*/) {
  return {{"GraphElement", "text", 1, 1,
           "The element that prints so, of whichever graph inverse semigroup it is used with.",
           "GraphElement(\"e_2e_1^-1\");", MakeGraphElement}};
}

// From the last two arguments.
absl::StatusOr<Member> ReadTripleElement(const Arguments& arguments) {
  const size_t first = arguments.size() - 2;
  ASSIGN_OR_RETURN(const BigInt vertex, arguments.Count(first));
  if (vertex == 0 || vertex > kLargestPoint) {
    return absl::InvalidArgumentError(Arguments::Name(first) + " is not the number of a vertex");
  }
  ASSIGN_OR_RETURN(const Member g, arguments.Element(first + 1));
  std::optional<Permutation> permutation = ToPermutation(g.element);
  if (!permutation) return absl::InvalidArgumentError(Excerpt(g.element) + " is not a permutation");
  return Member{TripleElement{static_cast<uint32_t>(vertex.get_ui()), *std::move(permutation)}};
}

absl::StatusOr<Value> MakeTripleElement(const Arguments& arguments) {
  return ReadTripleElement(arguments);
}

absl::StatusOr<Value> MakeMemberOfTriple(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
  ASSIGN_OR_RETURN(const Member x, ReadTripleElement(arguments));
  return ElementIn(arguments.context, semigroup, x, "the element");
}

std::vector<Function> FunctionsOf(const TripleElement& /*kind*/) {
  return {{"TripleElement", "vertex, g", 2, 2,
           "The pair (vertex, g), in whichever McAlister triple semigroup it is used with.",
           "TripleElement(1, (1,2));", MakeTripleElement},
          {"McAlisterTripleSemigroupElement", "S, vertex, g", 3, 3,
           "The element (vertex, g) of a McAlister triple semigroup.",
           "McAlisterTripleSemigroupElement(McAlisterTripleSemigroup(Group((2,3)), "
           "Digraph([[1]]), [1]), 1, (2,3));",
           MakeMemberOfTriple},
          {"MTSE", "S, vertex, g", 3, 3, "The same as McAlisterTripleSemigroupElement.",
           "MTSE(McAlisterTripleSemigroup(Group((2,3)), Digraph([[1]]), [1]), 1, (2,3));",
           MakeMemberOfTriple}};
}

// From q, or from p and k.
absl::StatusOr<const FiniteField*> FieldOf(const Arguments& arguments, size_t count) {
  ASSIGN_OR_RETURN(BigInt order, AsCount(arguments[0], "the order"));
  if (count == 2) {
    ASSIGN_OR_RETURN(const BigInt degree, arguments.Count(1));
    ASSIGN_OR_RETURN(const Value power, Power(arguments.context, order, degree));
    ASSIGN_OR_RETURN(order, AsCount(power, "the order"));
  }
  return FiniteField::OfOrder(order.fits_ulong_p() ? order.get_ui() : UINT64_MAX);
}

absl::StatusOr<Value> MakeField(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const FiniteField* field, FieldOf(arguments, arguments.size()));
  return Field{field};
}

absl::StatusOr<Value> MakeRoot(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const FiniteField* field, FieldOf(arguments, arguments.size()));
  return Scalar{field, field->Exp(1)};
}

absl::StatusOr<Value> MakeFieldElement(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const FiniteField* field, FieldOf(arguments, 1));
  ASSIGN_OR_RETURN(const BigInt number, arguments.Count(1));
  if (number >= field->order())
    return absl::InvalidArgumentError("argument 2 must be less than the order");
  return Scalar{field, static_cast<uint8_t>(number.get_ui())};
}

// `field` is null for the boolean semiring.
absl::StatusOr<uint32_t> EntryOf(const Value& entry, const FiniteField* field,
                                 const std::string& where) {
  const std::optional<BigInt> number = IntegerIn(entry);
  if (number && *number >= 0 && *number < 2) return number->get_ui();
  if (field == nullptr) {
    if (const auto* truth = entry.As<Truth>()) return truth->holds ? 1 : 0;
    return absl::InvalidArgumentError(where + " must be 0, 1, true or false");
  }
  if (number && field->order() == field->prime())
    return mpz_fdiv_ui(number->get_mpz_t(), field->prime());
  const auto* scalar = entry.As<Scalar>();
  if (const auto own =
          scalar == nullptr ? std::nullopt : field->Convert(scalar->number, *scalar->field))
    return *own;
  return absl::InvalidArgumentError(absl::StrCat(
      where, " must be an element of GF(", field->order(), "), such as Z(", field->order(), ")^2"));
}

absl::StatusOr<Value> MatrixOver(const FiniteField* field, const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Values rows, arguments.Items(arguments.size() - 1));
  MatrixRows numbers;
  for (const Value& row : rows) {
    const std::string name = absl::StrCat("row ", numbers.size() + 1);
    ASSIGN_OR_RETURN(const Values entries, Fetch(arguments.context, row, name));
    std::vector<uint32_t>& out = numbers.emplace_back(entries.size());
    for (size_t i = 0; i < entries.size(); ++i) {
      ASSIGN_OR_RETURN(out[i],
                       EntryOf(entries[i], field, absl::StrCat("entry ", i + 1, " of ", name)));
    }
  }
  return field == nullptr ? AsMember(BooleanMatrix::Make(numbers))
                          : AsMember(FieldMatrix::Make(field->order(), numbers));
}

absl::StatusOr<Value> MakeMatrix(const Arguments& arguments) {
  if (arguments.String(0).value_or("") == "IsBooleanMat") return MatrixOver(nullptr, arguments);
  if (const auto* field = arguments[0].As<Field>()) return MatrixOver(field->field, arguments);
  return WrongType(Arguments::Name(0), "GF(q) or IsBooleanMat", arguments[0]);
}

std::vector<Function> FunctionsOf(const FieldMatrix& /*kind*/) {
  return {{"Matrix", "GF(q) or IsBooleanMat, rows", 2, 2,
           "A square matrix over a finite field, or a boolean one.",
           "Matrix(GF(3), [[1, 2], [0, 1]] * Z(3)^0);", MakeMatrix},
          {"GF", "q", 1, 2, "The field of order q, up to 256. GF(p, k) is GF(p^k).", "GF(4);",
           MakeField, MakeField},
          {"Z", "q", 1, 2, "GAP's generator of GF(q): a root of the Conway polynomial.", "Z(4)^2;",
           MakeRoot},
          {"FieldElement", "q, number", 2, 2,
           "The element of GF(q) that has this number in the API and in JSON.",
           "FieldElement(4, 3);", MakeFieldElement, MakeFieldElement}};
}

std::vector<Function> FunctionsOf(const BooleanMatrix& /*kind*/) {
  return {{"BooleanMat", "rows", 1, 1, "A square matrix over the boolean semiring.",
           "BooleanMat([[0, 1], [1, 1]]);",
           [](const Arguments& arguments) { return MatrixOver(nullptr, arguments); }}};
}

template <typename... Kinds>
std::vector<Function> FunctionsOfEach(const std::variant<Kinds...>& /*any*/) {
  std::vector<Function> all;
  for (const std::vector<Function>& some : {FunctionsOf(Kinds())...}) {
    all.insert(all.end(), some.begin(), some.end());
  }
  return all;
}

absl::StatusOr<Value> ElementOf(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
  return ElementIn(arguments.context, semigroup, arguments[1], Arguments::Name(1));
}

absl::StatusOr<Value> ReadGenerators(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const std::string path, arguments.Path(0));
  ASSIGN_OR_RETURN(const std::string bytes, arguments.context.host().ReadFile(path));
  const auto entries = ParseGeneratorFile(bytes);
  if (!entries.ok()) return Prefixed(Quoted(path), entries.status());
  Values lists;
  for (const std::vector<Literal>& entry : *entries) {
    Values elements;
    for (const Literal& x : entry) elements.emplace_back(Member{x});
    ASSIGN_OR_RETURN(lists.emplace_back(), MakeList(std::move(elements)));
  }
  ASSIGN_OR_RETURN(Value all, MakeList(std::move(lists)));
  return arguments.size() == 1 ? all : Index(arguments.context, all, arguments[1]);
}

}  // namespace

std::vector<Function> ElementFunctions() {
  std::vector<Function> functions = FunctionsOfEach(Literal());
  functions.push_back({"ElementOf", "S, x", 2, 2,
                       "x as an element of S, which gives a transformation, a matrix or a row of a "
                       "table its inverse.",
                       "ElementOf(S, x)^-1;", ElementOf});
  functions.push_back(
      {"ReadGenerators", "file [, n]", 1, 2,
       "The lists of elements in a file that GAP's WriteGenerators wrote, or the n-th of them.",
       "ReadGenerators(\"generators.txt\", 1);", ReadGenerators});
  return functions;
}

}  // namespace invcong::script
