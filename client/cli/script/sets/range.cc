#include "client/cli/script/sets/range.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/script/sets/collection.h"
#include "client/cli/script/values/integers.h"
#include "common/status_macros.h"

namespace invcong::script {
namespace {

struct Progression {
  int64_t operator[](int64_t i) const { return first + i * step; }

  int64_t first;
  int64_t step;
  int64_t count;
};

absl::StatusOr<Progression> ProgressionOf(const Values& bounds) {
  std::vector<int64_t> given;
  for (const Value& bound : bounds) {
    const std::optional<BigInt> number = IntegerIn(bound);
    if (!number || Bits(*number) > 60)
      return WrongType("a bound of a range", "an integer below 2^60", bound);
    given.push_back(number->get_si());
  }
  const int64_t first = given.front();
  const int64_t last = given.back();
  const int64_t step = given.size() == 3 ? given[1] - first : 1;
  if (step == 0 || (last - first) % step != 0) {
    return absl::InvalidArgumentError("the steps of the range do not lead to its last entry");
  }
  return Progression{first, step, std::max<int64_t>(0, (last - first) / step + 1)};
}

class RangeStream final : public Handle, public Collection {
 public:
  explicit RangeStream(Progression entries) : Handle("..", {}), entries_(entries) {}

  Summary summary() const override { return kStream; }
  Order order() const override { return Order::kGiven; }
  absl::StatusOr<BigInt> Count(Context& /*context*/) const override {
    return BigInt(entries_.count);
  }

  absl::Status ForEach(Context& context, const Window& window, Visit visit) const override {
    const BigInt count = entries_.count;
    if (window.offset >= count) return absl::OkStatus();
    const int64_t end =
        std::min<BigInt>(count, window.offset + window.limit.value_or(count)).get_si();
    Value entry = BigInt();
    for (int64_t i = window.offset.get_si(); i < end; ++i) {
      RETURN_IF_ERROR(context.host().CheckInterrupt());
      std::get<BigInt>(entry) = entries_[i];
      RETURN_IF_ERROR(visit(entry));
    }
    return absl::OkStatus();
  }

 private:
  Progression entries_;
};

}  // namespace

absl::StatusOr<Value> Range(const Values& bounds) {
  ASSIGN_OR_RETURN(const Progression entries, ProgressionOf(bounds));
  if (static_cast<size_t>(entries.count) > kMaxListEntries) {
    return absl::OutOfRangeError(absl::StrCat("a list may have ", kMaxListEntries,
                                              " entries, but this range has ", entries.count));
  }
  std::vector<int64_t> numbers(entries.count);
  for (int64_t i = 0; i < entries.count; ++i) numbers[i] = entries[i];
  return MakeIntegers(std::move(numbers), true);
}

absl::StatusOr<Value> StreamedRange(const Values& bounds) {
  ASSIGN_OR_RETURN(const Progression entries, ProgressionOf(bounds));
  return MakeHandle<RangeStream>(entries);
}

}  // namespace invcong::script
