#include "core/kinds/arithmetic.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "core/kinds/kinds.h"

namespace invcong {
namespace {

// Arithmetic on literals of one kind. If they need a semigroup, they are members of `within`.
class Arithmetic {
 public:
  explicit Arithmetic(const Semigroup* within) : within_(within) {}

  Literal Product(const Literal& a, const Literal& b) const {
    if (ArithmeticNeeds(a) != Needs::kSemigroup) return MultiplyLiterals(a, b).value();
    const Kind& kind = within_->kind();
    return kind.Decode(kind.Product(kind.Encode(a).value(), kind.Encode(b).value()));
  }

  absl::StatusOr<Literal> Power(const Literal& x, const BigInt& exponent,
                                Progress& progress) const {
    if (exponent == 0) {
      if (std::optional<Literal> one = OneOfLiteral(x)) return *std::move(one);
      return absl::InvalidArgumentError(DescribeKind(x) + " has no power 0");
    }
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
  absl::StatusOr<Literal> Inverse(const Literal& x) const {
    if (within_ != nullptr && ArithmeticNeeds(x) != Needs::kNothing) {
      const Kind& kind = within_->kind();
      if (const std::optional<Element> s = within_->Member(x)) return kind.Decode(kind.Inverse(*s));
    }
    if (std::optional<Literal> inverse = InvertLiteral(x)) return *std::move(inverse);
    return absl::InvalidArgumentError(absl::StrCat(
        Excerpt(x), " is not invertible: it has an inverse only as an element of a semigroup"));
  }

  const Semigroup* within_;
};

}  // namespace

absl::StatusOr<Literal> Multiply(absl::Span<const Factor> factors, const Semigroup* within,
                                 Progress& progress) {
  if (factors.empty()) return absl::InvalidArgumentError("a product needs at least one factor");
  std::vector<Literal> bases;
  for (const Factor& factor : factors) bases.push_back(factor.base);
  const auto is_named_within = [&](const Literal& x) {
    return ArithmeticNeeds(x) == Needs::kSemigroup && within != nullptr && within->Member(x);
  };
  if (!std::all_of(bases.begin(), bases.end(), is_named_within)) {
    RETURN_IF_ERROR(CheckOneKind(bases));
  }
  const Arithmetic arithmetic(within);
  ASSIGN_OR_RETURN(Literal product, arithmetic.Power(bases[0], factors[0].exponent, progress));
  for (const Factor& factor : factors.subspan(1)) {
    RETURN_IF_ERROR(progress.Check());
    ASSIGN_OR_RETURN(const Literal power, arithmetic.Power(factor.base, factor.exponent, progress));
    product = arithmetic.Product(product, power);
  }
  return product;
}

}  // namespace invcong
