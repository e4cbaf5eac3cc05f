#include "client/cli/script/operators/arithmetic.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/types/span.h"
#include "client/cli/script/operators/order.h"
#include "client/cli/script/sets/collection.h"
#include "client/cli/script/sets/derived.h"
#include "client/cli/script/sets/homomorphism.h"
#include "client/cli/script/sets/members.h"
#include "client/cli/script/sets/quotients.h"
#include "client/cli/script/sets/sets.h"
#include "client/cli/script/values/differences.h"
#include "client/cli/script/values/elements.h"
#include "client/cli/script/values/integers.h"
#include "client/cli/script/values/kinds/kind.h"
#include "common/status_macros.h"

namespace invcong::script {
namespace {

absl::Status Undefined(const char* operation, const Value& a, const Value& b) {
  return absl::InvalidArgumentError(absl::StrCat("'", operation, "' is not defined for ",
                                                 DescribeType(a), " and ", DescribeType(b)));
}

// Beside a number, (2) is one too.
std::optional<std::pair<BigInt, BigInt>> TwoIntegers(const Value& a, const Value& b) {
  if (!a.Is<BigInt>() && !b.Is<BigInt>()) return std::nullopt;
  std::optional<BigInt> first = IntegerIn(a);
  std::optional<BigInt> second = IntegerIn(b);
  if (!first || !second) return std::nullopt;
  return std::pair(*std::move(first), *std::move(second));
}

// Whether it is an element that has no other reading, and remembers no semigroup.
bool IsPlainElement(const Value& value) {
  const auto* x = value.As<Member>();
  return x != nullptr && x->notation == Notation::kExact && x->semigroup.empty();
}

// The power, made in the client. Nothing if that needs a semigroup, or has no answer.
absl::StatusOr<std::optional<Literal>> PowerHere(Context& context, const Literal& x,
                                                 const BigInt& exponent) {
  if (exponent == 0) return OneOfLiteral(x);
  std::optional<Literal> base = exponent < 0 ? InvertLiteral(x) : x;
  if (!base || Bits(exponent) == 1) return base;
  const BigInt times = abs(exponent);
  std::optional<Literal> power = base;
  for (size_t bit = Bits(times) - 1; power && bit-- > 0;) {
    RETURN_IF_ERROR(context.host().CheckInterrupt());
    power = MultiplyLiterals(*power, *power);
    if (power && mpz_tstbit(times.get_mpz_t(), bit) != 0) power = MultiplyLiterals(*power, *base);
  }
  return power;
}

// The product, made in the client. Nothing if the server must make it, or say why there is none.
absl::StatusOr<std::optional<Literal>> ProductHere(Context& context, const Factors& factors) {
  std::optional<Literal> product;
  for (const auto& [x, exponent] : factors) {
    if (!x.semigroup.empty() || ArithmeticNeeds(x.element) == Needs::kSemigroup)
      return std::nullopt;
    ASSIGN_OR_RETURN(std::optional<Literal> power, PowerHere(context, x.element, exponent));
    if (!power) return std::nullopt;
    product = product ? MultiplyLiterals(*product, *power) : std::move(power);
    if (!product) break;
  }
  return product;
}

// The product of the elements, each to its power. It is cycles if they all are, and then `exact`
// says whether GAP's product of the permutations is that of the partial ones.
absl::StatusOr<Value> Multiply(Context& context, const Factors& factors, bool exact = true) {
  bool cycles = true;
  bool gap_cycles = true;
  for (const auto& [x, exponent] : factors) {
    cycles = cycles && x.notation != Notation::kExact;
    gap_cycles = gap_cycles && x.notation == Notation::kGapCycles;
  }
  ASSIGN_OR_RETURN(std::optional<Literal> here, ProductHere(context, factors));
  ASSIGN_OR_RETURN(Member product, here ? absl::StatusOr<Member>(Member{*std::move(here)})
                                        : ProductOnServer(context, factors));
  if (!cycles) return product;
  product = WithNotation(std::move(product),
                         gap_cycles && exact ? Notation::kGapCycles : Notation::kCycles);
  if (gap_cycles && product.notation != Notation::kGapCycles) context.Warn(Difference::kCycles);
  return product;
}

enum class Operation { kTimes, kDivide, kConjugate };

// Whether the points of `x` that meet `cycles` are all among its points. If so, it makes no
// difference whether `cycles` fixes the others. `x` is on the left of `operation` if `first`.
bool MeetsOnlyWithin(const PartialPerm& x, bool first, Operation operation,
                     const PartialPerm& cycles) {
  const auto within = [&](const std::vector<uint32_t>& points) {
    return std::all_of(points.begin(), points.end(),
                       [&](uint32_t point) { return cycles.ImageOf(point) != 0; });
  };
  if (operation == Operation::kConjugate) return within(x.domain) && within(x.images);
  return within(first || operation == Operation::kDivide ? x.images : x.domain);
}

// Whether the result is GAP's, as far as cycles with commas go.
bool CyclesActAlike(Operation operation, const Member& x, const Member& y) {
  const auto* left = std::get_if<PartialPerm>(&x.element);
  const auto* right = std::get_if<PartialPerm>(&y.element);
  // GAP cannot read the paper's notation.
  if (left == nullptr || right == nullptr || x.notation == Notation::kCycles ||
      y.notation == Notation::kCycles) {
    return true;
  }
  return (y.notation != Notation::kGapCycles || MeetsOnlyWithin(*left, true, operation, *right)) &&
         (x.notation != Notation::kGapCycles || operation == Operation::kConjugate ||
          MeetsOnlyWithin(*right, false, operation, *left));
}

// Warns if GAP has a result for these operands as numbers and vectors.
void WarnOfNumbers(Context& context, Operation operation, const Value& a, const Value& b) {
  const bool left = IntegerIn(a).has_value();
  const bool right = IntegerIn(b).has_value();
  const bool numbers = (left || a.Is<Integers>()) && (right || b.Is<Integers>());
  const bool image = left && b.Is<Member>() && std::get<Member>(b).notation != Notation::kCycles;
  const bool defined = operation == Operation::kTimes    ? numbers
                       : operation == Operation::kDivide ? image || (numbers && right)
                                                         : image || right;
  if (defined) context.Warn(left || right ? Difference::kBracketedInteger : Difference::kChain);
}

// Makes them of one kind, as GAP multiplies them. A permutation acts on elements of other kinds.
void MatchKinds(std::array<Member, 2>& both) {
  MatchCycles(absl::MakeSpan(both));
  for (size_t i = 0; i < 2; ++i) {
    Member& x = both[i];
    const Member& other = both[1 - i];
    const bool is_total = IsPermutation(x) || x.notation == Notation::kGapCycles;
    if (!is_total || x.element.index() == other.element.index()) continue;
    if (auto own = FromPermutation(ToPermutation(x.element).value(), other.element)) {
      x = {*std::move(own)};
    }
  }
}

absl::StatusOr<Value> Combine(Context& context, Operation operation, const Value& a,
                              const Value& b) {
  constexpr std::array kSymbols = {"*", "/", "^"};
  if (!LooksLikeElement(a) || !LooksLikeElement(b))
    return Undefined(kSymbols.at(static_cast<size_t>(operation)), a, b);
  std::array<Member, 2> both;
  auto& [x, y] = both;
  ASSIGN_OR_RETURN(x, AsElement(a, "the left operand"));
  ASSIGN_OR_RETURN(y, AsElement(b, "the right operand"));
  WarnOfNumbers(context, operation, a, b);
  const bool exact = CyclesActAlike(operation, x, y);
  if (!exact && a.Is<Member>() && b.Is<Member>() && !IntegerIn(a) && !IntegerIn(b))
    context.Warn(Difference::kCycles);
  MatchKinds(both);
  if (operation == Operation::kConjugate)
    return Multiply(context, {{y, -1}, {x, 1}, {y, 1}}, exact);
  return Multiply(context, {{x, 1}, {y, operation == Operation::kTimes ? 1 : -1}}, exact);
}

absl::StatusOr<Value> Scale(Context& context, const Value& value, Scalar factor) {
  if (const std::optional<BigInt> number = IntegerIn(value)) {
    const auto residue =
        static_cast<uint8_t>(mpz_fdiv_ui(number->get_mpz_t(), factor.field->prime()));
    return Scalar{factor.field, factor.field->Multiply(residue, factor.number)};
  }
  if (const auto* scalar = value.As<Scalar>()) {
    Scalar other = *scalar;
    if (!MatchFields(other, factor))
      return absl::InvalidArgumentError("the factors are in different fields");
    return Scalar{factor.field, factor.field->Multiply(other.number, factor.number)};
  }
  if (!value.IsList()) return Undefined("*", value, factor);
  ASSIGN_OR_RETURN(Values items, Fetch(context, value, "the list"));
  for (Value& item : items) {
    ASSIGN_OR_RETURN(item, Scale(context, item, factor));
  }
  return MakeList(std::move(items));
}

absl::StatusOr<Value> ToThePower(Context& context, const Value& a, const BigInt& exponent) {
  if (const auto* number = a.As<BigInt>()) {
    if (abs(*number) == 1) return mpz_odd_p(exponent.get_mpz_t()) != 0 ? *number : BigInt(1);
    if (*number == 0 && exponent > 0) return *number;
    if (exponent < 0)
      return absl::InvalidArgumentError("there are no fractions: the exponent is negative");
    if (exponent * std::max<size_t>(1, Bits(*number) - 1) > kMaxIntegerBits) return TooManyDigits();
    BigInt power;
    mpz_pow_ui(power.get_mpz_t(), number->get_mpz_t(), exponent.get_ui());
    return WithinLimit(std::move(power));
  }
  if (const auto* scalar = a.As<Scalar>()) {
    const FiniteField& field = *scalar->field;
    if (scalar->number == 0 && exponent < 0)
      return absl::InvalidArgumentError("zero has no inverse");
    if (scalar->number == 0) return Scalar{&field, static_cast<uint8_t>(exponent == 0 ? 1 : 0)};
    return Scalar{&field, field.Exp(field.Log(scalar->number) *
                                    mpz_fdiv_ui(exponent.get_mpz_t(), field.order() - 1))};
  }
  if (!LooksLikeElement(a)) return Undefined("^", a, exponent);
  ASSIGN_OR_RETURN(Member x, AsElement(a, "the base"));
  if (IntegerIn(a)) context.Warn(Difference::kBracketedInteger);
  if (a.Is<Integers>() && exponent > 0) context.Warn(Difference::kChain);
  return Multiply(context, {{std::move(x), exponent}});
}

bool IsOfQuotient(const Value& value) {
  return AsQuotientElement(value) != nullptr || AsCongruenceClass(value) != nullptr;
}

// The product of the operands, each to its power, of which one IsOfQuotient. Any other element
// stands for its class. The product is a class as a set if all operands are.
absl::StatusOr<Value> MultiplyClasses(Context& context,
                                      const std::vector<std::pair<Value, BigInt>>& operands) {
  Factors factors;
  bool are_sets = true;
  for (const auto& [operand, exponent] : operands) {
    const Class* one = AsCongruenceClass(operand);
    ASSIGN_OR_RETURN(Member x,
                     one != nullptr
                         ? NaturalImage(context, one->congruence(), one->element())
                         : AsElement(operand, "what is multiplied with an element of a quotient"));
    factors.emplace_back(std::move(x), exponent);
    are_sets = are_sets && one != nullptr;
  }
  ASSIGN_OR_RETURN(Member product, ProductOnServer(context, factors));
  if (!are_sets) return product;
  return ClassStoodFor(context, operands[0].first.As<Class>()->congruence(), product);
}

// `point ^ map`, or with `backwards` `point / map`. As in GAP, a partial permutation gives 0 where
// it is not defined, and `fail` for a point that is not an image.
absl::StatusOr<Value> MovePoint(Context& context, const BigInt& point, const Value& map,
                                bool backwards) {
  const char* symbol = backwards ? "/" : "^";
  ASSIGN_OR_RETURN(const Member x, AsElement(map, "the map"));
  const auto* total = std::get_if<Permutation>(&x.element);
  const auto* partial = total != nullptr ? &total->moved : std::get_if<PartialPerm>(&x.element);
  const auto* any = backwards ? nullptr : std::get_if<Transformation>(&x.element);
  if (x.is_class) {
    return absl::InvalidArgumentError(
        "an element of a quotient does not act on points: for a member of its class use "
        "PreImagesRepresentative");
  }
  if (partial == nullptr && any == nullptr) return Undefined(symbol, point, map);
  if (point < 1)
    return absl::InvalidArgumentError(
        absl::StrCat(point.get_str(), " is not a point: points count from 1"));
  if (any != nullptr)
    return point > any->images.size() ? point : BigInt(any->images[point.get_ui() - 1]);
  uint32_t moved = 0;
  if (point <= kLargestPoint && !backwards) moved = partial->ImageOf(point.get_ui());
  if (point <= kLargestPoint && backwards) {
    const auto place = std::ranges::find(partial->images, point.get_ui());
    if (place != partial->images.end()) moved = partial->domain[place - partial->images.begin()];
  }
  if (moved != 0) return BigInt(moved);
  if (total != nullptr) return point;
  if (x.notation == Notation::kGapCycles) context.Warn(Difference::kCycles);
  return backwards ? Fail() : BigInt(0);
}

// The integer 0 beside an element of a quotient of a graph inverse semigroup is its zero instead.
bool IsPointAndMap(const Value& a, const Value& b) {
  if (!a.Is<BigInt>() || !LooksLikeElement(b) || IntegerIn(b)) return false;
  const Member* x = AsQuotientElement(b);
  return x == nullptr || !std::holds_alternative<GraphElement>(x->element);
}

// Where only integers will do, (2) is one.
absl::StatusOr<std::pair<BigInt, BigInt>> Operands(const char* operation, const Value& a,
                                                   const Value& b) {
  std::optional<BigInt> first = IntegerIn(a);
  std::optional<BigInt> second = IntegerIn(b);
  if (!first || !second) return Undefined(operation, a, b);
  return std::pair(*std::move(first), *std::move(second));
}

}  // namespace

absl::StatusOr<Value> Plus(const Value& a, const Value& b) {
  ASSIGN_OR_RETURN(const auto both, Operands("+", a, b));
  return WithinLimit(both.first + both.second);
}

absl::StatusOr<Value> Minus(const Value& a, const Value& b) {
  ASSIGN_OR_RETURN(const auto both, Operands("-", a, b));
  return WithinLimit(both.first - both.second);
}

absl::StatusOr<Value> Modulo(const Value& a, const Value& b) {
  ASSIGN_OR_RETURN(const auto both, Operands("mod", a, b));
  if (both.second == 0) return absl::InvalidArgumentError("what follows 'mod' must not be 0");
  BigInt residue;
  mpz_mod(residue.get_mpz_t(), both.first.get_mpz_t(), both.second.get_mpz_t());
  return residue;
}

absl::StatusOr<Value> Times(Context& context, const Value& a, const Value& b) {
  // The bulk of a sweep, without the copies that other notations and kinds need.
  if (IsPlainElement(a) && IsPlainElement(b)) {
    if (auto product = MultiplyLiterals(std::get<Member>(a).element, std::get<Member>(b).element))
      return Member{*std::move(product)};
  }
  if (IsOfQuotient(a) || IsOfQuotient(b)) return MultiplyClasses(context, {{a, 1}, {b, 1}});
  if (const auto* factor = b.As<Scalar>()) return Scale(context, a, *factor);
  if (const auto* factor = a.As<Scalar>()) return Scale(context, b, *factor);
  if (const auto both = TwoIntegers(a, b)) return WithinLimit(both->first * both->second);
  return Combine(context, Operation::kTimes, a, b);
}

absl::StatusOr<Value> Divide(Context& context, const Value& a, const Value& b) {
  if (StandsForSemigroup(a)) return MakeQuotient(context, a, b);
  if (IsPointAndMap(a, b)) return MovePoint(context, std::get<BigInt>(a), b, true);
  if (IsOfQuotient(a) || IsOfQuotient(b)) return MultiplyClasses(context, {{a, 1}, {b, -1}});
  if (const auto both = TwoIntegers(a, b)) {
    const auto& [number, divisor] = *both;
    if (divisor != 0 && number % divisor == 0) return BigInt(number / divisor);
    return absl::InvalidArgumentError(
        "there are no fractions: the division leaves a remainder, or is by 0; QuoInt drops a "
        "remainder");
  }
  return Combine(context, Operation::kDivide, a, b);
}

absl::StatusOr<Value> Power(Context& context, const Value& a, const Value& b) {
  if (const auto* map = b.As<Homomorphism>()) return map->ImageOf(context, a);
  if (IsPointAndMap(a, b)) return MovePoint(context, std::get<BigInt>(a), b, false);
  const std::optional<BigInt> exponent = IntegerIn(b);
  if (IsOfQuotient(a) || IsOfQuotient(b)) {
    return exponent ? MultiplyClasses(context, {{a, *exponent}})
                    : MultiplyClasses(context, {{b, -1}, {a, 1}, {b, 1}});
  }
  // Only beside a partial permutation or a permutation can (2) be a fixed point.
  const auto* base = a.As<Member>();
  const bool is_of_other_kind = base != nullptr && !IsPermutation(*base) &&
                                !std::holds_alternative<PartialPerm>(base->element);
  if (exponent && (b.Is<BigInt>() || !LooksLikeElement(a) || is_of_other_kind))
    return ToThePower(context, a, *exponent);
  return Combine(context, Operation::kConjugate, a, b);
}

absl::StatusOr<Value> Negate(Context& context, const Value& a) {
  if (!IntegerIn(a) && !a.Is<Scalar>()) return WrongType("what follows '-'", "a number", a);
  return Times(context, BigInt(-1), a);
}

absl::StatusOr<Value> Index(Context& context, const Value& container, const Value& position) {
  ASSIGN_OR_RETURN(const CollectionPtr collection, AsCollection(container, "what is indexed"));
  ASSIGN_OR_RETURN(const BigInt number, AsCount(position, "the index"));
  ASSIGN_OR_RETURN(Value entry, collection->At(context, number - 1));
  // GAP cannot index the sets themselves.
  if (container.Is<Listing>()) RETURN_IF_ERROR(WarnOfOrder(context, *collection));
  return entry;
}

}  // namespace invcong::script
