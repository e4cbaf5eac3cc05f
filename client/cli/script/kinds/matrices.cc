// Matrices over finite fields and boolean ones, which the function Matrix both makes.

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "client/cli/script/arguments.h"
#include "client/cli/script/kinds/kind.h"
#include "client/cli/script/operators.h"

namespace invcong::script {
namespace {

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

// What the two kinds have in common.
template <typename Matrix>
class Matrices : public ElementKind<Matrix> {
 public:
  std::optional<Matrix> One(absl::Span<const Matrix* const> elements) const final {
    Matrix one = *elements[0];
    for (size_t i = 0; i < one.entries.size(); ++i) {
      one.entries[i] = i % (one.dimension + 1) == 0 ? 1 : 0;
    }
    return one;
  }

  std::optional<Matrix> FromPermutation(const Permutation& /*permutation*/,
                                        const Matrix& /*beside*/) const final {
    return std::nullopt;
  }

  std::optional<Permutation> ToPermutation(const Matrix& /*x*/) const final { return std::nullopt; }
};

class FieldMatrices final : public Matrices<FieldMatrix> {
 public:
  int Precedence() const override { return 5; }

  std::vector<Function> Functions() const override {
    return {{"Matrix", "GF(q) or IsBooleanMat, rows", 2, 2,
             "A square matrix over a finite field, or a boolean one.",
             "Matrix(GF(3), [[1, 2], [0, 1]] * Z(3)^0);", MakeMatrix},
            {"GF", "q", 1, 2, "The field of order q, up to 256. GF(p, k) is GF(p^k).", "GF(4);",
             MakeField, MakeField},
            {"Z", "q", 1, 2, "GAP's generator of GF(q): a root of the Conway polynomial.",
             "Z(4)^2;", MakeRoot},
            {"FieldElement", "q, number", 2, 2,
             "The element of GF(q) that has this number in the API and in JSON.",
             "FieldElement(4, 3);", MakeFieldElement, MakeFieldElement}};
  }

  std::string Spell(const FieldMatrix& x) const override { return ToString(x); }

  std::strong_ordering Compare(const FieldMatrix& x, const FieldMatrix& y) const override {
    if (x.dimension != y.dimension) return x.dimension <=> y.dimension;
    for (size_t i = 0; i < x.entries.size(); ++i) {
      const auto order = CompareScalars({x.field, x.entries[i]}, {y.field, y.entries[i]});
      if (std::is_neq(order)) return order;
    }
    return x.field->order() <=> y.field->order();
  }

  std::optional<Value> ToList(const FieldMatrix& x) const override {
    Values rows;
    Values row;
    for (const uint8_t entry : x.entries) {
      row.emplace_back(Scalar{x.field, entry});
      if (row.size() == x.dimension) rows.push_back(MakeList(std::exchange(row, {})).value());
    }
    return MakeList(std::move(rows)).value();
  }
};

class BooleanMatrices final : public Matrices<BooleanMatrix> {
 public:
  int Precedence() const override { return 6; }

  std::vector<Function> Functions() const override {
    return {{"BooleanMat", "rows", 1, 1, "A square matrix over the boolean semiring.",
             "BooleanMat([[0, 1], [1, 1]]);",
             [](const Arguments& arguments) { return MatrixOver(nullptr, arguments); }}};
  }

  std::string Spell(const BooleanMatrix& x) const override {
    return absl::StrReplaceAll(ToString(x), {{"Matrix(IsBooleanMat, ", "BooleanMat("}});
  }

  std::strong_ordering Compare(const BooleanMatrix& x, const BooleanMatrix& y) const override {
    return x.dimension != y.dimension ? x.dimension <=> y.dimension : x.entries <=> y.entries;
  }

  std::optional<Value> ToList(const BooleanMatrix& /*x*/) const override { return std::nullopt; }
};

}  // namespace

const ElementKind<FieldMatrix>& KindOf(const FieldMatrix& /*x*/) {
  static const FieldMatrices kKind;
  return kKind;
}

const ElementKind<BooleanMatrix>& KindOf(const BooleanMatrix& /*x*/) {
  static const BooleanMatrices kKind;
  return kKind;
}

}  // namespace invcong::script
