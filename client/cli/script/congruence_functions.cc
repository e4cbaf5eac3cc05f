// Functions that make congruences, and give their parts.

#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/script/functions.h"
#include "client/cli/script/operators.h"
#include "proto/convert.h"

namespace invcong {
namespace {

absl::StatusOr<v1::CongruenceDefinition> OnFirstArgument(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const v1::SemigroupInfo semigroup, arguments.Semigroup(0));
  v1::CongruenceDefinition definition;
  definition.set_semigroup(semigroup.id());
  return definition;
}

absl::StatusOr<Value> FromPairs(const Arguments& arguments) {
  ASSIGN_OR_RETURN(v1::CongruenceDefinition definition, OnFirstArgument(arguments));
  for (size_t i = 1; i < arguments.size(); ++i) {
    if (LooksLikeElement(arguments[i]) || arguments[i].As<v1::SemigroupInfo>() != nullptr) {
      return WrongType(Arguments::Name(i), "a pair [x, y] or a list of pairs", arguments[i]);
    }
    ASSIGN_OR_RETURN(Values pairs, Fetch(arguments.context, arguments[i], Arguments::Name(i)));
    if (!pairs.empty() && LooksLikeElement(pairs[0])) pairs = {arguments[i]};
    for (const Value& pair : pairs) {
      const std::string name = absl::StrCat("pair ", definition.pairs_size() + 1);
      RETURN_IF_ERROR(WritePair(pair, name, *definition.add_pairs()));
    }
  }
  return arguments.context.Define(std::move(definition));
}

template <v1::NamedCongruence kName>
absl::StatusOr<Value> Named(const Arguments& arguments) {
  ASSIGN_OR_RETURN(v1::CongruenceDefinition definition, OnFirstArgument(arguments));
  definition.set_named(kName);
  return arguments.context.Define(std::move(definition));
}

template <bool kJoin>
absl::StatusOr<Value> Combine(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const v1::CongruenceInfo first, arguments.Congruence(0));
  ASSIGN_OR_RETURN(const v1::CongruenceInfo second, arguments.Congruence(1));
  v1::CongruenceDefinition definition;
  v1::TwoCongruences& two = kJoin ? *definition.mutable_join() : *definition.mutable_meet();
  two.set_first(first.id());
  two.set_second(second.id());
  return arguments.context.Define(std::move(definition));
}

// The arguments are those of SemigroupIdeal.
absl::StatusOr<v1::CongruenceDefinition> ReesDefinition(const Arguments& arguments) {
  ASSIGN_OR_RETURN(v1::CongruenceDefinition definition, OnFirstArgument(arguments));
  ASSIGN_OR_RETURN(const std::vector<Member> generators, arguments.Elements(1));
  v1::ElementList& list = *definition.mutable_rees();
  for (const Member& x : generators) ToMessage(x.element, *list.add_elements());
  return definition;
}

// An ideal is a class of its Rees congruence.
absl::StatusOr<Value> Ideal(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const v1::CongruenceDefinition definition, ReesDefinition(arguments));
  ASSIGN_OR_RETURN(const Value rees, arguments.context.Define(definition));
  v1::ElementSet set;
  set.mutable_congruence_class()->set_congruence(rees.As<v1::CongruenceInfo>()->id());
  *set.mutable_congruence_class()->mutable_element() = definition.rees().elements(0);
  return arguments.AsHandle(RemoteElements("ideal", set, definition.semigroup()));
}

absl::StatusOr<Value> Rees(const Arguments& arguments) {
  const Handle* ideal = arguments[0].AsHandle(kIdeal);
  if (ideal == nullptr) return WrongType(Arguments::Name(0), "an ideal", arguments[0]);
  ASSIGN_OR_RETURN(v1::CongruenceDefinition definition,
                   ReesDefinition({arguments.context, kIdeal, *ideal->arguments}));
  return arguments.context.Define(std::move(definition));
}

const std::string& CongruenceOf(const Handle& handle) {
  return handle[0].As<v1::CongruenceInfo>()->id();
}

absl::StatusOr<Value> ByKernelAndTrace(const Arguments& arguments) {
  ASSIGN_OR_RETURN(v1::CongruenceDefinition definition, OnFirstArgument(arguments));
  v1::KernelTrace& parts = *definition.mutable_kernel_trace();
  if (const Handle* kernel = arguments[1].AsHandle(kKernel)) {
    parts.set_kernel(CongruenceOf(*kernel));
  } else {
    ASSIGN_OR_RETURN(const v1::SemigroupInfo subsemigroup, arguments.Semigroup(1));
    parts.set_kernel(subsemigroup.id());
  }
  if (const Handle* trace = arguments[2].AsHandle(kTrace)) {
    parts.set_trace_of(CongruenceOf(*trace));
    return arguments.context.Define(std::move(definition));
  }
  ASSIGN_OR_RETURN(const Values blocks, Fetch(arguments.context, arguments[2], Arguments::Name(2)));
  if (blocks.empty())
    return WrongType(Arguments::Name(2), "a partition of the idempotents", arguments[2]);
  for (const Value& block : blocks) {
    const std::string name = absl::StrCat("block ", parts.trace_classes_size() + 1);
    v1::ElementList& list = *parts.add_trace_classes();
    ASSIGN_OR_RETURN(const Values members, Fetch(arguments.context, block, name));
    for (const Value& member : members) {
      ASSIGN_OR_RETURN(const Member e, AsElement(member, "an entry of " + name));
      ToMessage(e.element, *list.add_elements());
    }
  }
  return arguments.context.Define(std::move(definition));
}

template <bool kOfTrace>
absl::StatusOr<Value> Class(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const v1::CongruenceInfo rho, arguments.Congruence(0));
  ASSIGN_OR_RETURN(const Member x, arguments.Element(1));
  Value handle = ClassOf(rho, x, kOfTrace);
  // Any question about the class makes the server check the element.
  RETURN_IF_ERROR(IsIn(arguments.context, x, handle).status());
  return handle;
}

// For the functions that give a handle to one part of a congruence.
template <CollectionPtr (*kPart)(const v1::CongruenceInfo&)>
absl::StatusOr<Value> PartOf(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const v1::CongruenceInfo rho, arguments.Congruence(0));
  ASSIGN_OR_RETURN(const Window window, arguments.LimitAndOffset(1));
  return arguments.AsHandle(window.limit ? Windowed(kPart(rho), window) : kPart(rho));
}

CollectionPtr KernelOf(const v1::CongruenceInfo& rho) {
  v1::ElementSet set;
  set.set_kernel(rho.id());
  return RemoteElements("kernel", set, rho.semigroup());
}

CollectionPtr TraceOf(const v1::CongruenceInfo& rho) { return ClassesOf(rho, true, "trace"); }
CollectionPtr AllClassesOf(const v1::CongruenceInfo& rho) { return ClassesOf(rho, false, "list"); }

}  // namespace

std::vector<Function> CongruenceFunctions() {
  using Result = absl::StatusOr<Value>;
  return {
      {"SemigroupCongruence", "S, pairs", 1, kAny,
       "The least congruence that contains some pairs, or a list of them.",
       "SemigroupCongruence(S, [(1)(2)(3), (1 2 3)]);", FromPairs, true},
      {"NrEquivalenceClasses", "rho", 1, 1, "The number of classes.", "NrEquivalenceClasses(rho);",
       [](const Arguments& arguments) -> Result {
         ASSIGN_OR_RETURN(const v1::CongruenceInfo rho, arguments.Congruence(0));
         return BigInt(rho.num_classes());
       }},
      {kClass, "rho, x", 2, 2, "The class of x.", "Size(EquivalenceClassOfElement(rho, x));",
       Class<false>},
      {"EquivalenceClasses", "rho", 1, 1, "The classes, one a line.", "EquivalenceClasses(rho)[1];",
       PartOf<AllClassesOf>},
      {"ClassRepresentatives", "rho [, limit [, offset]]", 1, 3,
       "The Representative of each class, one a line.", "ClassRepresentatives(rho, 5);",
       PartOf<RepresentativesOf>},
      {kTrace, "rho", 1, 1, "The classes into which rho divides the idempotents.",
       "Length(TraceOfSemigroupCongruence(rho));", PartOf<TraceOf>},
      {kTraceClass, "rho, e", 2, 2, "The idempotents that are congruent to the idempotent e.",
       "Size(TraceClassOfElement(rho, (1)));", Class<true>},
      {kKernel, "rho", 1, 1, "The elements that are congruent to an idempotent.",
       "x in KernelOfSemigroupCongruence(rho);", PartOf<KernelOf>},
      {"GeneratingPairsOfSemigroupCongruence", "rho", 1, 1, "Pairs that generate rho, one a line.",
       "GeneratingPairsOfSemigroupCongruence(rho);", PartOf<GeneratingPairsOf>},
      {"JoinSemigroupCongruences", "rho, sigma", 2, 2, "The least congruence that contains both.",
       "JoinSemigroupCongruences(rho, TrivialCongruence(S));", Combine<true>, true},
      {"MeetSemigroupCongruences", "rho, sigma", 2, 2, "The pairs that are in both.",
       "MeetSemigroupCongruences(rho, MinimumGroupCongruence(S));", Combine<false>, true},
      {"IsSubrelation", "rho, sigma", 2, 2, "Whether sigma lies in rho.",
       "IsSubrelation(rho, TrivialCongruence(S));",
       [](const Arguments& arguments) -> Result {
         ASSIGN_OR_RETURN(const v1::CongruenceInfo rho, arguments.Congruence(0));
         ASSIGN_OR_RETURN(const v1::CongruenceInfo sigma, arguments.Congruence(1));
         ASSIGN_OR_RETURN(const auto order, Compare(arguments.context, rho, sigma));
         return Truth{order.second_in_first()};
       }},
      {"MaximumIdempotentSeparatingCongruence", "S", 1, 1,
       "The largest congruence that relates no two idempotents. Its kernel is their centraliser.",
       "MaximumIdempotentSeparatingCongruence(S);",
       Named<v1::NAMED_CONGRUENCE_MAXIMUM_IDEMPOTENT_SEPARATING>, true},
      {"MinimumGroupCongruence", "S", 1, 1, "The least congruence whose quotient is a group.",
       "MinimumGroupCongruence(S);", Named<v1::NAMED_CONGRUENCE_MINIMUM_GROUP>, true},
      {"TrivialCongruence", "S", 1, 1, "The congruence whose classes are single elements.",
       "TrivialCongruence(S);", Named<v1::NAMED_CONGRUENCE_TRIVIAL>, true},
      {"UniversalSemigroupCongruence", "S", 1, 1, "The congruence with one class.",
       "UniversalSemigroupCongruence(S);", Named<v1::NAMED_CONGRUENCE_UNIVERSAL>, true},
      {kIdeal, "S, generators", 2, kAny,
       "The ideal that some elements, or a list of them, generate.", "Size(SemigroupIdeal(S, x));",
       Ideal},
      {"ReesCongruenceOfSemigroupIdeal", "ideal", 1, 1,
       "The congruence that makes one class of an ideal.",
       "ReesCongruenceOfSemigroupIdeal(SemigroupIdeal(S, x));", Rees, true},
      {"InverseSemigroupCongruenceByKernelTrace", "S, kernel, trace", 3, 3,
       "The congruence with this kernel (a semigroup or a kernel) and trace (lists of idempotents "
       "or a trace).",
       "InverseSemigroupCongruenceByKernelTrace(S, S, [Idempotents(S)]);", ByKernelAndTrace, true},
  };
}

}  // namespace invcong
