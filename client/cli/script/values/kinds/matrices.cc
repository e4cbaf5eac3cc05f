// Matrices over finite fields, and boolean ones.

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "absl/strings/str_replace.h"
#include "absl/types/span.h"
#include "client/cli/script/values/kinds/kind.h"

namespace invcong::script {
namespace {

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
