#include "client/cli/script/derived_operators.h"

#include <utility>
#include <vector>

#include "client/cli/script/comparison.h"
#include "client/cli/script/derived.h"
#include "client/cli/script/elements.h"
#include "client/cli/script/greens.h"
#include "client/cli/script/natural_map.h"
#include "common/status_macros.h"
#include "proto/convert.h"

namespace invcong::script {
namespace {

bool IsClassMember(const Value& value) {
  const auto* x = value.As<Member>();
  return x != nullptr && x->is_class;
}

bool IsOfQuotient(const Value& value) {
  return IsClassMember(value) || AsCongruenceClass(value) != nullptr;
}

absl::StatusOr<Member> AsFactor(Context& context, const Value& value) {
  const Class* one = AsCongruenceClass(value);
  if (one == nullptr) return AsElement(value, "what is multiplied with an element of a quotient");
  return NaturalImage(context, one->congruence(), one->element());
}

// The product of the operands, each to its power, of which one IsOfQuotient. Any other element
// stands for its class. The product is a class as a set if they all are.
absl::StatusOr<Value> MultiplyClasses(Context& context,
                                      const std::vector<std::pair<Value, BigInt>>& factors) {
  v1::MultiplyRequest request;
  bool are_sets = true;
  for (const auto& [operand, exponent] : factors) {
    ASSIGN_OR_RETURN(const Member x, AsFactor(context, operand));
    if (x.is_class && request.semigroup().empty()) request.set_semigroup(x.semigroup);
    if (x.is_class && request.semigroup() != x.semigroup)
      return absl::InvalidArgumentError("the elements belong to different quotients");
    are_sets = are_sets && operand.Is<Class>();
    v1::MultiplyRequest::Factor& factor = *request.add_factors();
    ToMessage(x.element, *factor.mutable_element());
    factor.set_exponent(exponent.get_str());
  }
  ASSIGN_OR_RETURN(const auto response, context.server().Call(request));
  ASSIGN_OR_RETURN(Member product, MemberOf(context, request.semigroup(), response.product()));
  if (!are_sets) return product;
  return ClassStoodFor(context, factors[0].first.As<Class>()->congruence(), product);
}

// Whether its members are elements of a quotient, and not classes as sets.
absl::StatusOr<bool> HoldsClassMembers(Context& context, const Value& value) {
  if (const auto* list = value.As<List>())
    return !list->items->empty() && IsClassMember(list->items->front());
  if (const auto* semigroup = value.As<Semigroup>()) return semigroup->info.elements_are_classes();
  const CollectionPtr members = AsCollection(value, "").value_or(nullptr);
  const auto* set = members ? dynamic_cast<const Subset*>(&Listing::Unwrap(*members)) : nullptr;
  return set == nullptr ? false : context.lineage().HasClasses(set->semigroup_id());
}

// For a handle `a`.
std::optional<absl::StatusOr<bool>> EqualToHandle(Context& context, const Value& a,
                                                  const Value& b) {
  const auto in_place_of_a = [&](auto other) -> absl::StatusOr<bool> {
    RETURN_IF_ERROR(other.status());
    return Equal(context, *other, b);
  };
  if (a.Is<Trace>() && b.Is<Congruence>()) return in_place_of_a(AsCongruence(context, a, ""));
  if (AsCongruenceClass(a) != nullptr && IsClassMember(b))
    return in_place_of_a(AsFactor(context, a));
  if (const auto* map = a.As<NaturalMap>()) {
    const auto* other = b.As<NaturalMap>();
    return other == nullptr ? false : Equal(context, map->congruence(), other->congruence());
  }
  if (!a.Is<Quotient>()) return std::nullopt;
  const absl::StatusOr<bool> alike = HoldsClassMembers(context, b);
  if (!alike.ok()) return alike;
  if (!*alike) return std::nullopt;
  return in_place_of_a(AsSemigroup(context, a, ""));
}

absl::StatusOr<bool> IsInQuotient(Context& context, const Value& x, const Value& quotient) {
  ASSIGN_OR_RETURN(const Semigroup semigroup, AsSemigroup(context, quotient, ""));
  return IsIn(context, x, semigroup);
}

absl::StatusOr<bool> IsClassIn(Context& context, const Value& x, const Value& container) {
  ASSIGN_OR_RETURN(const Member element, AsFactor(context, x));
  return IsIn(context, element, container);
}

}  // namespace

std::optional<absl::StatusOr<Value>> OperateOnDerived(Context& context, char symbol, const Value& a,
                                                      const Value& b) {
  if (const auto* map = b.As<NaturalMap>(); map != nullptr && symbol == '^')
    return map->ImageOf(context, a);
  if (symbol == '/' && StandsForSemigroup(a)) return MakeQuotient(context, a, b);
  if (!IsOfQuotient(a) && !IsOfQuotient(b)) return std::nullopt;
  if (symbol != '^') return MultiplyClasses(context, {{a, 1}, {b, symbol == '*' ? 1 : -1}});
  if (const std::optional<BigInt> exponent = IntegerIn(b))
    return MultiplyClasses(context, {{a, *exponent}});
  return MultiplyClasses(context, {{b, -1}, {a, 1}, {b, 1}});
}

std::optional<absl::StatusOr<bool>> EqualIfDerived(Context& context, const Value& a,
                                                   const Value& b) {
  if (a.Is<HandlePtr>()) {
    if (auto same = EqualToHandle(context, a, b)) return same;
  }
  return b.Is<HandlePtr>() ? EqualToHandle(context, b, a) : std::nullopt;
}

std::optional<absl::StatusOr<bool>> IsInIfDerived(Context& context, const Value& x,
                                                  const Value& container) {
  if (const auto* relation = container.As<Relation>()) return relation->HasPair(context, x);
  if (container.Is<Quotient>() && LooksLikeElement(x)) return IsInQuotient(context, x, container);
  if (AsCongruenceClass(x) == nullptr || container.IsList()) return std::nullopt;
  const absl::StatusOr<bool> alike = HoldsClassMembers(context, container);
  if (!alike.ok()) return alike;
  if (!*alike) return std::nullopt;
  return IsClassIn(context, x, container);
}

}  // namespace invcong::script
