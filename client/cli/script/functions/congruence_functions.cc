// Functions that make congruences, and give their parts.

#include <algorithm>
#include <array>
#include <memory>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/types/span.h"
#include "client/cli/script/functions/arguments.h"
#include "client/cli/script/functions/function.h"
#include "client/cli/script/functions/subjects.h"
#include "client/cli/script/operators/membership.h"
#include "client/cli/script/operators/order.h"
#include "client/cli/script/sets/catalogue.h"
#include "client/cli/script/sets/collection.h"
#include "client/cli/script/sets/derived.h"
#include "client/cli/script/sets/members.h"
#include "client/cli/script/sets/quotients.h"
#include "client/cli/script/sets/sets.h"
#include "client/cli/script/sets/tables.h"
#include "client/cli/script/values/elements.h"
#include "client/cli/script/values/list_builder.h"
#include "common/errors.h"
#include "common/status_macros.h"

namespace invcong::script {
namespace {

absl::StatusOr<v1::CongruenceDefinition> OnFirstArgument(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
  v1::CongruenceDefinition definition;
  definition.set_semigroup(semigroup.id());
  return definition;
}

absl::StatusOr<Definition> FromPairs(const Arguments& arguments) {
  ASSIGN_OR_RETURN(v1::CongruenceDefinition definition, OnFirstArgument(arguments));
  for (size_t i = 1; i < arguments.size(); ++i) {
    if (LooksLikeElement(arguments[i]) || arguments[i].Is<Semigroup>()) {
      return WrongType(Arguments::Name(i), "a pair [x, y] or a list of pairs", arguments[i]);
    }
    ASSIGN_OR_RETURN(Values pairs, arguments.Items(i));
    if (!pairs.empty() && (LooksLikeElement(pairs[0]) || pairs[0].Is<Class>()))
      pairs = {arguments[i]};
    for (const Value& pair : pairs) {
      const std::string name = absl::StrCat("pair ", definition.pairs_size() + 1);
      RETURN_IF_ERROR(WritePair(arguments.context, pair, name, definition.semigroup(),
                                *definition.add_pairs()));
    }
  }
  return Definition{std::move(definition)};
}

// Leaves out each pair of an element with itself, as GAP's SemigroupCongruence does. If some
// element is not in the semigroup, all stay, so that the server's error counts them as they were
// given.
absl::Status DropEqualPairs(Context& context, const Semigroup& semigroup,
                            v1::CongruenceDefinition& definition) {
  std::vector<Member> elements;
  google::protobuf::RepeatedPtrField<v1::Pair> kept;
  for (const v1::Pair& pair : definition.pairs()) {
    for (const v1::Element* message : {&pair.a(), &pair.b()}) {
      ASSIGN_OR_RETURN(Member x, MemberOf("", *message));
      elements.push_back(WithNotation(std::move(x), Notation::kCycles));
    }
    const absl::Span<Member> both = absl::MakeSpan(elements).last(2);
    std::array matched = {both[0], both[1]};
    MatchCycles(absl::MakeSpan(matched));
    if (matched[0].element != matched[1].element) *kept.Add() = pair;
  }
  if (kept.size() == definition.pairs_size()) return absl::OkStatus();
  ASSIGN_OR_RETURN(const auto verdicts, AllElements(semigroup).Test(context, elements));
  if (std::count(verdicts.begin(), verdicts.end(), Subset::Verdict::kOutside) == 0)
    *definition.mutable_pairs() = std::move(kept);
  return absl::OkStatus();
}

template <v1::NamedCongruence kName>
absl::StatusOr<Definition> Named(const Arguments& arguments) {
  ASSIGN_OR_RETURN(v1::CongruenceDefinition definition, OnFirstArgument(arguments));
  definition.set_named(kName);
  return Definition{std::move(definition)};
}

template <bool kJoin>
absl::StatusOr<Definition> JoinOrMeet(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Congruence first, arguments.Congruence(0));
  ASSIGN_OR_RETURN(const Congruence second, arguments.Congruence(1));
  v1::CongruenceDefinition definition;
  v1::TwoCongruences& two = kJoin ? *definition.mutable_join() : *definition.mutable_meet();
  two.set_first(first.id());
  two.set_second(second.id());
  return Definition{std::move(definition)};
}

absl::StatusOr<Value> MakeIdeal(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
  v1::CongruenceDefinition rees;
  rees.set_semigroup(semigroup.id());
  ASSIGN_OR_RETURN(const std::vector<Member> generators, arguments.Elements(1, rees.semigroup()));
  if (generators.empty())
    return absl::InvalidArgumentError("an ideal needs at least one generator");
  for (const Member& x : generators) {
    RETURN_IF_ERROR(
        WriteElement(arguments.context, x, rees.semigroup(), *rees.mutable_rees()->add_elements()));
  }
  ASSIGN_OR_RETURN(const Value rho, arguments.context.Define({rees, semigroup.origin}));
  return MakeHandle<Ideal>(arguments.values, std::move(rees), std::get<Congruence>(rho));
}

absl::StatusOr<Definition> Rees(const Arguments& arguments) {
  ASSIGN_OR_RETURN(auto rees, ReesOf(arguments.context, arguments[0]));
  if (rees) return Definition{*std::move(rees)};
  return WrongType(Arguments::Name(0), "an ideal", arguments[0]);
}

// As a kernel, the set of all idempotents of a semigroup stands for its semilattice.
absl::StatusOr<Semigroup> KernelArgument(const Arguments& arguments) {
  const auto* listing = arguments[1].As<Listing>();
  const auto* set =
      listing == nullptr ? nullptr : dynamic_cast<const Subset*>(&Listing::Unwrap(*listing));
  if (set == nullptr || !set->set().has_idempotents()) return arguments.Semigroup(1);
  ASSIGN_OR_RETURN(
      const Semigroup whole,
      arguments.context.SemigroupWithId(set->semigroup_id(), {.gap_cycles = set->gap_cycles()}));
  return arguments.context.DefineAs<Semigroup>(SemilatticeDefinition(whole));
}

absl::StatusOr<Definition> ByKernelAndTrace(const Arguments& arguments) {
  ASSIGN_OR_RETURN(v1::CongruenceDefinition definition, OnFirstArgument(arguments));
  v1::KernelTrace& parts = *definition.mutable_kernel_trace();
  if (const auto* kernel = arguments[1].As<Kernel>()) {
    parts.set_kernel(kernel->congruence().id());
  } else {
    ASSIGN_OR_RETURN(const Semigroup subsemigroup, KernelArgument(arguments));
    parts.set_kernel(subsemigroup.id());
  }
  const auto* trace = arguments[2].As<Trace>();
  if (const auto* rho = trace != nullptr ? &trace->congruence() : arguments[2].As<Congruence>()) {
    parts.set_trace_of(rho->id());
    return Definition{std::move(definition)};
  }
  ASSIGN_OR_RETURN(const Values blocks, arguments.Items(2));
  if (blocks.empty())
    return WrongType(Arguments::Name(2), "a partition of the idempotents", arguments[2]);
  for (const Value& block : blocks) {
    const std::string name = absl::StrCat("block ", parts.trace_classes_size() + 1);
    v1::ElementList& list = *parts.add_trace_classes();
    ASSIGN_OR_RETURN(const Values members, Fetch(arguments.context, block, name));
    for (const Value& member : members) {
      ASSIGN_OR_RETURN(const Member e, AsElementOf(arguments.context, definition.semigroup(),
                                                   member, "an entry of " + name));
      RETURN_IF_ERROR(
          WriteElement(arguments.context, e, definition.semigroup(), *list.add_elements()));
    }
  }
  return Definition{std::move(definition)};
}

// In all the forms that GAP's SemigroupCongruence has for an inverse semigroup.
absl::StatusOr<Definition> FromAnything(const Arguments& arguments) {
  if (arguments.size() == 3 && StandsForSemigroup(arguments[1])) return ByKernelAndTrace(arguments);
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
  if (arguments.size() == 2) {
    ASSIGN_OR_RETURN(auto rees, ReesOf(arguments.context, arguments[1]));
    if (rees) {
      ASSIGN_OR_RETURN(const bool of_it, arguments.context.catalogue().AreEqualSemigroups(
                                             semigroup.id(), rees->semigroup()));
      if (!of_it) return absl::InvalidArgumentError("the ideal is of a different semigroup");
      rees->set_semigroup(semigroup.id());
      return Definition{*std::move(rees)};
    }
  }
  ASSIGN_OR_RETURN(Definition definition, FromPairs(arguments));
  RETURN_IF_ERROR(DropEqualPairs(arguments.context, semigroup,
                                 std::get<v1::CongruenceDefinition>(definition.message)));
  return definition;
}

template <bool kOfTrace>
absl::StatusOr<Value> MakeClass(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Congruence rho, arguments.Congruence(0));
  ASSIGN_OR_RETURN(const Member x, arguments.ElementOf(rho.semigroup(), 1));
  RETURN_IF_ERROR(CheckNotForeign(arguments.context, x, rho.semigroup()));
  const auto handle = std::make_shared<const Class>(rho, x, kOfTrace);
  // Any question about the class makes the server check the element.
  RETURN_IF_ERROR(handle->Contains(arguments.context, x).status());
  return HandlePtr(handle);
}

template <typename Part>
absl::StatusOr<Value> PartOf(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Congruence rho, arguments.Congruence(0));
  return MakeHandle<Part>(rho);
}

// The elements that a congruence or a trace is a relation on.
absl::StatusOr<Subset> RelatedElements(const Arguments& arguments, size_t i) {
  if (const auto* trace = arguments[i].As<Trace>()) return IdempotentsUnder(trace->congruence());
  ASSIGN_OR_RETURN(const Congruence rho, arguments.Congruence(i));
  return ElementsUnder(rho);
}

absl::StatusOr<Value> IsSubrelation(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Subset first, RelatedElements(arguments, 0));
  ASSIGN_OR_RETURN(const Subset second, RelatedElements(arguments, 1));
  ASSIGN_OR_RETURN(const bool on_one_set,
                   AreEqualSets(arguments.context.server(), first.AsAnySet(), second.AsAnySet()));
  if (!on_one_set)
    return Refusal(Reason::kDifferentSemigroups, "the congruences are on different semigroups");
  ASSIGN_OR_RETURN(const bool holds, IsSubset(arguments.context, arguments[0], arguments[1]));
  return Truth{holds};
}

// The classes as a sorted list of sorted lists, which depends only on the pairs of the congruence.
template <typename Chosen>
absl::StatusOr<Value> ClassesAsLists(const Arguments& arguments) {
  Context& context = arguments.context;
  ASSIGN_OR_RETURN(const Congruence rho, arguments.Congruence(0));
  ASSIGN_OR_RETURN(const Values classes, Chosen(rho).Fetch(context, "the list of classes"));
  SortedSet lists(context);
  Tally tally;
  for (const Value& block : classes) {
    ASSIGN_OR_RETURN(const Values members, Fetch(context, block, "a class"));
    SortedSet sorted(context);
    for (const Value& x : members) {
      RETURN_IF_ERROR(tally.Add(x));
      RETURN_IF_ERROR(sorted.Add(x).status());
    }
    ASSIGN_OR_RETURN(const Value list, sorted.ToList());
    RETURN_IF_ERROR(lists.Add(list).status());
  }
  return lists.ToList();
}

absl::StatusOr<Value> ListRepresentatives(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Congruence rho, arguments.Congruence(0));
  ASSIGN_OR_RETURN(const Window window, arguments.LimitAndOffset(1));
  return MakeHandle<Listing>(arguments.function, arguments.values,
                             std::make_shared<Subset>(RepresentativesOf(rho)), window,
                             Collection::Order::kOpen);
}

}  // namespace

std::vector<Function> CongruenceFunctions() {
  using Result = absl::StatusOr<Value>;
  return {
      {"SemigroupCongruence", "S, pairs", 1, kAny,
       "The least congruence that contains some pairs, or a list of them. In their place it also "
       "takes an ideal, or a kernel and a trace.",
       "SemigroupCongruence(S, [(1)(2)(3), (1 2 3)]);", FromAnything},
      {"SemigroupCongruenceByGeneratingPairs", "S, pairs", 1, kAny,
       "The same from pairs, but a pair [x, x] stays among its generating pairs.",
       "SemigroupCongruenceByGeneratingPairs(S, [[(1)(2)(3), (1 2 3)]]);", FromPairs},
      {"NrEquivalenceClasses", "rho", 1, 1, "The number of classes.", "NrEquivalenceClasses(rho);",
       [](const Arguments& arguments) -> Result {
         if (const auto* trace = arguments[0].As<Trace>()) return trace->Count(arguments.context);
         ASSIGN_OR_RETURN(const Congruence rho, arguments.Congruence(0));
         return BigInt(rho.info.num_classes());
       }},
      {Class::kFunction, "rho, x", 2, 2, "The class of x.",
       "Size(EquivalenceClassOfElement(rho, x));", MakeClass<false>, MakeClass<false>},
      {Classes::kFunction, "rho", 1, 1, "The classes, one a line.", "EquivalenceClasses(rho)[1];",
       PartOf<Classes>, PartOf<Classes>},
      {NonTrivialClasses::kFunction, "rho", 1, 1,
       "The classes with more than one member, one a line.",
       "Length(NonTrivialEquivalenceClasses(rho));", PartOf<NonTrivialClasses>,
       PartOf<NonTrivialClasses>},
      {"EquivalenceRelationPartition", "rho", 1, 1,
       "The classes with more than one member, as a sorted list of sorted lists.",
       "EquivalenceRelationPartition(rho)[1];", ClassesAsLists<NonTrivialClasses>},
      {"EquivalenceRelationPartitionWithSingletons", "rho", 1, 1,
       "All classes, as a sorted list of sorted lists.",
       "Length(EquivalenceRelationPartitionWithSingletons(rho));", ClassesAsLists<Classes>},
      {"ClassRepresentatives", "rho [, limit [, offset]]", 1, 3,
       "The Representative of each class, one a line.", "ClassRepresentatives(rho, 5);",
       ListRepresentatives, ListRepresentatives},
      {Trace::kFunction, "rho", 1, 1, "The classes into which rho divides the idempotents.",
       "Length(TraceOfSemigroupCongruence(rho));", PartOf<Trace>, PartOf<Trace>},
      {Class::kTraceFunction, "rho, e", 2, 2,
       "The idempotents that are congruent to the idempotent e.",
       "Size(TraceClassOfElement(rho, (1)));", MakeClass<true>, MakeClass<true>},
      {Kernel::kFunction, "rho", 1, 1, "The elements that are congruent to an idempotent.",
       "x in KernelOfSemigroupCongruence(rho);", PartOf<Kernel>, PartOf<Kernel>},
      {GeneratingPairs::kFunction, "rho", 1, 1, "Pairs that generate rho, one a line.",
       "GeneratingPairsOfSemigroupCongruence(rho);", PartOf<GeneratingPairs>,
       PartOf<GeneratingPairs>},
      {"JoinSemigroupCongruences", "rho, sigma", 2, 2, "The least congruence that contains both.",
       "JoinSemigroupCongruences(rho, TrivialCongruence(S));", JoinOrMeet<true>},
      {"MeetSemigroupCongruences", "rho, sigma", 2, 2, "The pairs that are in both.",
       "MeetSemigroupCongruences(rho, MinimumGroupCongruence(S));", JoinOrMeet<false>},
      {"IsSubrelation", "rho, sigma", 2, 2, "Whether sigma lies in rho.",
       "IsSubrelation(rho, TrivialCongruence(S));", IsSubrelation},
      {"MaximumIdempotentSeparatingCongruence", "S", 1, 1,
       "The largest congruence that relates no two idempotents. Its kernel is their centraliser.",
       "MaximumIdempotentSeparatingCongruence(S);",
       Named<v1::NAMED_CONGRUENCE_MAXIMUM_IDEMPOTENT_SEPARATING>},
      {"MinimumGroupCongruence", "S", 1, 1, "The least congruence whose quotient is a group.",
       "MinimumGroupCongruence(S);", Named<v1::NAMED_CONGRUENCE_MINIMUM_GROUP>},
      {"TrivialCongruence", "S", 1, 1, "The congruence whose classes are single elements.",
       "TrivialCongruence(S);", Named<v1::NAMED_CONGRUENCE_TRIVIAL>},
      {"UniversalSemigroupCongruence", "S", 1, 1, "The congruence with one class.",
       "UniversalSemigroupCongruence(S);", Named<v1::NAMED_CONGRUENCE_UNIVERSAL>},
      {Ideal::kFunction, "S, generators", 2, kAny,
       "The ideal that some elements, or a list of them, generate.", "Size(SemigroupIdeal(S, x));",
       MakeIdeal, MakeIdeal},
      {"ReesCongruenceOfSemigroupIdeal", "ideal", 1, 1,
       "The congruence that makes one class of an ideal.",
       "ReesCongruenceOfSemigroupIdeal(SemigroupIdeal(S, x));", Rees},
      {"InverseSemigroupCongruenceByKernelTrace", "S, kernel, trace", 3, 3,
       "The congruence with this kernel (a semigroup, a kernel or Idempotents(S)) and trace (lists "
       "of idempotents, a trace, or a congruence on the semilattice).",
       "InverseSemigroupCongruenceByKernelTrace(S, S, [Idempotents(S)]);", ByKernelAndTrace},
  };
}

}  // namespace invcong::script
