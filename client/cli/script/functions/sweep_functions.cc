// Functions that go through a list or a stream, and hold nothing but their result.

#include <compare>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/strings/str_cat.h"
#include "client/cli/script/functions/arguments.h"
#include "client/cli/script/functions/function.h"
#include "client/cli/script/functions/subjects.h"
#include "client/cli/script/operators/arithmetic.h"
#include "client/cli/script/operators/order.h"
#include "client/cli/script/operators/printer.h"
#include "client/cli/script/sets/collection.h"
#include "client/cli/script/values/callable.h"
#include "client/cli/script/values/list_builder.h"
#include "common/status_macros.h"

namespace invcong::script {
namespace {

// The members of the first argument, and the function that is the second, if there is one.
class Sweep {
 public:
  enum class Order { kShows, kIsLost };

  static absl::StatusOr<Sweep> Of(const Arguments& arguments, Order order, bool has_function) {
    const Callable* function = has_function ? arguments[1].As<Callable>() : nullptr;
    ASSIGN_OR_RETURN(CollectionPtr members,
                     order == Order::kShows
                         ? MembersInOrder(arguments.context, arguments[0], Arguments::Name(0))
                         : arguments.Members(0));
    if (has_function && function == nullptr)
      return WrongType(Arguments::Name(1), "a function, such as x -> x^2", arguments[1]);
    return Sweep(arguments.context, std::move(members), function);
  }

  static absl::StatusOr<Sweep> Of(const Arguments& arguments, Order order) {
    return Of(arguments, order, arguments.size() > 1);
  }

  absl::StatusOr<BigInt> Count() const { return members_->Count(*context_); }

  // Visits the value of the function at each member, or without one the member.
  absl::Status ForEachImage(absl::FunctionRef<absl::Status(Value)> visit) const {
    const auto step = [&](const Value& member) -> absl::StatusOr<bool> {
      ASSIGN_OR_RETURN(Value image, ImageOf(member));
      RETURN_IF_ERROR(visit(std::move(image)));
      return false;
    };
    return members_->Until(*context_, {}, step).status();
  }

  // Visits the members for which the function gives `wanted`, until `stops`. Without a function,
  // all give true.
  absl::StatusOr<bool> Search(bool wanted,
                              absl::FunctionRef<absl::StatusOr<bool>(const Value&)> stops) const {
    return members_->Until(*context_, {}, [&](const Value& member) -> absl::StatusOr<bool> {
      if (function_ == nullptr) return stops(member);
      ASSIGN_OR_RETURN(const Value answer, ImageOf(member));
      if (!answer.Is<Truth>()) return WrongType("what the function gives", "true or false", answer);
      return std::get<Truth>(answer).holds == wanted ? stops(member) : false;
    });
  }

 private:
  Sweep(Context& context, CollectionPtr members, const Callable* function)
      : context_(&context), members_(std::move(members)), function_(function) {}

  absl::StatusOr<Value> ImageOf(const Value& member) const {
    if (function_ == nullptr) return member;
    absl::StatusOr<Value> image = function_->Call({&member, 1});
    if (image.ok() && image->Is<Nothing>())
      return absl::InvalidArgumentError("the function gives no value");
    return image;
  }

  Context* context_;
  CollectionPtr members_;
  const Callable* function_;
};

absl::StatusOr<Value> ListOfImages(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Sweep sweep, Sweep::Of(arguments, Sweep::Order::kShows));
  ASSIGN_OR_RETURN(const BigInt count, sweep.Count());
  if (count > kMaxListEntries) {
    return absl::OutOfRangeError(absl::StrCat("a list may have ", kMaxListEntries,
                                              " entries, but argument 1 has ", count.get_str()));
  }
  ListBuilder list;
  RETURN_IF_ERROR(sweep.ForEachImage([&](Value image) { return list.Add(std::move(image)); }));
  return std::move(list).Finish();
}

absl::StatusOr<Value> Filtered(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Sweep sweep, Sweep::Of(arguments, Sweep::Order::kShows));
  ListBuilder list;
  const auto keep = [&](const Value& member) -> absl::StatusOr<bool> {
    RETURN_IF_ERROR(list.Add(member));
    return false;
  };
  RETURN_IF_ERROR(sweep.Search(true, keep).status());
  return std::move(list).Finish();
}

absl::StatusOr<Value> NumberThatPass(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Sweep sweep, Sweep::Of(arguments, Sweep::Order::kIsLost));
  if (arguments.size() == 1) return sweep.Count();
  BigInt count = 0;
  const auto note = [&](const Value&) {
    ++count;
    return false;
  };
  RETURN_IF_ERROR(sweep.Search(true, note).status());
  return count;
}

// ForAny looks for a member that gives true, and ForAll for one that gives false.
template <bool kWanted>
absl::StatusOr<Value> Quantify(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Sweep sweep, Sweep::Of(arguments, Sweep::Order::kIsLost));
  ASSIGN_OR_RETURN(const bool found, sweep.Search(kWanted, [](const Value&) { return true; }));
  return Truth{found == kWanted};
}

absl::StatusOr<Value> FirstThatPasses(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Sweep sweep, Sweep::Of(arguments, Sweep::Order::kShows));
  Value first = Fail();
  const auto take = [&](const Value& member) {
    first = member;
    return true;
  };
  RETURN_IF_ERROR(sweep.Search(true, take).status());
  return first;
}

// A session holds `fail` as First([]), and no other call of it.
absl::StatusOr<Value> RestoreFail(const Arguments& arguments) {
  const auto* list = arguments[0].As<Integers>();
  if (arguments.size() == 1 && list != nullptr && list->items->empty()) return Fail();
  return absl::InvalidArgumentError(
      "the session holds a call of First, which is not run from there");
}

template <bool kIsSum>
absl::StatusOr<Value> Fold(const Arguments& arguments) {
  const bool has_function =
      arguments.size() == 3 || (arguments.size() == 2 && arguments[1].Is<Callable>());
  ASSIGN_OR_RETURN(const Sweep sweep, Sweep::Of(arguments, Sweep::Order::kIsLost, has_function));
  Value total;
  if (arguments.size() > (has_function ? 2 : 1)) total = arguments.values.back();
  RETURN_IF_ERROR(sweep.ForEachImage([&](Value next) {
    if (total.Is<Nothing>()) {
      total = std::move(next);
    } else {
      ASSIGN_OR_RETURN(total, kIsSum ? Plus(total, next) : Times(arguments.context, total, next));
    }
    return absl::OkStatus();
  }));
  if (total.Is<Nothing>()) return BigInt(kIsSum ? 0 : 1);
  // Only in a product of elements does the order show.
  if (total.Is<Member>())
    RETURN_IF_ERROR(MembersInOrder(arguments.context, arguments[0], "").status());
  return total;
}

absl::StatusOr<Value> SetOfImages(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Sweep sweep, Sweep::Of(arguments, Sweep::Order::kIsLost));
  SortedSet different(arguments.context);
  Tally tally;
  RETURN_IF_ERROR(sweep.ForEachImage([&](const Value& image) {
    ASSIGN_OR_RETURN(const bool is_new, different.Add(image));
    return is_new ? tally.Add(image) : absl::OkStatus();
  }));
  return different.ToList();
}

template <bool kIsMaximum>
absl::StatusOr<Value> Extreme(const Arguments& arguments) {
  SortKeys keys(arguments.context);
  Value best;
  Value best_key;
  const auto consider = [&](Value next) {
    ASSIGN_OR_RETURN(Value key, keys.Of(next));
    if (!best.Is<Nothing>()) {
      ASSIGN_OR_RETURN(const auto order, keys.Compare(key, best_key));
      if (kIsMaximum ? std::is_lteq(order) : std::is_gteq(order)) return absl::OkStatus();
    }
    best = std::move(next);
    best_key = std::move(key);
    return absl::OkStatus();
  };
  if (arguments.size() > 1) {
    for (const Value& value : arguments.values) RETURN_IF_ERROR(consider(value));
    return best;
  }
  ASSIGN_OR_RETURN(const Sweep sweep, Sweep::Of(arguments, Sweep::Order::kIsLost));
  RETURN_IF_ERROR(sweep.ForEachImage(consider));
  if (best.Is<Nothing>()) return absl::InvalidArgumentError("argument 1 must not be empty");
  return best;
}

absl::StatusOr<Value> Concatenation(const Arguments& arguments) {
  Context& context = arguments.context;
  ListBuilder list;
  std::optional<std::string> text;
  bool has_entries = false;
  size_t parts = 0;
  const auto append = [&](const Value& part) {
    ++parts;
    if (const auto* more = part.As<std::string>()) {
      if (!text) text.emplace();
      RETURN_IF_ERROR(CheckStringLength(text->size() + more->size()));
      *text += *more;
      return absl::OkStatus();
    }
    ASSIGN_OR_RETURN(const CollectionPtr members,
                     MembersInOrder(context, part, absl::StrCat("part ", parts)));
    return members->ForEach(context, {}, [&](const Value& member) {
      has_entries = true;
      return list.Add(member);
    });
  };
  if (arguments.size() == 1) {
    ASSIGN_OR_RETURN(const Sweep sweep, Sweep::Of(arguments, Sweep::Order::kShows));
    RETURN_IF_ERROR(sweep.ForEachImage(append));
  } else {
    for (const Value& part : arguments.values) RETURN_IF_ERROR(append(part));
  }
  if (text && !has_entries) return *std::move(text);
  if (text && !text->empty())
    return absl::InvalidArgumentError("a string can be joined only to strings");
  return std::move(list).Finish();
}

absl::StatusOr<Value> PrintArguments(const Arguments& arguments) {
  RETURN_IF_ERROR(PrintText(arguments.context, arguments.values));
  return Nothing();
}

}  // namespace

std::vector<Function> SweepFunctions() {
  return {
      {"List", "set [, function]", 1, 2,
       "The list of the members, or of the function's values at them.",
       "List([1 .. 4], n -> Size(POI(n)));", ListOfImages, nullptr, true},
      {"Filtered", "set, function", 2, 2, "The list of the members for which the function is true.",
       "Filtered(S, s -> s^2 = x);", Filtered, nullptr, true},
      {"Number", "set [, function]", 1, 2, "For how many members the function is true.",
       "Number(S, s -> s * s = s);", NumberThatPass, nullptr, true},
      {"ForAll", "set, function", 2, 2,
       "Whether the function is true for every member. It stops at the first that fails.",
       "ForAll(S, s -> s * s^-1 * s = s);", Quantify<false>, nullptr, true},
      {"ForAny", "set, function", 2, 2,
       "Whether the function is true for some member. It stops at the first.",
       "ForAny(EquivalenceClasses(rho), c -> Size(c) = 3);", Quantify<true>, nullptr, true},
      {"First", "set [, function]", 1, 2,
       "The first member for which the function is true, or fail.",
       "First([1 .. 10], n -> Size(POI(n)) > 100);", FirstThatPasses, RestoreFail, true},
      {"Sum", "set [, function] [, start]", 1, 3,
       "The sum of the members, or of the function's values at them.",
       "Sum(EquivalenceClasses(rho), Size);", Fold<true>, nullptr, true},
      {"Product", "set [, function] [, start]", 1, 3,
       "The product of the members, or of the function's values at them, from left to right.",
       "Product([x, x^-1, x]);", Fold<false>, nullptr, true},
      {"Set", "set [, function]", 1, 2,
       "The different members, or values of the function, sorted as GAP sorts them.",
       "Set(EquivalenceClasses(rho), Size);", SetOfImages, nullptr, true},
      {"Maximum", "set | a, b, ...", 1, kAny, "The greatest, in GAP's order.",
       "Maximum(List(EquivalenceClasses(rho), Size));", Extreme<true>, nullptr, true},
      {"Minimum", "set | a, b, ...", 1, kAny, "The least, in GAP's order.", "Minimum(3, 1, 2);",
       Extreme<false>, nullptr, true},
      {"Concatenation", "lists | list, list, ...", 0, kAny,
       "The lists, or the strings, one after the other.", "Concatenation([1 .. 3], [7, 8]);",
       Concatenation},
      {"Print", "value, ...", 0, kAny,
       "Prints the values with nothing between them, and a string as its text.",
       R"(for n in [1 .. 3] do Print(n, " ", Size(POI(n)), "\n"); od;)", PrintArguments},
  };
}

}  // namespace invcong::script
