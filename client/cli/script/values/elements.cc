#include "client/cli/script/values/elements.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/types/span.h"
#include "client/cli/script/values/kinds/kind.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "proto/convert.h"

namespace invcong::script {

Member MemberOf(const std::string& semigroup, Literal element) {
  const bool remembers = ArithmeticNeeds(element) != Needs::kNothing;
  return {.element = std::move(element), .semigroup = remembers ? semigroup : ""};
}

absl::StatusOr<Member> MemberOf(const std::string& semigroup, const v1::Element& message) {
  ASSIGN_OR_RETURN(Literal x, FromMessage(message));
  return MemberOf(semigroup, std::move(x));
}

Member WithNotation(Member x, Notation notation) {
  x.notation = Notation::kExact;
  if (x.is_class) return x;
  const auto* map = std::get_if<PartialPerm>(&x.element);
  if (notation == Notation::kExact || map == nullptr || map->domain.empty()) return x;
  const std::optional<Permutation> cycles = Permutation::Extending(*map);
  if (!cycles) return x;
  const bool fits =
      notation == Notation::kGapCycles ? cycles->moved == *map : map->domain.size() == 1;
  x.notation = fits ? notation : Notation::kCycles;
  return x;
}

bool LooksLikeElement(const Value& value) {
  const auto* numbers = value.As<Integers>();
  return value.Is<Member>() ||
         (numbers != nullptr && !numbers->is_range && numbers->items->size() >= 2);
}

absl::StatusOr<Member> AsElement(const Value& value, absl::string_view what) {
  if (const auto* zero = value.As<BigInt>(); zero != nullptr && *zero == 0)
    return Member{GraphElement()};
  if (!LooksLikeElement(value)) return WrongType(what, "an element", value);
  if (const auto* member = value.As<Member>()) return *member;
  ASSIGN_OR_RETURN(const std::vector<uint32_t> chain, AsPoints(value, what));
  const absl::Span<const uint32_t> points = chain;
  absl::StatusOr<PartialPerm> map =
      PartialPerm::Make(points.first(points.size() - 1), points.subspan(1));
  if (map.ok() && map->ImageOf(chain.back()) != 0) {
    map = absl::InvalidArgumentError(absl::StrCat("the point ", chain.back(), " appears twice"));
  }
  if (!map.ok()) return Prefixed(absl::StrCat(what, ", read as a chain"), map.status());
  return Member{*std::move(map)};
}

std::optional<Difference> OtherReadingOf(const Value& value) {
  if (value.Is<Integers>()) return Difference::kChain;
  const auto* x = value.As<Member>();
  switch (x == nullptr ? Notation::kExact : x->notation) {
    case Notation::kGapCycles:
      return Difference::kCycles;
    case Notation::kBracketedInteger:
      return Difference::kBracketedInteger;
    case Notation::kExact:
    case Notation::kCycles:
      break;
  }
  return std::nullopt;
}

bool IsPermutation(const Member& x) { return std::holds_alternative<Permutation>(x.element); }

void MatchCycles(absl::Span<Member> elements) {
  if (std::none_of(elements.begin(), elements.end(), IsPermutation)) return;
  for (Member& x : elements) {
    if (x.notation != Notation::kExact) x = {ToPermutation(x.element).value()};
  }
}

bool AreUnits(absl::Span<const Member> elements) {
  if (std::all_of(elements.begin(), elements.end(), IsPermutation)) return true;
  const std::optional<Literal> one = OneOf(elements);
  const auto* identity = one ? std::get_if<PartialPerm>(&*one) : nullptr;
  return identity != nullptr && std::all_of(elements.begin(), elements.end(), [&](const Member& x) {
           return std::get<PartialPerm>(x.element).domain == identity->domain;
         });
}

bool IsName(const Member& x) {
  return !x.semigroup.empty() && (x.is_class || ArithmeticNeeds(x.element) == Needs::kSemigroup);
}

const Member* AsQuotientElement(const Value& value) {
  const auto* x = value.As<Member>();
  return x != nullptr && x->is_class ? x : nullptr;
}

}  // namespace invcong::script
