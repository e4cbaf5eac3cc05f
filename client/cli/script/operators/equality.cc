#include "client/cli/script/operators/equality.h"

#include <array>
#include <compare>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/types/span.h"
#include "client/cli/script/operators/order.h"
#include "client/cli/script/sets/catalogue.h"
#include "client/cli/script/sets/homomorphism.h"
#include "client/cli/script/sets/members.h"
#include "client/cli/script/sets/quotients.h"
#include "client/cli/script/values/callable.h"
#include "client/cli/script/values/differences.h"
#include "client/cli/script/values/elements.h"
#include "client/cli/script/values/kinds/kind.h"
#include "common/overloaded.h"
#include "common/status_macros.h"

namespace invcong::script {
namespace {

using Order = Collection::Order;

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
  if (const Class* one = AsCongruenceClass(b); one != nullptr && std::get<Member>(a).is_class) {
    ASSIGN_OR_RETURN(const auto image, ClassIn(context, std::get<Member>(a).semigroup, *one));
    return image && image->element == std::get<Member>(a).element;
  }
  if (b.Is<List>()) {
    const std::optional<Value> list = ToList(std::get<Member>(a).element);
    return list ? Equal(context, *list, b) : false;
  }
  const absl::StatusOr<Member> other = AsElement(b, "");
  if (!other.ok()) return false;
  std::array both = {std::get<Member>(a), *other};
  MatchCycles(absl::MakeSpan(both));
  ASSIGN_OR_RETURN(const bool same, AreOneElement(context, both[0], both[1]));
  if (!same) return false;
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

// Whether `items` are members of `set`, and no two the same.
absl::StatusOr<bool> AreDistinctMembers(Context& context, const Values& items, const Subset& set) {
  std::vector<Member> elements;
  for (const Value& item : items) {
    ASSIGN_OR_RETURN(std::optional<Member> x, CandidateFor(context, set, item));
    if (!x) return false;
    elements.push_back(*std::move(x));
  }
  ASSIGN_OR_RETURN(const auto verdicts, set.Test(context, elements));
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

absl::StatusOr<bool> AreDistinctBlocks(Context& context, const Values& items,
                                       const Partition& partition) {
  std::set<std::string> seen;
  for (const Value& item : items) {
    ASSIGN_OR_RETURN(const auto leader, RepresentativeOfBlock(context, partition, item));
    if (!leader || !seen.insert(ToString(leader->element)).second) return false;
  }
  return true;
}

// Requires as many of one as of the other.
absl::StatusOr<bool> SameItems(Context& context, const Values& first, const Values& second) {
  Values all = first;
  all.insert(all.end(), second.begin(), second.end());
  ASSIGN_OR_RETURN(const auto places, PlacesOf(context, all));
  if (places) {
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

// Requires equal counts. Nothing unless each is a set of elements on the server, or a partition.
absl::StatusOr<std::optional<bool>> SameOnServer(Context& context, const Collection& a,
                                                 const Collection& b) {
  const auto* left = dynamic_cast<const Subset*>(&a);
  const auto* right = dynamic_cast<const Subset*>(&b);
  const auto* first = dynamic_cast<const Partition*>(&a);
  const auto* second = dynamic_cast<const Partition*>(&b);
  if (left != nullptr && right != nullptr) {
    if (left->gap_cycles() != right->gap_cycles()) context.Warn(Difference::kCycles);
    return AreEqualSets(context.server(), left->AsAnySet(), right->AsAnySet());
  }
  if (first != nullptr && second != nullptr)
    return AreEqualSets(context.server(), first->Pairs(), second->Pairs());
  // Classes are the elements of the quotient, and of no other semigroup.
  if (left != nullptr && second != nullptr)
    return IsQuotientBy(context, left->semigroup_id(), *second);
  if (first != nullptr && right != nullptr)
    return IsQuotientBy(context, right->semigroup_id(), *first);
  return std::nullopt;
}

// Requires equal counts.
absl::StatusOr<bool> SameMembers(Context& context, const Collection& a, const Collection& b) {
  const std::array<const Collection*, 2> sides = {&Listing::Unwrap(a), &Listing::Unwrap(b)};
  ASSIGN_OR_RETURN(const std::optional<bool> known, SameOnServer(context, *sides[0], *sides[1]));
  if (known) return *known;
  ASSIGN_OR_RETURN(const bool apart, AreFromTwoHomes(context, *sides[0], *sides[1]));
  if (apart) {
    ASSIGN_OR_RETURN(const BigInt count, a.Count(context));
    return count == 0;
  }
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

// In GAP a set equals only the sorted list of its members. The same holds here for a semigroup, and
// for a quotient beside a list of its elements. Any other set equals a list in any order.
absl::StatusOr<bool> SetEqualsList(Context& context, const Collection& set,
                                   const Collection& list) {
  bool is_semigroup = dynamic_cast<const AllElements*>(&set) != nullptr;
  if (dynamic_cast<const Quotient*>(&set) != nullptr) {
    ASSIGN_OR_RETURN(const Value first, list.At(context, 0));
    is_semigroup = AsQuotientElement(first) != nullptr;
  }
  std::optional<bool> sorted;
  if (is_semigroup || set.order() == Order::kSortedInGap) {
    ASSIGN_OR_RETURN(sorted, IsStrictlySorted(context, list));
  }
  if (sorted == false && is_semigroup) return false;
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

}  // namespace

absl::StatusOr<bool> Equal(Context& context, const Value& a, const Value& b) {
  if (IsFail(a) || IsFail(b)) return IsFail(a) && IsFail(b);
  if (a.Is<Callable>() || b.Is<Callable>()) {
    return a.Is<Callable>() && b.Is<Callable>() &&
           a.As<Callable>()->identity() == b.As<Callable>()->identity();
  }
  if (a.Is<Homomorphism>() || b.Is<Homomorphism>()) {
    return a.Is<Homomorphism>() && b.Is<Homomorphism>()
               ? a.As<Homomorphism>()->Equals(context, *b.As<Homomorphism>())
               : false;
  }
  if (b.Is<Congruence>() && !a.Is<Congruence>()) return Equal(context, b, a);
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
        std::optional<v1::AnySet> pairs = AsPairs(b);
        return pairs ? AreEqualSets(context.server(), SetOfCongruence(rho.id()), *std::move(pairs))
                     : false;
      },
      [&](const HandlePtr&) { return members(); }});
}

absl::StatusOr<std::optional<Member>> CandidateFor(Context& context, const Subset& set,
                                                   const Value& value) {
  if (const Class* one = AsCongruenceClass(value))
    return ClassIn(context, set.semigroup_id(), *one);
  absl::StatusOr<Member> x = AsElement(value, "");
  if (!x.ok()) return std::nullopt;
  if (IsName(*x)) return NameIn(context, set.semigroup_id(), *x);
  return *std::move(x);
}

absl::StatusOr<bool> IsQuotientBy(Context& context, const std::string& semigroup,
                                  const Partition& partition) {
  if (!partition.of_trace())
    return context.catalogue().LiesInQuotient(semigroup, partition.congruence().id());
  ASSIGN_OR_RETURN(const Catalogue::Home* home, context.catalogue().HomeOf(semigroup));
  return home->is_quotient()
             ? AreEqualSets(context.server(), SetOfCongruence(home->congruence), partition.Pairs())
             : false;
}

absl::StatusOr<bool> AreFromTwoHomes(Context& context, const Collection& a, const Collection& b) {
  const std::string first = a.owner();
  const std::string second = b.owner();
  if (first.empty() && second.empty()) return false;
  if (first.empty() || second.empty()) {
    const auto* classes = dynamic_cast<const Partition*>(first.empty() ? &a : &b);
    if (classes == nullptr) return false;
    ASSIGN_OR_RETURN(const bool fits,
                     IsQuotientBy(context, first.empty() ? second : first, *classes));
    return !fits;
  }
  ASSIGN_OR_RETURN(const Catalogue::Home* one, context.catalogue().HomeOf(first));
  ASSIGN_OR_RETURN(const Catalogue::Home* other, context.catalogue().HomeOf(second));
  if (one->id == other->id) return false;
  ASSIGN_OR_RETURN(const bool same, context.catalogue().HaveOneHome(first, second));
  return !same;
}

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

absl::StatusOr<std::optional<Member>> RepresentativeOfBlock(Context& context,
                                                            const Partition& partition,
                                                            const Value& x) {
  const Congruence& rho = partition.congruence();
  if (const Member* image = AsQuotientElement(x)) {
    ASSIGN_OR_RETURN(const bool fits, IsQuotientBy(context, image->semigroup, partition));
    if (!fits) return std::nullopt;
    ASSIGN_OR_RETURN(Literal leader, RepresentativeIn(context, rho.id(), image->element));
    return Member{std::move(leader)};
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

absl::StatusOr<bool> Scan(Context& context, const Value& x, const Collection& members,
                          const Window& window) {
  return members.Until(context, window,
                       [&](const Value& member) { return Equal(context, x, member); });
}

std::optional<v1::AnySet> AsPairs(const Value& value) {
  if (const auto* rho = value.As<Congruence>()) return SetOfCongruence(rho->id());
  if (const auto* trace = value.As<Trace>()) return trace->Pairs();
  return std::nullopt;
}

}  // namespace invcong::script
