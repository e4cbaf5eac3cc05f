#include "core/kinds/arithmetic.h"

#include <algorithm>
#include <memory>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "core/kinds/kinds.h"
#include "core/kinds/linear_algebra.h"

namespace invcong {
namespace {

Transformation Compose(const Transformation& a, const Transformation& b) {
  std::vector<uint32_t> images = a.images;
  while (images.size() < b.images.size()) images.push_back(images.size() + 1);
  for (uint32_t& image : images) image = image <= b.images.size() ? b.images[image - 1] : image;
  return Transformation::Make(std::move(images)).value();
}

// Arithmetic on literals of one kind.
class Arithmetic {
 public:
  // `kind` is null for transformations and matrices.
  Arithmetic(const Kind* kind, const Semigroup* within) : kind_(kind), within_(within) {}

  Literal Product(const Literal& a, const Literal& b) const {
    if (kind_ != nullptr) {
      return kind_->Decode(kind_->Product(kind_->Encode(a).value(), kind_->Encode(b).value()));
    }
    if (const auto* m = std::get_if<FieldMatrix>(&a)) {
      const MatrixMonoid monoid(*m->field, m->dimension);
      return monoid.Decode(monoid.Product(m->entries, std::get<FieldMatrix>(b).entries));
    }
    if (const auto* m = std::get_if<BooleanMatrix>(&a)) {
      return BooleanMatrix{m->dimension, BooleanProduct(m->dimension, m->entries,
                                                        std::get<BooleanMatrix>(b).entries)};
    }
    return Compose(std::get<Transformation>(a), std::get<Transformation>(b));
  }

  absl::StatusOr<Literal> Power(const Literal& x, const BigInt& exponent,
                                Progress& progress) const {
    if (exponent == 0) return IdentityFor(x);
    ASSIGN_OR_RETURN(const Literal base, exponent < 0 ? Inverse(x) : x);
    const BigInt times = abs(exponent);
    Literal power = base;
    for (size_t bit = mpz_sizeinbase(times.get_mpz_t(), 2) - 1; bit-- > 0;) {
      RETURN_IF_ERROR(progress.Check());
      power = Product(power, power);
      if (mpz_tstbit(times.get_mpz_t(), bit) != 0) power = Product(power, base);
    }
    return power;
  }

 private:
  static absl::StatusOr<Literal> IdentityFor(const Literal& x) {
    if (std::holds_alternative<TableElement>(x)) {
      return absl::InvalidArgumentError("an element of a multiplication table has no power 0");
    }
    if (std::holds_alternative<Transformation>(x)) return Transformation();
    if (const auto* m = std::get_if<FieldMatrix>(&x)) {
      const MatrixMonoid monoid(*m->field, m->dimension);
      return monoid.Decode(monoid.Identity());
    }
    if (const auto* m = std::get_if<BooleanMatrix>(&x)) {
      BooleanMatrix identity = {m->dimension, Entries(m->entries.size())};
      for (size_t i = 0; i < m->dimension; ++i) identity.entries[i * m->dimension + i] = 1;
      return identity;
    }
    ASSIGN_OR_RETURN(const std::shared_ptr<const Kind> own, InverseKindOf({x}));
    return own->Decode(own->Identity());
  }

  // What the inverse of a transformation or a matrix is, if it is invertible.
  static Literal Reversed(Literal x) {
    if (auto* m = std::get_if<FieldMatrix>(&x)) {
      m->entries = MatrixMonoid(*m->field, m->dimension).Inverse(m->entries);
    } else if (auto* b = std::get_if<BooleanMatrix>(&x)) {
      const size_t n = b->dimension;
      for (size_t i = 0; i < n; ++i) {
        for (size_t j = 0; j < i; ++j) std::swap(b->entries[i * n + j], b->entries[j * n + i]);
      }
    } else {
      std::vector<uint32_t>& images = std::get<Transformation>(x).images;
      const std::vector<uint32_t> old = images;
      for (uint32_t i = 0; i < old.size(); ++i) images[old[i] - 1] = i + 1;
    }
    return x;
  }

  absl::StatusOr<Literal> Inverse(const Literal& x) const {
    if (kind_ != nullptr) return kind_->Decode(kind_->Inverse(kind_->Encode(x).value()));
    if (const auto s = within_ == nullptr ? std::nullopt : within_->Member(x)) {
      return within_->kind().Decode(within_->kind().Inverse(*s));
    }
    Literal inverse = Reversed(x);
    if (Product(x, inverse) == IdentityFor(x).value()) return inverse;
    return absl::InvalidArgumentError(absl::StrCat(
        Excerpt(x), " is not invertible: it has an inverse only as an element of a semigroup"));
  }

  const Kind* kind_;
  const Semigroup* within_;
};

}  // namespace

absl::StatusOr<Literal> Multiply(absl::Span<const Factor> factors, const Semigroup* within,
                                 Progress& progress) {
  if (factors.empty()) return absl::InvalidArgumentError("a product needs at least one factor");
  std::vector<Literal> bases;
  for (const Factor& factor : factors) bases.push_back(factor.base);
  std::shared_ptr<const Kind> own;
  const auto is_in_table = [&](const Literal& x) {
    return std::holds_alternative<TableElement>(x) && within != nullptr && within->Member(x);
  };
  const bool in_table = std::all_of(bases.begin(), bases.end(), is_in_table);
  if (!in_table) {
    RETURN_IF_ERROR(CheckOneKind(bases));
    ASSIGN_OR_RETURN(own, InverseKindOf(bases));
  }
  const Arithmetic arithmetic(in_table ? &within->kind() : own.get(), within);
  ASSIGN_OR_RETURN(Literal product, arithmetic.Power(bases[0], factors[0].exponent, progress));
  for (const Factor& factor : factors.subspan(1)) {
    RETURN_IF_ERROR(progress.Check());
    ASSIGN_OR_RETURN(const Literal power, arithmetic.Power(factor.base, factor.exponent, progress));
    product = arithmetic.Product(product, power);
  }
  return product;
}

}  // namespace invcong
