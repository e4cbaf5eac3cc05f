#include "client/cli/script/values/list_builder.h"

#include <string>
#include <utility>
#include <variant>

#include "absl/strings/str_cat.h"
#include "client/cli/script/values/integers.h"
#include "common/status_macros.h"

namespace invcong::script {
namespace {

size_t WordsIn(const Value& value) {
  if (const auto* number = value.As<BigInt>()) return Bits(*number) / 64;
  if (const auto* text = value.As<std::string>()) return text->size() / 8;
  if (const auto* x = value.As<Member>()) {
    const auto* map = std::get_if<PartialPerm>(&x->element);
    return map == nullptr ? 0 : map->domain.size();
  }
  const auto* list = value.As<List>();
  if (list == nullptr) return ExtentOf(value).entries;
  size_t words = list->items->size();
  for (const Value& item : *list->items) words += WordsIn(item);
  return words;
}

absl::Status TooManyEntries() {
  return absl::OutOfRangeError(
      absl::StrCat("a list may have ", kMaxListEntries, " entries in all"));
}

}  // namespace

absl::Status CheckStringLength(size_t length) {
  if (length <= kMaxListEntries) return absl::OkStatus();
  return absl::OutOfRangeError(absl::StrCat("a string may have ", kMaxListEntries, " bytes"));
}

absl::Status Tally::Add(const Value& value) {
  entries_ += 1 + WordsIn(value);
  if (entries_ > kMaxListEntries) return TooManyEntries();
  if (++values_ <= kMaxFetched) return absl::OkStatus();
  return absl::OutOfRangeError(
      absl::StrCat("the result has more than ", kMaxFetched,
                   " members, which is the most that can serve as a list"));
}

absl::Status ListBuilder::Add(Value value) {
  const auto* number = value.As<BigInt>();
  if (items_.empty() && number != nullptr && number->fits_slong_p()) {
    if (numbers_.size() == kMaxListEntries) return TooManyEntries();
    numbers_.push_back(number->get_si());
    return absl::OkStatus();
  }
  for (const int64_t earlier : std::exchange(numbers_, {})) {
    RETURN_IF_ERROR(tally_.Add(items_.emplace_back(BigInt(earlier))));
  }
  return tally_.Add(items_.emplace_back(std::move(value)));
}

absl::StatusOr<Value> ListBuilder::Finish() && {
  return items_.empty() ? MakeIntegers(std::move(numbers_)) : MakeList(std::move(items_));
}

}  // namespace invcong::script
