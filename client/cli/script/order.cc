#include "client/cli/script/order.h"

#include <algorithm>
#include <compare>
#include <numeric>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "client/cli/script/derived.h"
#include "client/cli/script/elements.h"
#include "client/cli/script/greens.h"
#include "client/cli/script/kinds/kind.h"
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
  // As for =, a name that remembers no table or quotient is that of any.
  const bool differ = IsForeign(x, y.semigroup) || IsForeign(y, x.semigroup);
  return std::is_eq(order) && differ ? x.semigroup <=> y.semigroup : order;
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

absl::Status NotOfOnePartition() {
  return absl::InvalidArgumentError(
      "a class has an order only among the classes of its own congruence, or of its own one of "
      "Green's relations on one semigroup");
}

// Its arguments tell a class from the others of its partition. No script sees one.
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

// An element of a quotient equals the class that it represents.
absl::StatusOr<Value> AsClassKey(Context& context, const Value& key) {
  if (key.Is<ClassKey>()) return key;
  const auto* x = key.As<Member>();
  if (x == nullptr || !x->is_class) return NotOfOnePartition();
  ASSIGN_OR_RETURN(Lineage::Home home, context.lineage().HomeOf(x->semigroup));
  return MakeHandle<ClassKey>(std::move(home.divisor), Values{Member{x->element}});
}

}  // namespace

bool HasOrder(const Value& value) {
  const auto* list = value.As<List>();
  return list == nullptr ? TierOf(value) != Tier::kUnordered
                         : std::all_of(list->items->begin(), list->items->end(), HasOrder);
}

absl::StatusOr<Value> SortKeyOf(Context& context, Value value) {
  if (HasOrder(value)) return value;
  if (const auto* greens = value.As<GreensClass>()) return KeyOfGreensClass(*greens);
  if (const Class* one = AsCongruenceClass(value)) {
    ASSIGN_OR_RETURN(const Member leader, one->Representative(context));
    return MakeHandle<ClassKey>(one->congruence().id(), Values{Member{leader.element}});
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
    ASSIGN_OR_RETURN(keys.emplace_back(), SortKeyOf(context, item));
  }
  return List{std::make_shared<const Values>(std::move(keys)), list->extent};
}

absl::StatusOr<std::strong_ordering> CompareKeys(Context& context, const Value& a, const Value& b) {
  if (a.Is<ClassKey>() || b.Is<ClassKey>()) {
    ASSIGN_OR_RETURN(const Value first, AsClassKey(context, a));
    ASSIGN_OR_RETURN(const Value second, AsClassKey(context, b));
    return first.As<ClassKey>()->Compare(*second.As<ClassKey>());
  }
  if (!a.IsList() || !b.IsList()) return CompareValues(a, b);
  Value left;
  Value right;
  for (size_t i = 0; i < std::min(LengthOf(a), LengthOf(b)); ++i) {
    ASSIGN_OR_RETURN(const std::strong_ordering order,
                     CompareKeys(context, ItemOf(a, i, left), ItemOf(b, i, right)));
    if (std::is_neq(order)) return order;
  }
  return LengthOf(a) <=> LengthOf(b);
}

bool SortedSet::Less::operator()(const Value& a, const Value& b) const {
  const absl::StatusOr<std::strong_ordering> order = CompareKeys(set->context_, a, b);
  set->status_.Update(order.status());
  return order.ok() && std::is_lt(*order);
}

absl::StatusOr<bool> SortedSet::Add(const Value& value) {
  ASSIGN_OR_RETURN(Value key, SortKeyOf(context_, value));
  const auto [place, is_new] = values_.try_emplace(std::move(key));
  RETURN_IF_ERROR(status_);
  if (is_new && !HasOrder(value)) place->second = std::make_unique<Value>(value);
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

std::optional<std::vector<size_t>> PlacesOf(const Values& items) {
  if (!std::all_of(items.begin(), items.end(), HasOrder)) return std::nullopt;
  const auto less = [&](size_t i, size_t j) {
    return std::is_lt(CompareValues(items[i], items[j]));
  };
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

}  // namespace invcong::script
