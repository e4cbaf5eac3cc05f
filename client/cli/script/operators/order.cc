#include "client/cli/script/operators/order.h"

#include <algorithm>
#include <compare>
#include <memory>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/script/sets/catalogue.h"
#include "client/cli/script/sets/greens.h"
#include "client/cli/script/sets/members.h"
#include "client/cli/script/sets/sets.h"
#include "client/cli/script/values/differences.h"
#include "client/cli/script/values/elements.h"
#include "client/cli/script/values/kinds/kind.h"
#include "common/overloaded.h"
#include "common/status_macros.h"

namespace invcong::script {
namespace {

enum class Tier { kInteger, kScalar, kElement, kTruth, kFail, kCharacter, kList, kUnordered };

Tier TierOf(const Value& value) {
  return value.Visit<Tier>(Overloaded{
      [](const BigInt&) { return Tier::kInteger; }, [](const Scalar&) { return Tier::kScalar; },
      [](const Member& x) {
        return x.notation == Notation::kBracketedInteger ? Tier::kInteger : Tier::kElement;
      },
      [](const Truth&) { return Tier::kTruth; }, [](const std::string&) { return Tier::kList; },
      [](const Integers&) { return Tier::kList; }, [](const List&) { return Tier::kList; },
      [](const Nothing&) { return Tier::kUnordered; },
      [](const Field&) { return Tier::kUnordered; },
      [](const Semigroup&) { return Tier::kUnordered; },
      [](const Congruence&) { return Tier::kUnordered; },
      [&](const HandlePtr&) { return IsFail(value) ? Tier::kFail : Tier::kUnordered; }});
}

std::strong_ordering CompareMembers(const Member& x, const Member& y) {
  if (x.notation == Notation::kGapCycles)
    return CompareMembers({ToPermutation(x.element).value()}, y);
  if (y.notation == Notation::kGapCycles)
    return CompareMembers(x, {ToPermutation(y.element).value()});
  const std::strong_ordering order = CompareElements(x.element, y.element);
  // As for =, an element that remembers no home is read in the home of the other.
  const bool have_homes = IsName(x) && IsName(y);
  return std::is_eq(order) && have_homes ? x.semigroup <=> y.semigroup : order;
}

size_t LengthOf(const Value& list) {
  if (const auto* text = list.As<std::string>()) return text->size();
  if (const auto* numbers = list.As<Integers>()) return numbers->items->size();
  return std::get<List>(list).items->size();
}

// Requires that it is no string. An integer is put into `room`.
const Value& ItemOf(const Value& list, size_t i, Value& room) {
  if (const auto* numbers = list.As<Integers>()) return room = BigInt((*numbers->items)[i]);
  return (*std::get<List>(list).items)[i];
}

// A string is a list of characters.
std::strong_ordering CompareLists(const Value& a, const Value& b) {
  const auto* first = a.As<std::string>();
  const auto* second = b.As<std::string>();
  if (first != nullptr && second != nullptr) return *first <=> *second;
  Value left;
  Value right;
  for (size_t i = 0; i < std::min(LengthOf(a), LengthOf(b)); ++i) {
    if (first != nullptr) return Tier::kCharacter <=> TierOf(ItemOf(b, i, right));
    if (second != nullptr) return TierOf(ItemOf(a, i, left)) <=> Tier::kCharacter;
    const std::strong_ordering order = CompareValues(ItemOf(a, i, left), ItemOf(b, i, right));
    if (std::is_neq(order)) return order;
  }
  return LengthOf(a) <=> LengthOf(b);
}

// The id of the home of the first name in the value, or of the congruence of its first class.
absl::string_view FirstIdIn(const Value& value) {
  if (const auto* x = value.As<Member>(); x != nullptr && IsName(*x)) return x->semigroup;
  if (const Class* one = AsCongruenceClass(value)) return one->congruence().id();
  if (const auto* list = value.As<List>()) {
    for (const Value& item : *list->items) {
      if (const absl::string_view id = FirstIdIn(item); !id.empty()) return id;
    }
  }
  return "";
}

absl::Status NotOfOnePartition() {
  return absl::InvalidArgumentError(
      "a class has an order only among the classes of its own congruence, or of its own one of "
      "Green's relations on one semigroup");
}

// The key of a class. Its arguments tell the class from the others of its partition. A script never
// sees such a value.
class ClassKey final : public Handle {
 public:
  ClassKey(std::string partition, Values marks)
      : Handle("", std::move(marks)), partition_(std::move(partition)) {}

  absl::StatusOr<std::strong_ordering> Compare(const ClassKey& other) const {
    if (partition_ != other.partition_) return NotOfOnePartition();
    return std::lexicographical_compare_three_way(arguments().begin(), arguments().end(),
                                                  other.arguments().begin(),
                                                  other.arguments().end(), CompareValues);
  }

  Summary summary() const override { return {"class"}; }

 private:
  std::string partition_;
};

absl::StatusOr<Value> KeyOfGreensClass(const GreensClass& greens) {
  const Green relation = greens.relation();
  const GreensClass::Location& location = greens.location();
  Values marks = {BigInt(location.d_class())};
  if (relation == Green::kR || relation == Green::kH) {
    ASSIGN_OR_RETURN(marks.emplace_back(), MemberOf("", location.left_idempotent()));
  }
  if (relation == Green::kL || relation == Green::kH) {
    ASSIGN_OR_RETURN(marks.emplace_back(), MemberOf("", location.right_idempotent()));
  }
  return MakeHandle<ClassKey>(absl::StrCat(greens.function(), greens.semigroup_id()),
                              std::move(marks));
}

}  // namespace

bool HasOrder(const Value& value) {
  const auto* list = value.As<List>();
  return list == nullptr ? TierOf(value) != Tier::kUnordered
                         : std::all_of(list->items->begin(), list->items->end(), HasOrder);
}

bool IsOwnKey(const Value& value) {
  if (const auto* x = value.As<Member>()) return !IsName(*x);
  const auto* list = value.As<List>();
  return list == nullptr ? HasOrder(value)
                         : std::all_of(list->items->begin(), list->items->end(), IsOwnKey);
}

absl::StatusOr<Value> SortKeys::OfName(const Member& x) {
  if (std::ranges::find(homes_, x.semigroup) != homes_.end()) return x;
  for (const std::string& home : homes_) {
    ASSIGN_OR_RETURN(std::optional<Member> moved, NameIn(context_, home, x));
    if (moved) return *std::move(moved);
  }
  homes_.push_back(x.semigroup);
  return x;
}

absl::StatusOr<Value> SortKeys::OfClass(const std::string& congruence, const Literal& member) {
  size_t i = 0;
  for (; i < congruences_.size(); ++i) {
    ASSIGN_OR_RETURN(const bool same,
                     context_.catalogue().AreEqualCongruences(congruences_[i], congruence));
    if (same) break;
  }
  if (i == congruences_.size()) congruences_.push_back(congruence);
  ASSIGN_OR_RETURN(Literal leader, RepresentativeIn(context_, congruences_[i], member));
  return MakeHandle<ClassKey>(congruences_[i], Values{Member{std::move(leader)}});
}

// An element of a quotient equals the class that it represents.
absl::StatusOr<Value> SortKeys::AsClassKey(const Value& key) {
  if (key.Is<ClassKey>()) return key;
  const Member* x = AsQuotientElement(key);
  if (x == nullptr) return NotOfOnePartition();
  ASSIGN_OR_RETURN(const Catalogue::Home* home, context_.catalogue().HomeOf(x->semigroup));
  return OfClass(home->congruence, x->element);
}

absl::StatusOr<Value> SortKeys::Of(Value value) {
  if (IsOwnKey(value)) return value;
  if (const auto* name = value.As<Member>()) return OfName(*name);
  if (const auto* greens = value.As<GreensClass>()) return KeyOfGreensClass(*greens);
  if (const Class* one = AsCongruenceClass(value)) {
    if (one->gap_cycles()) context_.Warn(Difference::kCycles);
    return OfClass(one->congruence().id(), one->element().element);
  }
  const auto* list = value.As<List>();
  if (list == nullptr) {
    return absl::InvalidArgumentError(
        absl::StrCat("only numbers, elements, strings, true, false, fail, congruence classes, "
                     "Green's classes and lists of these have an order, but this is ",
                     DescribeType(value)));
  }
  Values keys;
  for (const Value& item : *list->items) {
    ASSIGN_OR_RETURN(keys.emplace_back(), Of(item));
  }
  return List{std::make_shared<const Values>(std::move(keys)), list->extent};
}

absl::StatusOr<std::strong_ordering> SortKeys::Compare(const Value& a, const Value& b) {
  if (a.Is<ClassKey>() || b.Is<ClassKey>()) {
    ASSIGN_OR_RETURN(const Value first, AsClassKey(a));
    ASSIGN_OR_RETURN(const Value second, AsClassKey(b));
    return first.As<ClassKey>()->Compare(*second.As<ClassKey>());
  }
  if (!a.IsList() || !b.IsList()) return CompareValues(a, b);
  Value left;
  Value right;
  for (size_t i = 0; i < std::min(LengthOf(a), LengthOf(b)); ++i) {
    ASSIGN_OR_RETURN(const std::strong_ordering order,
                     Compare(ItemOf(a, i, left), ItemOf(b, i, right)));
    if (std::is_neq(order)) return order;
  }
  return LengthOf(a) <=> LengthOf(b);
}

absl::StatusOr<std::strong_ordering> CompareInOrder(Context& context, const Value& a,
                                                    const Value& b) {
  if (IsOwnKey(a) && IsOwnKey(b)) return CompareValues(a, b);
  // The keys are written in the terms of the first that is given. If that depended on the side on
  // which it stands, a < b and b < a could both hold.
  const bool swaps = FirstIdIn(b) < FirstIdIn(a);
  SortKeys keys(context);
  ASSIGN_OR_RETURN(const Value first, keys.Of(swaps ? b : a));
  ASSIGN_OR_RETURN(const Value second, keys.Of(swaps ? a : b));
  return swaps ? keys.Compare(second, first) : keys.Compare(first, second);
}

bool SortedSet::Less::operator()(const Value& a, const Value& b) const {
  const absl::StatusOr<std::strong_ordering> order = set->keys_.Compare(a, b);
  set->status_.Update(order.status());
  return order.ok() && std::is_lt(*order);
}

absl::StatusOr<bool> SortedSet::Add(const Value& value) {
  ASSIGN_OR_RETURN(Value key, keys_.Of(value));
  const auto [place, is_new] = values_.try_emplace(std::move(key));
  RETURN_IF_ERROR(status_);
  if (is_new && !IsOwnKey(value)) place->second = std::make_unique<Value>(value);
  return is_new;
}

absl::StatusOr<Value> SortedSet::ToList() const {
  Values items;
  items.reserve(values_.size());
  for (const auto& [key, value] : values_) items.push_back(value == nullptr ? key : *value);
  return MakeList(std::move(items));
}

std::strong_ordering CompareValues(const Value& a, const Value& b) {
  if (TierOf(a) != TierOf(b)) return TierOf(a) <=> TierOf(b);
  switch (TierOf(a)) {
    case Tier::kInteger:
      return cmp(IntegerIn(a).value(), IntegerIn(b).value()) <=> 0;
    case Tier::kScalar:
      return CompareScalars(std::get<Scalar>(a), std::get<Scalar>(b));
    case Tier::kElement:
      return CompareMembers(std::get<Member>(a), std::get<Member>(b));
    case Tier::kTruth:
      return std::get<Truth>(b).holds <=> std::get<Truth>(a).holds;
    case Tier::kList:
      return CompareLists(a, b);
    case Tier::kFail:
    case Tier::kCharacter:
    case Tier::kUnordered:
      break;
  }
  return std::strong_ordering::equal;
}

absl::StatusOr<std::optional<std::vector<size_t>>> PlacesOf(Context& context, const Values& items) {
  if (!std::all_of(items.begin(), items.end(), HasOrder)) return std::nullopt;
  Values rewritten;
  if (!std::all_of(items.begin(), items.end(), IsOwnKey)) {
    SortKeys maker(context);
    for (const Value& item : items) {
      ASSIGN_OR_RETURN(rewritten.emplace_back(), maker.Of(item));
    }
  }
  const Values& keys = rewritten.empty() ? items : rewritten;
  const auto less = [&](size_t i, size_t j) { return std::is_lt(CompareValues(keys[i], keys[j])); };
  std::vector<size_t> sorted(items.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::sort(sorted.begin(), sorted.end(), less);
  std::vector<size_t> places(items.size());
  for (size_t k = 1; k < sorted.size(); ++k) {
    places[sorted[k]] = places[sorted[k - 1]] + (less(sorted[k - 1], sorted[k]) ? 1 : 0);
  }
  return places;
}

absl::StatusOr<std::optional<bool>> IsStrictlySorted(Context& context, const Collection& members) {
  std::optional<Value> last;
  std::optional<bool> sorted = true;
  const absl::Status status = members.ForEach(context, {}, [&](const Value& member) {
    if (!HasOrder(member)) {
      sorted.reset();
    } else if (last && std::is_gteq(CompareValues(*last, member))) {
      sorted = false;
    }
    last = member;
    return sorted.value_or(false) ? absl::OkStatus() : absl::AbortedError("that is enough");
  });
  if (sorted.value_or(false)) RETURN_IF_ERROR(status);
  return sorted;
}

absl::Status WarnOfOrder(Context& context, const Collection& members) {
  if (members.order() != Collection::Order::kSortedInGap) return absl::OkStatus();
  ASSIGN_OR_RETURN(const BigInt count, members.Count(context));
  if (count < 2) return absl::OkStatus();
  // A set on the server is not read through to find out.
  if (dynamic_cast<const LocalList*>(&Listing::Unwrap(members)) != nullptr) {
    ASSIGN_OR_RETURN(const std::optional<bool> sorted, IsStrictlySorted(context, members));
    if (sorted.value_or(false)) return absl::OkStatus();
  }
  context.Warn(Difference::kOrderOfElements);
  return absl::OkStatus();
}

absl::StatusOr<CollectionPtr> MembersInOrder(Context& context, const Value& value,
                                             absl::string_view what) {
  ASSIGN_OR_RETURN(CollectionPtr members, AsCollection(value, what));
  // GAP leaves the order of the sets themselves open.
  if (value.Is<Listing>()) RETURN_IF_ERROR(WarnOfOrder(context, *members));
  return members;
}

}  // namespace invcong::script
