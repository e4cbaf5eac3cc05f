#include "client/cli/script/value.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "common/overloaded.h"
#include "common/status_macros.h"
#include "common/text.h"

namespace invcong {

Value MakeIntegers(std::vector<int64_t> items, bool is_range) {
  return Integers{std::make_shared<const std::vector<int64_t>>(std::move(items)), is_range};
}

absl::StatusOr<Value> MakeList(Values items) {
  const auto is_small = [](const Value& item) {
    return item.As<BigInt>() != nullptr && item.As<BigInt>()->fits_slong_p();
  };
  if (std::all_of(items.begin(), items.end(), is_small)) {
    std::vector<int64_t> numbers;
    for (const Value& item : items) numbers.push_back(item.As<BigInt>()->get_si());
    return MakeIntegers(std::move(numbers));
  }
  List list = {.items = nullptr, .weight = items.size()};
  for (const Value& item : items) {
    if (const auto* numbers = item.As<Integers>()) list.weight += numbers->items->size();
    if (const auto* inner = item.As<List>()) {
      list.weight += inner->weight;
      list.depth = std::max(list.depth, inner->depth + 1);
    }
  }
  if (list.weight > kMaxListEntries || list.depth > kMaxListDepth) {
    return absl::InvalidArgumentError(absl::StrCat(
        "a list may have ", kMaxListEntries, " entries in all, nested ", kMaxListDepth, " deep"));
  }
  list.items = std::make_shared<const Values>(std::move(items));
  return list;
}

Value MakeHandle(std::string function, Values arguments,
                 std::shared_ptr<const Collection> collection) {
  return Handle{std::move(function), std::make_shared<const Values>(std::move(arguments)),
                std::move(collection)};
}

Member MemberOf(const std::string& semigroup, Literal element) {
  const bool own_inverse = std::holds_alternative<PartialPerm>(element) ||
                           std::holds_alternative<Permutation>(element) ||
                           std::holds_alternative<Bipartition>(element);
  return {.element = std::move(element), .semigroup = own_inverse ? "" : semigroup};
}

std::string DescribeType(const Value& value) {
  return std::visit<std::string>(
      Overloaded{
          [](const Nothing&) { return "nothing"; }, [](const Truth&) { return "true or false"; },
          [](const BigInt&) { return "an integer"; }, [](const std::string&) { return "a string"; },
          [](const Member& x) { return DescribeKind(x.element); },
          [](const Scalar&) { return "an element of a field"; },
          [](const Integers& list) {
            return list.items->empty() ? "an empty list" : "a list of integers";
          },
          [](const List&) { return "a list"; },
          [](const v1::SemigroupInfo&) { return "a semigroup"; },
          [](const v1::CongruenceInfo&) { return "a congruence"; },
          [](const Handle& handle) { return "a result of " + handle.function; }},
      static_cast<const Value::variant&>(value));
}

absl::Status WrongType(absl::string_view what, absl::string_view wanted, const Value& value) {
  return absl::InvalidArgumentError(
      absl::StrCat(what, " must be ", wanted, ", but is ", DescribeType(value)));
}

bool LooksLikeElement(const Value& value) {
  const auto* numbers = value.As<Integers>();
  return value.As<Member>() != nullptr ||
         (numbers != nullptr && !numbers->is_range && numbers->items->size() >= 2);
}

absl::StatusOr<Member> AsElement(const Value& value, absl::string_view what) {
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

absl::StatusOr<BigInt> AsCount(const Value& value, absl::string_view what) {
  const auto* number = value.As<BigInt>();
  if (number == nullptr) return WrongType(what, "an integer", value);
  if (*number < 0) return absl::InvalidArgumentError(absl::StrCat(what, " must not be negative"));
  return *number;
}

absl::StatusOr<std::vector<int64_t>> AsIntegers(const Value& value, absl::string_view what,
                                                int64_t least) {
  const auto* numbers = value.As<Integers>();
  if (numbers == nullptr) {
    return WrongType(
        what, absl::StrCat("a list of integers up to ", kLargestPoint, ", with commas"), value);
  }
  for (const int64_t number : *numbers->items) {
    if (number >= least && number <= kLargestPoint) continue;
    return absl::InvalidArgumentError(absl::StrCat(
        what, " has ", number, ", which is not a point: points run from 1 to ", kLargestPoint));
  }
  return *numbers->items;
}

absl::StatusOr<std::vector<uint32_t>> AsPoints(const Value& value, absl::string_view what) {
  ASSIGN_OR_RETURN(const std::vector<int64_t> numbers, AsIntegers(value, what, 0));
  return std::vector<uint32_t>(numbers.begin(), numbers.end());
}

void MatchKinds(Member& a, Member& b) {
  if (!std::holds_alternative<Permutation>(a.element) &&
      !std::holds_alternative<Permutation>(b.element)) {
    return;
  }
  for (Member* x : {&a, &b}) {
    const auto* cycles = std::get_if<PartialPerm>(&x->element);
    if (const auto total = cycles == nullptr ? std::nullopt : Permutation::Extending(*cycles)) {
      x->element = *total;
    }
  }
}

}  // namespace invcong
