#include "client/cli/script/values/value.h"

#include <algorithm>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/str_cat.h"
#include "common/overloaded.h"
#include "common/status_macros.h"

namespace invcong::script {
namespace {

class Failure final : public Handle {
 public:
  // It is stored and exported as First([]), because a script may have bound the name `fail`.
  Failure() : Handle("First", {MakeIntegers({})}) {}

  Summary summary() const override { return {"fail"}; }
  std::string Describe() const override { return "fail"; }
};

Extent ExtentAround(const Values& items) {
  Extent extent = {.entries = items.size()};
  for (const Value& item : items) {
    const Extent inner = ExtentOf(item);
    extent.entries += inner.entries;
    extent.depth = std::max(extent.depth, inner.depth + 1);
  }
  return extent;
}

// Nothing unless all are integers of 64 bits.
std::optional<std::vector<int64_t>> SmallIntegers(const Values& items) {
  std::vector<int64_t> numbers;
  for (const Value& item : items) {
    const std::optional<BigInt> number = IntegerIn(item);
    if (!number || !number->fits_slong_p()) return std::nullopt;
    numbers.push_back(number->get_si());
  }
  return numbers;
}

}  // namespace

Handle::Handle(const char* function, Values arguments)
    : function_(function), arguments_(std::move(arguments)), extent_(ExtentAround(arguments_)) {}

Handle::~Handle() = default;

std::string Handle::Describe() const { return absl::StrCat("a result of ", function_); }

Value::Value() = default;
Value::Value(const Value& other) = default;
Value::Value(Value&& other) noexcept = default;
Value& Value::operator=(const Value& other) = default;
Value& Value::operator=(Value&& other) noexcept = default;
Value::~Value() = default;

Value MakeIntegers(std::vector<int64_t> items, bool is_range) {
  return Integers{std::make_shared<const std::vector<int64_t>>(std::move(items)), is_range};
}

absl::StatusOr<Value> MakeList(Values items) {
  if (std::all_of(items.begin(), items.end(), std::mem_fn(&Value::Is<BigInt>))) {
    if (auto numbers = SmallIntegers(items)) return MakeIntegers(*std::move(numbers));
  }
  const Extent extent = ExtentAround(items);
  Value list = List{std::make_shared<const Values>(std::move(items)), extent};
  RETURN_IF_ERROR(CheckExtent(list));
  return list;
}

Value Fail() { return MakeHandle<Failure>(); }

bool IsFail(const Value& value) { return value.Is<Failure>(); }

Extent ExtentOf(const Value& value) {
  if (const auto* list = value.As<List>()) return list->extent;
  if (const auto* handle = value.As<Handle>()) return handle->extent();
  if (const auto* numbers = value.As<Integers>()) return {numbers->items->size(), 2};
  // A field and its elements are stored as calls.
  return {.depth = value.Is<Field>() || value.Is<Scalar>() ? 2U : 1U};
}

absl::Status CheckExtent(const Value& value) {
  const Extent extent = ExtentOf(value);
  // Two more levels are allowed, for the innermost list of integers and for its entries.
  if (extent.entries <= kMaxListEntries && extent.depth <= kMaxListDepth + 2) {
    return absl::OkStatus();
  }
  return absl::InvalidArgumentError(absl::StrCat("a list may have ", kMaxListEntries,
                                                 " entries in all, nested ", kMaxListDepth,
                                                 " deep, with those of the sets in it"));
}

std::string DescribeType(const Value& value) {
  return value.Visit<std::string>(Overloaded{
      [](const Nothing&) { return "nothing"; }, [](const Truth&) { return "true or false"; },
      [](const BigInt&) { return "an integer"; }, [](const std::string&) { return "a string"; },
      [](const Member& x) { return DescribeKind(x.element); },
      [](const Field&) { return "a field"; }, [](const Scalar&) { return "an element of a field"; },
      [](const Integers& list) {
        return list.items->empty() ? "an empty list" : "a list of integers";
      },
      [](const List&) { return "a list"; }, [](const Semigroup&) { return "a semigroup"; },
      [](const Congruence&) { return "a congruence"; },
      [](const HandlePtr& handle) { return handle->Describe(); }});
}

absl::Status WrongType(absl::string_view what, absl::string_view wanted, const Value& value) {
  return absl::InvalidArgumentError(
      absl::StrCat(what, " must be ", wanted, ", but is ", DescribeType(value)));
}

std::optional<BigInt> IntegerIn(const Value& value) {
  if (const auto* number = value.As<BigInt>()) return *number;
  const auto* x = value.As<Member>();
  if (x == nullptr || x->notation != Notation::kBracketedInteger) return std::nullopt;
  return BigInt(std::get<PartialPerm>(x->element).domain[0]);
}

absl::StatusOr<BigInt> AsCount(const Value& value, absl::string_view what) {
  std::optional<BigInt> number = IntegerIn(value);
  if (!number) return WrongType(what, "an integer", value);
  if (*number < 0) return absl::InvalidArgumentError(absl::StrCat(what, " must not be negative"));
  return *std::move(number);
}

absl::StatusOr<std::vector<int64_t>> AsIntegers(const Value& value, absl::string_view what,
                                                int64_t least) {
  std::optional<std::vector<int64_t>> numbers;
  if (const auto* small = value.As<Integers>()) numbers = *small->items;
  if (const auto* list = value.As<List>()) numbers = SmallIntegers(*list->items);
  if (!numbers) {
    return WrongType(
        what, absl::StrCat("a list of integers up to ", kLargestPoint, ", with commas"), value);
  }
  for (const int64_t number : *numbers) {
    if (number >= least && number <= kLargestPoint) continue;
    return absl::InvalidArgumentError(absl::StrCat(
        what, " has ", number, ", which is not a point: points run from 1 to ", kLargestPoint));
  }
  return *std::move(numbers);
}

absl::StatusOr<std::vector<uint32_t>> AsPoints(const Value& value, absl::string_view what) {
  ASSIGN_OR_RETURN(const std::vector<int64_t> numbers, AsIntegers(value, what, 0));
  return std::vector<uint32_t>(numbers.begin(), numbers.end());
}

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

}  // namespace invcong::script
