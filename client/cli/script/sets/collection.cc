#include "client/cli/script/sets/collection.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <variant>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"

namespace invcong::script {

absl::Status Collection::Show(Context& context, const Window& window, Display& display) const {
  return ForEach(context, window, [&](const Value& member) { return display.Add(member); });
}

absl::StatusOr<Value> Collection::At(Context& context, const BigInt& position) const {
  std::optional<Value> found;
  if (position >= 0) {
    RETURN_IF_ERROR(ForEach(context, {.offset = position, .limit = 1}, [&](const Value& member) {
      found = member;
      return absl::OkStatus();
    }));
  }
  if (found) return *found;
  ASSIGN_OR_RETURN(const BigInt count, Count(context));
  return absl::OutOfRangeError(absl::StrCat("there is no entry ", BigInt(position + 1).get_str(),
                                            ": the length is ", count.get_str()));
}

absl::StatusOr<Values> Collection::Fetch(Context& context, absl::string_view what) const {
  ASSIGN_OR_RETURN(const BigInt count, Count(context));
  if (count > kMaxFetched) {
    return absl::OutOfRangeError(absl::StrCat(what, " has ", count.get_str(),
                                              " members, but at most ", kMaxFetched,
                                              " can serve as a list"));
  }
  Values members;
  RETURN_IF_ERROR(ForEach(context, {}, [&](const Value& member) {
    members.push_back(member);
    return absl::OkStatus();
  }));
  return members;
}

absl::StatusOr<bool> Collection::Until(
    Context& context, const Window& window,
    absl::FunctionRef<absl::StatusOr<bool>(const Value&)> stops) const {
  bool stopped = false;
  const absl::Status status = ForEach(context, window, [&](const Value& member) {
    RETURN_IF_ERROR(context.host().CheckInterrupt());
    ASSIGN_OR_RETURN(stopped, stops(member));
    return stopped ? absl::AbortedError("that is enough") : absl::OkStatus();
  });
  if (!stopped) RETURN_IF_ERROR(status);
  return stopped;
}

absl::StatusOr<BigInt> Collection::CountByReading(Context& context) const {
  BigInt count = 0;
  RETURN_IF_ERROR(ForEach(context, {}, [&](const Value&) {
    ++count;
    return absl::OkStatus();
  }));
  return count;
}

absl::Status LocalList::ForEach(Context& context, const Window& window, Visit visit) const {
  if (window.offset >= size()) return absl::OkStatus();
  const BigInt end = std::min<BigInt>(size(), window.offset + window.limit.value_or(size()));
  const auto* numbers = list_.As<Integers>();
  for (size_t i = window.offset.get_ui(); i < end; ++i) {
    RETURN_IF_ERROR(context.host().CheckInterrupt());
    RETURN_IF_ERROR(numbers != nullptr ? visit(BigInt((*numbers->items)[i]))
                                       : visit((*std::get<List>(list_).items)[i]));
  }
  return absl::OkStatus();
}

size_t LocalList::size() const {
  const auto* numbers = list_.As<Integers>();
  return numbers != nullptr ? numbers->items->size() : std::get<List>(list_).items->size();
}

Listing::Listing(const char* function, Values arguments, CollectionPtr source, Window window,
                 Order order)
    : Handle(function, std::move(arguments)),
      source_(std::move(source)),
      window_(std::move(window)),
      order_(order) {}

const Collection& Listing::Unwrap(const Collection& collection) {
  const auto* listing = dynamic_cast<const Listing*>(&collection);
  return listing != nullptr && listing->window_.IsWhole() ? Unwrap(*listing->source_) : collection;
}

absl::StatusOr<BigInt> Listing::Count(Context& context) const {
  ASSIGN_OR_RETURN(const BigInt all, source_->Count(context));
  return std::clamp<BigInt>(all - window_.offset, 0, window_.limit.value_or(all));
}

absl::Status Listing::ForEach(Context& context, const Window& window, Visit visit) const {
  return source_->ForEach(context, Within(window), visit);
}

absl::Status Listing::Show(Context& context, const Window& window, Display& display) const {
  return source_->Show(context, Within(window), display);
}

Window Listing::Within(const Window& inner) const {
  Window both = {.offset = window_.offset + inner.offset, .limit = inner.limit};
  if (!window_.limit) return both;
  both.limit =
      std::clamp<BigInt>(*window_.limit - inner.offset, 0, inner.limit.value_or(*window_.limit));
  return both;
}

}  // namespace invcong::script
