#include "client/cli/script/comparison.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/script/callable.h"
#include "client/cli/script/derived.h"
#include "client/cli/script/derived_operators.h"
#include "client/cli/script/elements.h"
#include "client/cli/script/kinds/kind.h"
#include "client/cli/script/order.h"
#include "client/cli/script/set_equality.h"
#include "client/cli/script/sets.h"
#include "client/cli/script/tables.h"
#include "common/overloaded.h"
#include "common/status_macros.h"

namespace invcong::script {
namespace {

using Order = Collection::Order;

constexpr const char* kBeforeIn = "what stands before 'in'";

// Reading more members than this would take hours.
constexpr uint64_t kMaxScanned = uint64_t{1} << 32;

bool IsExactPartialPerm(const Value& value) {
  const auto* x = value.As<Member>();
  return x != nullptr && x->notation == Notation::kExact &&
         std::holds_alternative<PartialPerm>(x->element);
}

// `a` is a Member.
absl::StatusOr<bool> EqualElements(Context& context, const Value& a, const Value& b) {
  if (IsExactPartialPerm(a) && IsExactPartialPerm(b) &&
      std::get<Member>(a).semigroup == std::get<Member>(b).semigroup) {
    return std::get<Member>(a).element == std::get<Member>(b).element;
  }
  // The zero of a graph inverse semigroup is written as the integer.
  if (b.Is<BigInt>() && !std::holds_alternative<GraphElement>(std::get<Member>(a).element))
    return IntegerIn(a) == IntegerIn(b);
  if (b.Is<List>()) {
    const std::optional<Value> list = ToList(std::get<Member>(a).element);
    return list ? Equal(context, *list, b) : false;
  }
  const absl::StatusOr<Member> other = AsElement(b, "");
  if (!other.ok()) return false;
  std::array both = {std::get<Member>(a), *other};
  MatchCycles(absl::MakeSpan(both));
  if (both[0].element != both[1].element || IsForeign(both[0], both[1].semigroup)) return false;
  for (const auto& [written, exact] : {std::pair(&a, &b), std::pair(&b, &a)}) {
    const std::optional<Difference> reading = OtherReadingOf(*written);
    if (!reading) continue;
    const bool is_total = IsPermutation(both[0]);
    if (is_total ? reading != Difference::kCycles : IsExactPartialPerm(*exact)) {
      context.Warn(*reading);
    }
  }
  return true;
}

// Whether `written`, as the element `x`, is a member; with a warning if GAP may say otherwise.
bool Judge(Context& context, const Subset& set, const Value& written, const Member& x,
           Subset::Verdict verdict) {
  const bool inside = Subset::Accepts(verdict, x);
  const std::optional<Difference> reading = OtherReadingOf(written);
  const bool total_in_gap = reading == Difference::kCycles || IsPermutation(x);
  if (set.gap_cycles()) {
    // For GAP it is a group of permutations.
    if (total_in_gap ? !inside : inside && x.notation != Notation::kCycles)
      context.Warn(Difference::kCycles);
  } else if (inside && reading && !(total_in_gap && verdict != Subset::Verdict::kInside)) {
    context.Warn(*reading);
  }
  return inside;
}

// Whether `items` are members of `set`, and no two the same.
absl::StatusOr<bool> AreDistinctMembers(Context& context, const Values& items, const Subset& set) {
  std::vector<Member> elements;
  for (const Value& item : items) {
    absl::StatusOr<Member> x = AsElementOf(context, set.semigroup_id(), item, "");
    if (absl::IsInvalidArgument(x.status())) return false;
    ASSIGN_OR_RETURN(elements.emplace_back(), std::move(x));
  }
  ASSIGN_OR_RETURN(const auto verdicts, TestInBatches(context, set, elements));
  std::set<std::string> seen;
  for (size_t i = 0; i < items.size(); ++i) {
    Member& x = elements[i];
    if (!Judge(context, set, items[i], x, verdicts[i])) return false;
    if (verdicts[i] != Subset::Verdict::kInside) x.element = ToPermutation(x.element).value();
    if (!seen.insert(ToString(x.element)).second) return false;
  }
  return true;
}

absl::StatusOr<bool> SameMembers(Context& context, const Collection& a, const Collection& b);

// The representative of the class of `partition` that has the same members as `x`, if there is one.
absl::StatusOr<std::optional<Member>> RepresentativeOfBlock(Context& context,
                                                            const Partition& partition,
                                                            const Value& x) {
  const Congruence& rho = partition.congruence();
  if (const auto* image = x.As<Member>(); image != nullptr && image->is_class) {
    ASSIGN_OR_RETURN(const Lineage::Home home, context.lineage().HomeOf(image->semigroup));
    if (partition.of_trace() || home.divisor != rho.id()) return std::nullopt;
    return *image;
  }
  const CollectionPtr members = AsCollection(x, "").value_or(nullptr);
  if (members == nullptr) return std::nullopt;
  ASSIGN_OR_RETURN(const BigInt count, members->Count(context));
  if (count == 0) return std::nullopt;
  ASSIGN_OR_RETURN(const Value first, members->At(context, 0));
  const absl::StatusOr<Member> element = AsElement(first, "");
  if (!element.ok()) return std::nullopt;
  ASSIGN_OR_RETURN(const bool inside,
                   (partition.of_trace() ? IdempotentsUnder(rho) : ElementsUnder(rho))
                       .Contains(context, *element));
  if (!inside) return std::nullopt;
  const Class block(rho, *element, partition.of_trace());
  ASSIGN_OR_RETURN(const BigInt size, block.Count(context));
  if (size != count) return std::nullopt;
  ASSIGN_OR_RETURN(const bool same, SameMembers(context, block, *members));
  if (!same) return std::nullopt;
  return block.Representative(context);
}

absl::StatusOr<bool> AreDistinctBlocks(Context& context, const Values& items,
                                       const Partition& partition) {
  std::set<std::string> seen;
  for (const Value& item : items) {
    ASSIGN_OR_RETURN(const auto leader, RepresentativeOfBlock(context, partition, item));
    if (!leader || !seen.insert(ToString(leader->element)).second) return false;
  }
  return true;
}

absl::StatusOr<bool> Scan(Context& context, const Value& x, const Collection& members,
                          const Window& window = {}) {
  bool found = false;
  const absl::Status status = members.ForEach(context, window, [&](const Value& member) {
    ASSIGN_OR_RETURN(found, Equal(context, x, member));
    return found ? absl::AbortedError("found") : absl::OkStatus();
  });
  if (!found) RETURN_IF_ERROR(status);
  return found;
}

// Requires as many of one as of the other.
absl::StatusOr<bool> SameItems(Context& context, const Values& first, const Values& second) {
  Values all = first;
  all.insert(all.end(), second.begin(), second.end());
  if (const auto places = PlacesOf(all)) {
    const auto middle = places->begin() + first.size();
    if (std::set(places->begin(), middle) == std::set(middle, places->end())) return true;
  }
  ASSIGN_OR_RETURN(const Value left, MakeList(first));
  ASSIGN_OR_RETURN(const Value right, MakeList(second));
  for (size_t i = 0; i < first.size(); ++i) {
    ASSIGN_OR_RETURN(const bool same, Equal(context, first[i], second[i]));
    if (same) continue;
    ASSIGN_OR_RETURN(const bool forth, Scan(context, first[i], LocalList(right)));
    if (!forth) return false;
    ASSIGN_OR_RETURN(const bool back, Scan(context, second[i], LocalList(left)));
    if (!back) return false;
  }
  return true;
}

// Requires equal counts.
absl::StatusOr<bool> SameMembers(Context& context, const Collection& a, const Collection& b) {
  const std::array<const Collection*, 2> sides = {&Listing::Unwrap(a), &Listing::Unwrap(b)};
  ASSIGN_OR_RETURN(const std::optional<bool> known, SameOnServer(context, *sides[0], *sides[1]));
  if (known) return *known;
  constexpr std::array kSides = {"the left side", "the right side"};
  for (size_t i = 0; i < 2; ++i) {
    const auto* set = dynamic_cast<const Subset*>(sides[1 - i]);
    const auto* partition = dynamic_cast<const Partition*>(sides[1 - i]);
    if (set == nullptr && partition == nullptr) continue;
    ASSIGN_OR_RETURN(const Values items, sides[i]->Fetch(context, kSides[i]));
    return set != nullptr ? AreDistinctMembers(context, items, *set)
                          : AreDistinctBlocks(context, items, *partition);
  }
  ASSIGN_OR_RETURN(const Values first, a.Fetch(context, kSides[0]));
  ASSIGN_OR_RETURN(const Values second, b.Fetch(context, kSides[1]));
  return SameItems(context, first, second);
}

// Requires equal lengths.
absl::StatusOr<bool> SameEntries(Context& context, const Value& a, const Value& b) {
  if (a.Is<Integers>() && b.Is<Integers>())
    return *std::get<Integers>(a).items == *std::get<Integers>(b).items;
  ASSIGN_OR_RETURN(const Values first, Fetch(context, a, "the left side"));
  ASSIGN_OR_RETURN(const Values second, Fetch(context, b, "the right side"));
  for (size_t i = 0; i < first.size(); ++i) {
    RETURN_IF_ERROR(context.host().CheckInterrupt());
    ASSIGN_OR_RETURN(const bool same, Equal(context, first[i], second[i]));
    if (!same) return false;
  }
  return true;
}

// In GAP a set equals only the sorted list of its members. So it is for a semigroup here; the other
// sets equal a list in any order.
absl::StatusOr<bool> SetEqualsList(Context& context, const Collection& set,
                                   const Collection& list) {
  std::optional<bool> sorted;
  if (set.order() == Order::kSortedInGap) {
    ASSIGN_OR_RETURN(sorted, IsStrictlySorted(context, list));
  }
  if (sorted == false && dynamic_cast<const AllElements*>(&set) != nullptr) return false;
  ASSIGN_OR_RETURN(const bool same, SameMembers(context, set, list));
  if (same && sorted == false) context.Warn(Difference::kSetEqualsList);
  return same;
}

absl::StatusOr<bool> EqualCollections(Context& context, const Value& a, const Value& b) {
  if (!b.IsList() && !b.Is<Semigroup>() && !b.Is<Handle>()) return false;
  ASSIGN_OR_RETURN(const CollectionPtr left, AsCollection(a, "the left side"));
  ASSIGN_OR_RETURN(const CollectionPtr right, AsCollection(b, "the right side"));
  ASSIGN_OR_RETURN(const BigInt left_count, left->Count(context));
  ASSIGN_OR_RETURN(const BigInt right_count, right->Count(context));
  if (left_count != right_count) return false;
  if (left->order() == Order::kGiven) {
    return right->order() == Order::kGiven ? SameEntries(context, a, b)
                                           : SetEqualsList(context, *right, *left);
  }
  return right->order() == Order::kGiven ? SetEqualsList(context, *left, *right)
                                         : SameMembers(context, *left, *right);
}

absl::StatusOr<bool> Relates(Context& context, const Congruence& rho, const Value& pair) {
  v1::TestPairsRequest request;
  request.set_congruence(rho.id());
  RETURN_IF_ERROR(WritePair(context, pair, kBeforeIn, rho.semigroup(), *request.add_pairs()));
  ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
  return response.related().at(0);
}

absl::StatusOr<bool> IsPairInTrace(Context& context, const Congruence& rho, const Value& pair) {
  ASSIGN_OR_RETURN(const bool related, Relates(context, rho, pair));
  if (!related) return false;
  std::vector<Member> both;
  for (const Value& item : *std::get<List>(pair).items) {
    ASSIGN_OR_RETURN(both.emplace_back(), AsElement(item, kBeforeIn));
  }
  ASSIGN_OR_RETURN(const auto verdicts, IdempotentsUnder(rho).Test(context, both));
  if (std::count(verdicts.begin(), verdicts.end(), Subset::Verdict::kOutside) > 0) return false;
  // GAP cannot read the paper's notation for idempotents.
  if (both[0].notation == Notation::kExact && both[1].notation == Notation::kExact) {
    ASSIGN_OR_RETURN(const BigInt size, Class(rho, both[0], true).Count(context));
    if (size != 2 || both[0].element == both[1].element) context.Warn(Difference::kPairInTrace);
  }
  return true;
}

absl::StatusOr<bool> IsInPartition(Context& context, const Value& x, const Partition& partition) {
  const Congruence& rho = partition.congruence();
  if (const auto* one = x.As<Class>(); one != nullptr && one->congruence().id() == rho.id() &&
                                       one->set().has_trace_class() == partition.of_trace()) {
    return true;
  }
  const auto* list = x.As<List>();
  if (partition.of_trace() && list != nullptr && list->items->size() == 2)
    return IsPairInTrace(context, rho, x);
  const bool is_image = x.Is<Member>() && std::get<Member>(x).is_class;
  if (!is_image && (LooksLikeElement(x) || !AsCollection(x, "").ok())) {
    return WrongType(kBeforeIn, partition.of_trace() ? "a pair or a class" : "a class", x);
  }
  ASSIGN_OR_RETURN(const auto leader, RepresentativeOfBlock(context, partition, x));
  return leader.has_value();
}

// For a collection whose members the server cannot test.
absl::StatusOr<bool> IsInStream(Context& context, const Value& x, const Collection& members) {
  ASSIGN_OR_RETURN(const BigInt count, members.Count(context));
  const auto* of_rank = dynamic_cast<const IdempotentsOfRank*>(&members);
  if (of_rank != nullptr && count > kMaxFetched) {
    const absl::StatusOr<Member> e = AsElement(x, "");
    if (!e.ok()) return false;
    ASSIGN_OR_RETURN(const auto verdicts, of_rank->all().Test(context, {&*e, 1}));
    const std::optional<bool> has_rank = of_rank->HasTheRank(e->element);
    if (verdicts[0] == Subset::Verdict::kOutside || has_rank == false) return false;
    if (has_rank) return Judge(context, of_rank->all(), x, *e, verdicts[0]);
  }
  if (count <= kMaxScanned) return Scan(context, x, members);
  ASSIGN_OR_RETURN(const bool found, Scan(context, x, members, {.limit = kMaxFetched}));
  if (found) return true;
  return absl::OutOfRangeError(
      absl::StrCat("what follows 'in' can only be searched member by member, but it has ",
                   count.get_str(), " members, and this is not among the first ", kMaxFetched));
}

}  // namespace

absl::StatusOr<bool> Equal(Context& context, const Value& a, const Value& b) {
  if (IsFail(a) || IsFail(b)) return IsFail(a) && IsFail(b);
  if (a.Is<Callable>() || b.Is<Callable>()) return AreSameFunction(a, b);
  if (auto same = EqualIfDerived(context, a, b)) return *same;
  if (b.Is<Member>() && !a.Is<Member>()) return EqualElements(context, b, a);
  const auto is_empty_list = [](const Value& value) {
    return value.Is<Integers>() && std::get<Integers>(value).items->empty();
  };
  const auto members = [&] { return EqualCollections(context, a, b); };
  using Result = absl::StatusOr<bool>;
  return a.Visit<Result>(Overloaded{
      [&](const Nothing&) { return b.Is<Nothing>(); },
      [&](const Truth& truth) { return b.Is<Truth>() && std::get<Truth>(b).holds == truth.holds; },
      [&](const BigInt& number) { return IntegerIn(b) == number; },
      [&](const std::string& text) {
        return b.Is<std::string>() ? std::get<std::string>(b) == text
                                   : text.empty() && is_empty_list(b);
      },
      [&](const Member&) { return EqualElements(context, a, b); },
      [&](const Field& field) { return b.Is<Field>() && std::get<Field>(b).field == field.field; },
      [&](const Scalar& x) {
        return b.Is<Scalar>() && std::is_eq(CompareScalars(x, std::get<Scalar>(b)));
      },
      [&](const Integers&) { return b.Is<std::string>() ? Equal(context, b, a) : members(); },
      [&](const List&) { return members(); }, [&](const Semigroup&) { return members(); },
      [&](const Congruence& rho) -> Result {
        if (!b.Is<Congruence>()) return false;
        ASSIGN_OR_RETURN(const auto order,
                         CompareCongruences(context, rho, std::get<Congruence>(b)));
        return order.first_in_second() && order.second_in_first();
      },
      [&](const HandlePtr&) { return members(); }});
}

absl::StatusOr<bool> IsIn(Context& context, const Value& x, const Value& container) {
  if (auto inside = IsInIfDerived(context, x, container)) return *inside;
  if (const auto* rho = container.As<Congruence>()) return Relates(context, *rho, x);
  ASSIGN_OR_RETURN(const CollectionPtr collection, AsCollection(container, "what follows 'in'"));
  const Collection& members = Listing::Unwrap(*collection);
  if (const auto* partition = dynamic_cast<const Partition*>(&members))
    return IsInPartition(context, x, *partition);
  const auto* set = dynamic_cast<const Subset*>(&members);
  if (set == nullptr) return IsInStream(context, x, members);
  ASSIGN_OR_RETURN(const Member element, AsElement(x, kBeforeIn));
  ASSIGN_OR_RETURN(const auto verdicts, set->Test(context, {&element, 1}));
  return Judge(context, *set, x, element, verdicts[0]);
}

}  // namespace invcong::script
