#include "core/kinds/arithmetic.h"

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "core/kinds/kinds.h"
#include "core/semigroup/identity.h"

namespace invcong {
namespace {

// Arithmetic on literals of one kind. If they need a semigroup, they are members of `within`.
class Arithmetic {
 public:
  explicit Arithmetic(const Semigroup* within)
      : within_(within), of_classes_(within != nullptr && within->kind().NamesClasses()) {}

  // For a quotient, the representative of the class that `x` stands for.
  absl::StatusOr<Literal> Read(const Literal& x) const {
    if (!of_classes_) return x;
    if (const std::optional<Element> s = within_->kind().Encode(x))
      return within_->kind().Decode(*s);
    return Refusal(Reason::kNotAMember, Excerpt(x) + " stands for no element of the quotient");
  }

  Literal Product(const Literal& a, const Literal& b) const {
    if (!of_classes_ && ArithmeticNeeds(a) != Needs::kSemigroup)
      return MultiplyLiterals(a, b).value();
    const Kind& kind = within_->kind();
    return kind.Decode(kind.Product(kind.Encode(a).value(), kind.Encode(b).value()));
  }

  absl::StatusOr<Literal> Power(const Literal& x, const BigInt& exponent,
                                Progress& progress) const {
    if (exponent == 0) {
      if (of_classes_) return OneOfQuotient(progress);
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
  absl::StatusOr<Literal> OneOfQuotient(Progress& progress) const {
    const absl::StatusOr<Element> one = IdentityOf(*within_, progress);
    if (one.ok()) return within_->kind().Decode(*one);
    if (!HasReason(one.status(), Reason::kNoIdentity)) return one.status();
    return Reworded(one.status(), "there is no power 0 without a quotient that is a monoid");
  }

  absl::StatusOr<Literal> Inverse(const Literal& x) const {
    if (of_classes_) {
      const Kind& kind = within_->kind();
      return kind.Decode(kind.Inverse(kind.Encode(x).value()));
    }
    if (within_ != nullptr && ArithmeticNeeds(within_->AnyLiteral()) != Needs::kNothing) {
      const Kind& kind = within_->kind();
      if (const std::optional<Element> s = within_->Member(x)) return kind.Decode(kind.Inverse(*s));
    }
    if (std::optional<Literal> inverse = InvertLiteral(x)) return *std::move(inverse);
    return absl::InvalidArgumentError(absl::StrCat(
        Excerpt(x), " is not invertible: it has an inverse only as an element of a semigroup"));
  }

  const Semigroup* within_;
  bool of_classes_;
};

}  // namespace

absl::StatusOr<Literal> Multiply(absl::Span<const Factor> factors, const Semigroup* within,
                                 Progress& progress) {
  if (factors.empty()) return absl::InvalidArgumentError("a product needs at least one factor");
  // A word is inverted without its graph, so that e_1^-1 can be read as it is printed.
  const auto* word = std::get_if<GraphElement>(&factors[0].base);
  if (word != nullptr && within == nullptr && factors.size() == 1 && factors[0].exponent == -1) {
    GraphElement inverse = *word;
    std::ranges::transform(word->edges, inverse.edges.rbegin(), std::negate());
    return inverse;
  }
  std::vector<Literal> bases;
  const Arithmetic arithmetic(within);
  for (const Factor& factor : factors) {
    RETURN_IF_ERROR(progress.Check());
    ASSIGN_OR_RETURN(bases.emplace_back(), arithmetic.Read(factor.base));
  }
  const auto is_named_within = [&](const Literal& x) {
    return ArithmeticNeeds(x) == Needs::kSemigroup && within != nullptr && within->Member(x);
  };
  if (!std::all_of(bases.begin(), bases.end(), is_named_within)) {
    RETURN_IF_ERROR(CheckOneKind(bases));
  }
  ASSIGN_OR_RETURN(Literal product, arithmetic.Power(bases[0], factors[0].exponent, progress));
  for (size_t i = 1; i < factors.size(); ++i) {
    RETURN_IF_ERROR(progress.Check());
    ASSIGN_OR_RETURN(const Literal power,
                     arithmetic.Power(bases[i], factors[i].exponent, progress));
    product = arithmetic.Product(product, power);
  }
  return product;
}

}  // namespace invcong
