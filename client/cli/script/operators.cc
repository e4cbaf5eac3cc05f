#include "client/cli/script/operators.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/script/collection.h"
#include "client/cli/syntax/parser.h"
#include "proto/convert.h"

namespace invcong {
namespace {

// A little more than kMaxIntegerDigits.
constexpr size_t kMaxIntegerBits = kMaxIntegerDigits * 10 / 3;

absl::Status Undefined(const char* operation, const Value& a, const Value& b) {
  return absl::InvalidArgumentError(absl::StrCat("'", operation, "' is not defined for ",
                                                 DescribeType(a), " and ", DescribeType(b)));
}

absl::Status CheckBits(const BigInt& bits) {
  if (bits <= kMaxIntegerBits) return absl::OkStatus();
  return absl::OutOfRangeError(absl::StrCat("an integer may have ", kMaxIntegerDigits, " digits"));
}

size_t Bits(const BigInt& number) { return mpz_sizeinbase(number.get_mpz_t(), 2); }

// The product of the elements, each to its power.
absl::StatusOr<Value> Multiply(Context& context, std::vector<std::pair<Member, BigInt>> factors) {
  v1::MultiplyRequest request;
  for (const auto& [x, exponent] : factors) {
    if (request.semigroup().empty()) request.set_semigroup(x.semigroup);
    if (std::holds_alternative<TableElement>(x.element) && !x.semigroup.empty() &&
        x.semigroup != request.semigroup()) {
      return absl::InvalidArgumentError("the elements belong to different multiplication tables");
    }
    v1::MultiplyRequest::Factor& factor = *request.add_factors();
    ToMessage(x.element, *factor.mutable_element());
    factor.set_exponent(exponent.get_str());
  }
  ASSIGN_OR_RETURN(const auto response, context.connection.Call<v1::MultiplyResponse>(request));
  ASSIGN_OR_RETURN(Literal product, FromMessage(response.product()));
  Member result = MemberOf(request.semigroup(), std::move(product));
  result.bare_cycles = std::all_of(factors.begin(), factors.end(),
                                   [](const auto& factor) { return factor.first.bare_cycles; });
  return result;
}

absl::StatusOr<std::pair<Member, Member>> TwoElements(Context& context, const Value& a,
                                                      const Value& b) {
  ASSIGN_OR_RETURN(Member x, AsElement(a, "the left operand"));
  ASSIGN_OR_RETURN(Member y, AsElement(b, "the right operand"));
  WarnOfBareCycles(context, {x, y});
  MatchKinds(x, y);
  return std::pair(std::move(x), std::move(y));
}

// Both in the field of one of them, if that can be.
bool MatchFields(Scalar& a, Scalar& b) {
  for (const FiniteField* field : {a.field, b.field}) {
    const auto x = field->Convert(a.number, *a.field);
    const auto y = field->Convert(b.number, *b.field);
    if (!x || !y) continue;
    a = {field, *x};
    b = {field, *y};
    return true;
  }
  return false;
}

absl::StatusOr<Value> Scale(Context& context, const Value& value, Scalar factor) {
  if (const auto* number = value.As<BigInt>()) {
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
  if (value.As<List>() == nullptr && value.As<Integers>() == nullptr)
    return Undefined("*", value, factor);
  ASSIGN_OR_RETURN(Values items, Fetch(context, value, "the list"));
  for (Value& item : items) {
    ASSIGN_OR_RETURN(item, Scale(context, item, factor));
  }
  return MakeList(std::move(items));
}

absl::StatusOr<Value> ToThePower(Context& context, const Value& a, const BigInt& exponent) {
  if (const auto* number = a.As<BigInt>()) {
    if (exponent < 0)
      return absl::InvalidArgumentError("there are no fractions: the exponent is negative");
    RETURN_IF_ERROR(CheckBits(exponent * std::max<size_t>(1, Bits(*number) - 1)));
    BigInt power;
    mpz_pow_ui(power.get_mpz_t(), number->get_mpz_t(), exponent.get_ui());
    return power;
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
  return Multiply(context, {{std::move(x), exponent}});
}

// Whether the generators of `inner` are in `outer`.
absl::StatusOr<bool> IsSubsemigroup(Context& context, const v1::SemigroupInfo& inner,
                                    const v1::SemigroupInfo& outer) {
  ASSIGN_OR_RETURN(const Value generators, GeneratorsOf(context, inner));
  for (const Value& x : *generators.As<List>()->items) {
    if (std::holds_alternative<TableElement>(x.As<Member>()->element)) return false;
    ASSIGN_OR_RETURN(const bool found, IsIn(context, x, outer));
    if (!found) return false;
  }
  return true;
}

absl::StatusOr<bool> EqualSemigroups(Context& context, const v1::SemigroupInfo& a,
                                     const v1::SemigroupInfo& b) {
  if (a.id() == b.id() || a.size() != b.size()) return a.id() == b.id();
  // Both ways, since the identity of a monoid is not among its generators.
  ASSIGN_OR_RETURN(const bool within, IsSubsemigroup(context, a, b));
  return within ? IsSubsemigroup(context, b, a) : false;
}

// Lists are equal entry by entry, and sets when they have the same members.
absl::StatusOr<bool> EqualCollections(Context& context, const Value& a, const Value& b) {
  ASSIGN_OR_RETURN(const CollectionPtr left, AsCollection(a, "the left side"));
  ASSIGN_OR_RETURN(const CollectionPtr right, AsCollection(b, "the right side"));
  ASSIGN_OR_RETURN(const BigInt left_count, left->Count(context));
  ASSIGN_OR_RETURN(const BigInt right_count, right->Count(context));
  if (left_count != right_count) return false;
  const auto is_list = [](const Value& value) {
    return value.As<List>() != nullptr || value.As<Integers>() != nullptr;
  };
  ASSIGN_OR_RETURN(const Values first, Fetch(context, a, "the left side"));
  ASSIGN_OR_RETURN(const Values second, Fetch(context, b, "the right side"));
  for (size_t i = 0; i < first.size(); ++i) {
    ASSIGN_OR_RETURN(bool same, Equal(context, first[i], second[i]));
    if (!same && !(is_list(a) && is_list(b))) {
      ASSIGN_OR_RETURN(same, right->Contains(context, first[i]));
      ASSIGN_OR_RETURN(const bool back, left->Contains(context, second[i]));
      same = same && back;
    }
    if (!same) return false;
  }
  return true;
}

absl::StatusOr<bool> EqualHandles(Context& context, const Value& a, const Value& b) {
  const auto* first = a.As<Handle>();
  const Handle* second = first == nullptr ? nullptr : b.AsHandle(first->function);
  if (second == nullptr) return EqualCollections(context, a, b);
  if (first->function == kField) return Equal(context, (*first)[0], (*second)[0]);
  const auto* rho = (*first)[0].As<v1::CongruenceInfo>();
  const auto* sigma = (*second)[0].As<v1::CongruenceInfo>();
  if (rho != nullptr && sigma != nullptr && rho->id() == sigma->id()) {
    if (first->function == kKernel || first->function == kTrace) return true;
    if (first->function == kClass || first->function == kTraceClass)
      return IsIn(context, (*first)[1], b);
  }
  return EqualCollections(context, a, b);
}

}  // namespace

void WarnOfBareCycles(Context& context, const std::vector<Member>& elements) {
  bool unequal = false;
  for (const Member& x : elements) {
    const auto* map = std::get_if<PartialPerm>(&x.element);
    if (!x.bare_cycles || map == nullptr) return;
    unequal = unequal || map->domain != std::get<PartialPerm>(elements[0].element).domain;
  }
  if (!unequal) return;
  context.warn(
      "a point left out of the cycles is undefined here, whereas GAP reads them as permutations "
      "that "
      "fix it: write fixed points as in (1,2)(3), or use Group or AsPermutation");
}

absl::StatusOr<Value> Times(Context& context, const Value& a, const Value& b) {
  if (const auto* factor = b.As<Scalar>()) return Scale(context, a, *factor);
  if (const auto* factor = a.As<Scalar>()) return Scale(context, b, *factor);
  if (a.As<BigInt>() != nullptr && b.As<BigInt>() != nullptr) {
    RETURN_IF_ERROR(CheckBits(Bits(*a.As<BigInt>()) + Bits(*b.As<BigInt>())));
    return BigInt(*a.As<BigInt>() * *b.As<BigInt>());
  }
  if (!LooksLikeElement(a) || !LooksLikeElement(b)) return Undefined("*", a, b);
  ASSIGN_OR_RETURN(const auto both, TwoElements(context, a, b));
  return Multiply(context, {{both.first, 1}, {both.second, 1}});
}

absl::StatusOr<Value> Divide(Context& context, const Value& a, const Value& b) {
  if (a.As<v1::SemigroupInfo>() != nullptr && b.As<v1::CongruenceInfo>() != nullptr) {
    return Quotient(*a.As<v1::SemigroupInfo>(), *b.As<v1::CongruenceInfo>());
  }
  if (const auto* divisor = b.As<BigInt>(); divisor != nullptr && a.As<BigInt>() != nullptr) {
    if (*divisor != 0 && *a.As<BigInt>() % *divisor == 0) return BigInt(*a.As<BigInt>() / *divisor);
    return absl::InvalidArgumentError(
        "there are no fractions: the division leaves a remainder, or is by 0");
  }
  if (!LooksLikeElement(a) || !LooksLikeElement(b)) return Undefined("/", a, b);
  ASSIGN_OR_RETURN(const auto both, TwoElements(context, a, b));
  return Multiply(context, {{both.first, 1}, {both.second, -1}});
}

absl::StatusOr<Value> Power(Context& context, const Value& a, const Value& b) {
  if (const auto* exponent = b.As<BigInt>()) return ToThePower(context, a, *exponent);
  if (!LooksLikeElement(a) || !LooksLikeElement(b)) return Undefined("^", a, b);
  ASSIGN_OR_RETURN(const auto both, TwoElements(context, a, b));
  return Multiply(context, {{both.second, -1}, {both.first, 1}, {both.second, 1}});
}

absl::StatusOr<Value> Negate(Context& context, const Value& a) {
  if (a.As<BigInt>() == nullptr && a.As<Scalar>() == nullptr)
    return WrongType("what follows '-'", "a number", a);
  return Times(context, BigInt(-1), a);
}

absl::StatusOr<bool> Equal(Context& context, const Value& a, const Value& b) {
  if (a.As<Handle>() != nullptr || b.As<Handle>() != nullptr) return EqualHandles(context, a, b);
  if (a.As<Member>() != nullptr || b.As<Member>() != nullptr) {
    if (!LooksLikeElement(a) || !LooksLikeElement(b)) return false;
    ASSIGN_OR_RETURN(Member x, AsElement(a, "the left side"));
    ASSIGN_OR_RETURN(Member y, AsElement(b, "the right side"));
    MatchKinds(x, y);
    const bool other_tables = std::holds_alternative<TableElement>(x.element) &&
                              !x.semigroup.empty() && !y.semigroup.empty() &&
                              x.semigroup != y.semigroup;
    return x.element == y.element && !other_tables;
  }
  if (a.index() != b.index()) return false;
  if (const auto* rho = a.As<v1::CongruenceInfo>()) {
    ASSIGN_OR_RETURN(const auto order, Compare(context, *rho, *b.As<v1::CongruenceInfo>()));
    return order.first_in_second() && order.second_in_first();
  }
  if (const auto* s = a.As<v1::SemigroupInfo>())
    return EqualSemigroups(context, *s, *b.As<v1::SemigroupInfo>());
  if (const auto* number = a.As<BigInt>()) return *number == *b.As<BigInt>();
  if (const auto* truth = a.As<Truth>()) return truth->holds == b.As<Truth>()->holds;
  if (const auto* text = a.As<std::string>()) return *text == *b.As<std::string>();
  if (const auto* numbers = a.As<Integers>()) return *numbers->items == *b.As<Integers>()->items;
  if (const auto* scalar = a.As<Scalar>()) {
    Scalar x = *scalar;
    Scalar y = *b.As<Scalar>();
    return MatchFields(x, y) && x.number == y.number;
  }
  return EqualCollections(context, a, b);
}

absl::StatusOr<bool> IsIn(Context& context, const Value& x, const Value& container) {
  if (const auto* rho = container.As<v1::CongruenceInfo>()) return Relates(context, *rho, x);
  ASSIGN_OR_RETURN(const CollectionPtr collection, AsCollection(container, "what follows 'in'"));
  return collection->Contains(context, x);
}

absl::StatusOr<Value> Index(Context& context, const Value& container, const Value& position) {
  ASSIGN_OR_RETURN(const CollectionPtr collection, AsCollection(container, "what is indexed"));
  ASSIGN_OR_RETURN(const BigInt number, AsCount(position, "the index"));
  return collection->At(context, number - 1);
}

absl::StatusOr<Value> GeneratorsOf(Context& context, const v1::SemigroupInfo& semigroup) {
  v1::DescribeSemigroupRequest request;
  request.set_semigroup(semigroup.id());
  request.set_include_generators(true);
  ASSIGN_OR_RETURN(const auto response,
                   context.connection.Call<v1::DescribeSemigroupResponse>(request));
  Values generators;
  for (const v1::Element& message : response.generators()) {
    ASSIGN_OR_RETURN(Literal x, FromMessage(message));
    generators.emplace_back(MemberOf(semigroup.id(), std::move(x)));
  }
  return MakeList(std::move(generators));
}

absl::StatusOr<Value> Generator(Context& context, const Value& semigroup, const Value& position) {
  const auto* info = semigroup.As<v1::SemigroupInfo>();
  if (info == nullptr) return WrongType("what stands before '.'", "a semigroup", semigroup);
  ASSIGN_OR_RETURN(const Value generators, GeneratorsOf(context, *info));
  const Values& items = *generators.As<List>()->items;
  const BigInt& number = *position.As<BigInt>();
  if (number >= 1 && number <= items.size()) return items[number.get_ui() - 1];
  return absl::OutOfRangeError(absl::StrCat("there is no generator ", number.get_str(),
                                            ": the semigroup has ", items.size()));
}

absl::StatusOr<Value> Range(const Values& bounds) {
  for (const Value& bound : bounds) {
    if (bound.As<BigInt>() == nullptr || Bits(*bound.As<BigInt>()) > 60) {
      return WrongType("a bound of a range", "an integer below 2^60", bound);
    }
  }
  const int64_t first = bounds.front().As<BigInt>()->get_si();
  const int64_t last = bounds.back().As<BigInt>()->get_si();
  const int64_t step = bounds.size() == 3 ? bounds[1].As<BigInt>()->get_si() - first : 1;
  if (step == 0 || (last - first) % step != 0) {
    return absl::InvalidArgumentError("the steps of the range do not lead to its last entry");
  }
  const int64_t count = std::max<int64_t>(0, (last - first) / step + 1);
  if (static_cast<size_t>(count) > kMaxListEntries) {
    return absl::OutOfRangeError(
        absl::StrCat("a list may have ", kMaxListEntries, " entries, but this range has ", count));
  }
  std::vector<int64_t> numbers(count);
  for (int64_t i = 0; i < count; ++i) numbers[i] = first + i * step;
  return MakeIntegers(std::move(numbers), true);
}

absl::StatusOr<Value> Quotient(const v1::SemigroupInfo& semigroup, const v1::CongruenceInfo& rho) {
  if (rho.semigroup() != semigroup.id()) {
    return absl::InvalidArgumentError("the congruence is on a different semigroup");
  }
  return MakeHandle(kQuotient, {semigroup, rho}, ClassesOf(rho, false, "quotient"));
}

absl::StatusOr<v1::CompareCongruencesResponse> Compare(Context& context,
                                                       const v1::CongruenceInfo& first,
                                                       const v1::CongruenceInfo& second) {
  v1::CompareCongruencesRequest request;
  request.set_first(first.id());
  request.set_second(second.id());
  return context.connection.Call<v1::CompareCongruencesResponse>(request);
}

}  // namespace invcong
