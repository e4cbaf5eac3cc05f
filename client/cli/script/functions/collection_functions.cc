// Functions for anything that has members.

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "client/cli/script/functions/arguments.h"
#include "client/cli/script/functions/function.h"
#include "client/cli/script/functions/subjects.h"
#include "client/cli/script/operators/equality.h"
#include "client/cli/script/operators/membership.h"
#include "client/cli/script/operators/order.h"
#include "client/cli/script/sets/collection.h"
#include "client/cli/script/sets/sets.h"
#include "common/status_macros.h"
#include "common/text.h"

namespace invcong::script {
namespace {

absl::StatusOr<Value> Size(const Arguments& arguments) {
  if (arguments[0].Is<Congruence>()) {
    return absl::InvalidArgumentError(
        "argument 1 is a congruence: for its number of classes use NrEquivalenceClasses");
  }
  if (const auto* text = arguments[0].As<std::string>()) return BigInt(text->size());
  ASSIGN_OR_RETURN(const CollectionPtr members, arguments.Members(0));
  return members->Count(arguments.context);
}

// The first of each of the different items.
absl::StatusOr<Values> WithoutRepeats(Context& context, const Values& items) {
  Values kept;
  ASSIGN_OR_RETURN(const auto places, PlacesOf(context, items));
  std::vector<bool> seen(items.size());
  for (size_t i = 0; i < items.size(); ++i) {
    bool repeats = places && seen[(*places)[i]];
    if (places) seen[(*places)[i]] = true;
    for (size_t j = 0; !places && !repeats && j < kept.size(); ++j) {
      RETURN_IF_ERROR(context.host().CheckInterrupt());
      const absl::StatusOr<bool> same = Equal(context, items[i], kept[j]);
      // What cannot be compared, such as two of Green's relations, counts as different.
      if (!absl::IsInvalidArgument(same.status())) RETURN_IF_ERROR(same.status());
      repeats = same.value_or(false);
    }
    if (!repeats) kept.push_back(items[i]);
  }
  return kept;
}

absl::StatusOr<Value> WithoutRepeats(const Arguments& arguments) {
  if (const auto* numbers = arguments[0].As<Integers>()) {
    if (numbers->is_range) return arguments[0];
    std::vector<int64_t> kept;
    absl::flat_hash_set<int64_t> seen;
    for (const int64_t number : *numbers->items) {
      if (seen.insert(number).second) kept.push_back(number);
    }
    return MakeIntegers(std::move(kept));
  }
  ASSIGN_OR_RETURN(const Values items, arguments.Items(0));
  ASSIGN_OR_RETURN(Values kept, WithoutRepeats(arguments.context, items));
  return MakeList(std::move(kept));
}

absl::StatusOr<Value> ListElements(const Arguments& arguments) {
  ASSIGN_OR_RETURN(CollectionPtr members, arguments.Members(0));
  ASSIGN_OR_RETURN(const Window window, arguments.LimitAndOffset(1));
  return MakeHandle<Listing>(arguments.function, arguments.values, std::move(members), window,
                             Collection::Order::kSortedInGap);
}

absl::StatusOr<Value> Elements(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const CollectionPtr members, arguments.Members(0));
  if (arguments.size() > 1 || members->order() != Collection::Order::kGiven)
    return ListElements(arguments);
  ASSIGN_OR_RETURN(const Value set, WithoutRepeats(arguments));
  return ListElements({arguments.context, arguments.function, {set}});
}

absl::StatusOr<Value> AsList(const Arguments& arguments) {
  ASSIGN_OR_RETURN(CollectionPtr members, arguments.Members(0));
  ASSIGN_OR_RETURN(const Window window, arguments.LimitAndOffset(1));
  const Collection::Order order =
      members->order() == Collection::Order::kGiven || arguments[0].Is<Listing>()
          ? members->order()
          : Collection::Order::kOpen;
  return MakeHandle<Listing>(arguments.function, arguments.values, std::move(members), window,
                             order);
}

absl::StatusOr<Value> AsSortedList(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Values items, arguments.Items(0));
  SortedSet different(arguments.context);
  for (const Value& item : items) {
    RETURN_IF_ERROR(arguments.context.host().CheckInterrupt());
    RETURN_IF_ERROR(different.Add(item).status());
  }
  return different.ToList();
}

absl::StatusOr<Value> Random(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const CollectionPtr members, arguments.Members(0));
  ASSIGN_OR_RETURN(const BigInt count, members->Count(arguments.context));
  if (count == 0) return absl::InvalidArgumentError("there is nothing to choose from");
  gmp_randclass random(gmp_randinit_default);
  random.seed(BigInt(RandomId(), 16));
  return members->At(arguments.context, random.get_z_range(count));
}

absl::StatusOr<Value> Representative(const Arguments& arguments) {
  if (const auto* one = arguments[0].As<Class>()) return one->Representative(arguments.context);
  ASSIGN_OR_RETURN(const CollectionPtr members, arguments.Members(0));
  return members->At(arguments.context, 0);
}

}  // namespace

std::vector<Function> CollectionFunctions() {
  return {
      {"Size", "set", 1, 1,
       "The number of members of a semigroup, quotient, class, kernel, trace or list, without "
       "listing them; or of bytes of a string.",
       "Size(KernelOfSemigroupCongruence(rho));", Size, nullptr, true},
      {"Elements", "set [, limit [, offset]]", 1, 3,
       "The different members, one a line, not sorted. With a limit: at most that many entries, "
       "after leaving out offset.",
       "Elements(EquivalenceClassOfElement(rho, x));", Elements, ListElements},
      {"AsList", "set [, limit [, offset]]", 1, 3,
       "The same as Elements, but a list keeps its repeats.", "AsList(S)[1];", AsList, AsList},
      {"AsSSortedList", "set", 1, 1, "The different members as a list, sorted as GAP sorts them.",
       "AsSSortedList(EquivalenceClassOfElement(rho, x));", AsSortedList},
      {"IsSubset", "whole, part", 2, 2,
       "Whether each member of the second is in the first. Semigroups, classes, kernels and the "
       "like are not listed.",
       "IsSubset(KernelOfSemigroupCongruence(rho), Idempotents(S));",
       [](const Arguments& arguments) -> absl::StatusOr<Value> {
         ASSIGN_OR_RETURN(const bool holds,
                          IsSubset(arguments.context, arguments[0], arguments[1]));
         return Truth{holds};
       }},
      {"Random", "set", 1, 1, "A member, with the same chance for each.", "Random(S);", Random},
      {"Representative", "class", 1, 1,
       "A member, the same whichever element the class was named by.",
       "Representative(EquivalenceClassOfElement(rho, x));", Representative},
  };
}

}  // namespace invcong::script
