// Functions that make elements.

#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/files/generator_file.h"
#include "client/cli/script/functions.h"
#include "client/cli/script/operators.h"
#include "common/text.h"

namespace invcong {
namespace {

template <typename T>
absl::StatusOr<Value> AsValue(absl::StatusOr<T> element) {
  if (!element.ok()) return element.status();
  return Member{*std::move(element)};
}

absl::StatusOr<Value> MakePartialPerm(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const auto first, AsPoints(arguments[0], Arguments::Name(0)));
  if (arguments.size() == 1) return AsValue(PartialPerm::FromImages(first));
  ASSIGN_OR_RETURN(const auto images, AsPoints(arguments[1], Arguments::Name(1)));
  return AsValue(PartialPerm::Make(first, images));
}

absl::StatusOr<Value> MakePermutation(const Arguments& arguments) {
  ASSIGN_OR_RETURN(Member x, arguments.Element(0));
  Member identity = {Permutation()};
  MatchKinds(x, identity);
  if (std::holds_alternative<Permutation>(x.element)) return Member{x.element};
  return absl::InvalidArgumentError(absl::StrCat(Excerpt(x.element), " is not made of cycles"));
}

absl::StatusOr<Value> MakeTransformation(const Arguments& arguments) {
  ASSIGN_OR_RETURN(auto images, AsPoints(arguments[0], Arguments::Name(0)));
  return AsValue(Transformation::Make(std::move(images)));
}

absl::StatusOr<Value> MakeBipartition(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Values items, Fetch(arguments.context, arguments[0], Arguments::Name(0)));
  std::vector<Bipartition::Block> blocks;
  for (const Value& item : items) {
    ASSIGN_OR_RETURN(const auto points, AsIntegers(item, absl::StrCat("block ", blocks.size() + 1),
                                                   -int64_t{kLargestPoint}));
    blocks.emplace_back(points.begin(), points.end());
  }
  return AsValue(Bipartition::Make(blocks));
}

// From q, or from p and k.
absl::StatusOr<const FiniteField*> FieldOf(const Arguments& arguments, size_t count) {
  ASSIGN_OR_RETURN(Value order, count == 2 ? Power(arguments.context, arguments[0], arguments[1])
                                           : arguments[0]);
  ASSIGN_OR_RETURN(const BigInt number, AsCount(order, "the order"));
  return FiniteField::OfOrder(number.fits_ulong_p() ? number.get_ui() : UINT64_MAX);
}

// `field` is null for the boolean semiring.
absl::StatusOr<uint32_t> EntryOf(const Value& entry, const FiniteField* field,
                                 const std::string& where) {
  const auto* number = entry.As<BigInt>();
  if (number != nullptr && *number >= 0 && *number < 2) return number->get_ui();
  if (field == nullptr) {
    if (const auto* truth = entry.As<Truth>()) return truth->holds ? 1 : 0;
    return absl::InvalidArgumentError(where + " must be 0, 1, true or false");
  }
  if (number != nullptr && field->order() == field->prime())
    return mpz_fdiv_ui(number->get_mpz_t(), field->prime());
  const auto* scalar = entry.As<Scalar>();
  if (const auto own =
          scalar == nullptr ? std::nullopt : field->Convert(scalar->number, *scalar->field))
    return *own;
  return absl::InvalidArgumentError(absl::StrCat(
      where, " must be an element of GF(", field->order(), "), such as Z(", field->order(), ")^2"));
}

absl::StatusOr<Value> MatrixOver(const FiniteField* field, const Arguments& arguments) {
  const size_t last = arguments.size() - 1;
  ASSIGN_OR_RETURN(const Values rows,
                   Fetch(arguments.context, arguments[last], Arguments::Name(last)));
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
  return field == nullptr ? AsValue(BooleanMatrix::Make(numbers))
                          : AsValue(FieldMatrix::Make(field->order(), numbers));
}

absl::StatusOr<Value> MakeMatrix(const Arguments& arguments) {
  if (arguments.String(0).value_or("") == "IsBooleanMat") return MatrixOver(nullptr, arguments);
  const Handle* field = arguments[0].AsHandle(kField);
  if (field == nullptr) return WrongType(Arguments::Name(0), "GF(q) or IsBooleanMat", arguments[0]);
  return MatrixOver(FiniteField::OfOrder((*field)[0].As<BigInt>()->get_ui()).value(), arguments);
}

absl::StatusOr<Value> MakeFieldElement(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const FiniteField* field, FieldOf(arguments, 1));
  ASSIGN_OR_RETURN(const BigInt number, arguments.Count(1));
  if (number >= field->order())
    return absl::InvalidArgumentError("argument 2 must be less than the order");
  return Scalar{field, static_cast<uint8_t>(number.get_ui())};
}

absl::StatusOr<Value> ElementOf(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const v1::SemigroupInfo semigroup, arguments.Semigroup(0));
  ASSIGN_OR_RETURN(const Member x, arguments.Element(1));
  ASSIGN_OR_RETURN(const bool found, IsIn(arguments.context, x, semigroup));
  if (found) return MemberOf(semigroup.id(), x.element);
  return absl::InvalidArgumentError(absl::StrCat(Excerpt(x.element), " is not in the semigroup"));
}

absl::StatusOr<Value> ReadGenerators(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const std::string path, arguments.String(0));
  ASSIGN_OR_RETURN(const std::string bytes, ReadUnpacked(path));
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
  using Result = absl::StatusOr<Value>;
  return {
      {"PartialPerm", "[domain,] images", 1, 2,
       "A partial permutation. Without a domain, point i goes to images[i], or nowhere if that is "
       "0.",
       "PartialPerm([1, 2, 3], [2, 4, 3]);", MakePartialPerm},
      {"EmptyPartialPerm", "", 0, 0, "The partial permutation that is defined nowhere.",
       "EmptyPartialPerm();", [](const Arguments&) -> Result { return Member{PartialPerm()}; }},
      {"AsPermutation", "cycles", 1, 1,
       "The permutation with these cycles, which fixes all other points.",
       "AsPermutation((1,2)) * (2,3);", MakePermutation},
      {"Transformation", "images", 1, 1,
       "The map that takes i to images[i], and fixes all later points.",
       "Transformation([1, 1, 2]);", MakeTransformation},
      {"Bipartition", "blocks", 1, 1,
       "A partition of 1 .. n and -1 .. -n. Generators must be block bijections.",
       "Bipartition([[1, 2, -1], [3, -2, -3]]);", MakeBipartition},
      {"Matrix", "GF(q) or IsBooleanMat, rows", 2, 2,
       "A square matrix over a finite field, or a boolean one.",
       "Matrix(GF(3), [[1, 2], [0, 1]] * Z(3)^0);", MakeMatrix},
      {"BooleanMat", "rows", 1, 1, "A square matrix over the boolean semiring.",
       "BooleanMat([[0, 1], [1, 1]]);",
       [](const Arguments& arguments) { return MatrixOver(nullptr, arguments); }},
      {kField, "q", 1, 2, "The field of order q, up to 256. GF(p, k) is GF(p^k).", "GF(4);",
       [](const Arguments& arguments) -> Result {
         ASSIGN_OR_RETURN(const FiniteField* field, FieldOf(arguments, arguments.size()));
         return MakeHandle(kField, {BigInt(field->order())}, nullptr);
       }},
      {"Z", "q", 1, 2, "GAP's generator of GF(q): a root of the Conway polynomial.", "Z(4)^2;",
       [](const Arguments& arguments) -> Result {
         ASSIGN_OR_RETURN(const FiniteField* field, FieldOf(arguments, arguments.size()));
         return Scalar{field, field->Exp(1)};
       }},
      {"FieldElement", "q, number", 2, 2,
       "The element of GF(q) that has this number in the API and in JSON.", "FieldElement(4, 3);",
       MakeFieldElement},
      {"ElementOf", "S, x", 2, 2,
       "x as an element of S, which gives a transformation, a matrix or a row of a table its "
       "inverse.",
       "ElementOf(S, x)^-1;", ElementOf},
      {"ReadGenerators", "file [, n]", 1, 2,
       "The lists of elements in a file that GAP's WriteGenerators wrote, or the n-th of them.",
       "ReadGenerators(\"generators.txt\", 1);", ReadGenerators},
  };
}

}  // namespace invcong
