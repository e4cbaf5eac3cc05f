#include "client/cli/script/collection.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "client/cli/script/operators.h"
#include "client/cli/script/printer.h"

namespace invcong {
namespace {

class LocalList final : public Collection {
 public:
  explicit LocalList(Value list) : list_(std::move(list)) {}

  absl::StatusOr<BigInt> Count(Context& /*context*/) const override { return size(); }

  absl::Status ForEach(Context& /*context*/, const Window& window, Visit visit) const override {
    if (window.offset >= size()) return absl::OkStatus();
    const BigInt end = std::min<BigInt>(size(), window.offset + window.limit.value_or(size()));
    const auto* numbers = list_.As<Integers>();
    for (size_t i = window.offset.get_ui(); i < end; ++i) {
      RETURN_IF_ERROR(numbers != nullptr ? visit(BigInt((*numbers->items)[i]))
                                         : visit((*list_.As<List>()->items)[i]));
    }
    return absl::OkStatus();
  }

 private:
  size_t size() const {
    const auto* numbers = list_.As<Integers>();
    return numbers != nullptr ? numbers->items->size() : list_.As<List>()->items->size();
  }

  Value list_;
};

class Part final : public Collection {
 public:
  Part(CollectionPtr whole, Window window) : whole_(std::move(whole)), window_(std::move(window)) {}

  absl::StatusOr<BigInt> Count(Context& context) const override {
    ASSIGN_OR_RETURN(const BigInt all, whole_->Count(context));
    return std::clamp<BigInt>(all - window_.offset, 0, window_.limit.value_or(all));
  }

  absl::Status ForEach(Context& context, const Window& window, Visit visit) const override {
    return whole_->ForEach(context, Within(window), visit);
  }

  absl::StatusOr<bool> Contains(Context& context, const Value& x) const override {
    if (window_.offset == 0 && !window_.limit) return whole_->Contains(context, x);
    return Collection::Contains(context, x);
  }

  absl::Status Print(Context& context, const Window& window) const override {
    return whole_->Print(context, Within(window));
  }

 private:
  Window Within(const Window& inner) const {
    Window both = {.offset = window_.offset + inner.offset, .limit = inner.limit};
    if (!window_.limit) return both;
    both.limit =
        std::clamp<BigInt>(*window_.limit - inner.offset, 0, inner.limit.value_or(*window_.limit));
    return both;
  }

  CollectionPtr whole_;
  Window window_;
};

}  // namespace

absl::StatusOr<bool> Collection::Contains(Context& context, const Value& x) const {
  bool found = false;
  const absl::Status status = ForEach(context, {}, [&](const Value& member) {
    RETURN_IF_ERROR(CheckInterrupt());
    ASSIGN_OR_RETURN(found, Equal(context, x, member));
    return found ? absl::AbortedError("found") : absl::OkStatus();
  });
  if (!found) RETURN_IF_ERROR(status);
  return found;
}

absl::Status Collection::Print(Context& context, const Window& window) const {
  return ForEach(context, window, [&](const Value& member) { return PrintLine(context, member); });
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

absl::StatusOr<CollectionPtr> AsCollection(const Value& value, absl::string_view what) {
  if (value.As<List>() != nullptr || value.As<Integers>() != nullptr)
    return std::make_shared<LocalList>(value);
  if (const auto* semigroup = value.As<v1::SemigroupInfo>()) return ElementsOf(*semigroup);
  const auto* handle = value.As<Handle>();
  if (handle != nullptr && handle->collection != nullptr) return handle->collection;
  return WrongType(what, "a list, a semigroup or a set such as a class", value);
}

absl::StatusOr<Values> Fetch(Context& context, const Value& value, absl::string_view what) {
  if (const auto* list = value.As<List>()) return *list->items;
  ASSIGN_OR_RETURN(const CollectionPtr collection, AsCollection(value, what));
  ASSIGN_OR_RETURN(const BigInt count, collection->Count(context));
  if (count > kMaxFetched) {
    return absl::OutOfRangeError(absl::StrCat(what, " has ", count.get_str(),
                                              " members, but at most ", kMaxFetched,
                                              " can serve as a list"));
  }
  Values members;
  RETURN_IF_ERROR(collection->ForEach(context, {}, [&](const Value& member) {
    members.push_back(member);
    return absl::OkStatus();
  }));
  return members;
}

CollectionPtr Windowed(CollectionPtr whole, Window window) {
  return std::make_shared<Part>(std::move(whole), std::move(window));
}

}  // namespace invcong
