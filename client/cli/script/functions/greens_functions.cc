// Functions for Green's classes and relations, and the natural order.

#include <variant>
#include <vector>

#include "absl/types/span.h"
#include "client/cli/script/functions/arguments.h"
#include "client/cli/script/functions/function.h"
#include "client/cli/script/functions/subjects.h"
#include "client/cli/script/sets/greens.h"
#include "client/cli/script/sets/members.h"
#include "client/cli/script/sets/tables.h"
#include "client/cli/script/values/callable.h"
#include "client/cli/script/values/elements.h"
#include "common/status_macros.h"
#include "proto/counts.h"

namespace invcong::script {
namespace {

template <Green kRelation>
absl::StatusOr<Value> MakeGreensClass(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
  ASSIGN_OR_RETURN(const Member x, arguments.ElementOf(semigroup.id(), 1));
  return GreensClass::Make(arguments.context, kRelation, semigroup, x);
}

template <Green kRelation>
Function ClassMaker(const char* name, const char* help, const char* example) {
  return {
      name, "S, x", 2, 2, help, example, MakeGreensClass<kRelation>, MakeGreensClass<kRelation>};
}

template <Green kRelation>
absl::StatusOr<Value> ListGreensClasses(const Arguments& arguments) {
  const auto* greens = arguments[0].As<GreensClass>();
  if (greens != nullptr && greens->relation() == Green::kD)
    return MakeHandle<GreensClasses>(kRelation, arguments[0]);
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
  return MakeHandle<GreensClasses>(kRelation, semigroup);
}

template <Green kRelation>
Function ClassLister(const char* help, const char* example) {
  return {
      GreensClasses::FunctionOf(kRelation), "S", 1, 1, help, example, ListGreensClasses<kRelation>,
      ListGreensClasses<kRelation>};
}

absl::StatusOr<Value> CountOneSidedClasses(const Arguments& arguments) {
  const auto* greens = arguments[0].As<GreensClass>();
  // Each has one idempotent.
  if (greens == nullptr || greens->relation() == Green::kD)
    return CountIdempotents(arguments.context, arguments[0], Arguments::Name(0));
  ASSIGN_OR_RETURN(const Semigroup group, arguments.Semigroup(0));
  return NumIdempotents(group.info);
}

absl::StatusOr<Value> CountHClasses(const Arguments& arguments) {
  const auto* greens = arguments[0].As<GreensClass>();
  if (greens == nullptr) {
    ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
    return GreensClasses(Green::kH, semigroup).Count(arguments.context);
  }
  if (greens->relation() == Green::kH) return BigInt(1);
  ASSIGN_OR_RETURN(const BigInt side, IdempotentsInDClass(arguments.context, *greens));
  return greens->relation() == Green::kD ? BigInt(side * side) : side;
}

absl::StatusOr<Value> GroupHClass(const Arguments& arguments) {
  const auto* greens = arguments[0].As<GreensClass>();
  if (greens == nullptr || greens->relation() != Green::kD)
    return WrongType(Arguments::Name(0), "a D-class", arguments[0]);
  ASSIGN_OR_RETURN(const Member e, MemberOf(arguments.context, greens->semigroup_id(),
                                            greens->location().left_idempotent()));
  return GreensClass::Make(arguments.context, Green::kH, greens->semigroup(), e);
}

absl::StatusOr<Value> IsGroupHClass(const Arguments& arguments) {
  const auto* greens = arguments[0].As<GreensClass>();
  if (greens == nullptr || greens->relation() != Green::kH)
    return WrongType(Arguments::Name(0), "an H-class", arguments[0]);
  return Truth{greens->IsGroup()};
}

template <bool (Relation::Comparison::*... kParts)() const>
bool HasAll(const Relation::Comparison& comparison) {
  return ((comparison.*kParts)() && ...);
}

template <Relation::Test kTest>
absl::StatusOr<Value> MakeRelation(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
  return MakeHandle<Relation>(arguments.function, semigroup, kTest);
}

template <bool (Relation::Comparison::*... kParts)() const>
Function RelationMaker(const char* name, const char* help, const char* example) {
  constexpr Function::Compute kMake = MakeRelation<HasAll<kParts...>>;
  return {name, "S", 1, 1, help, example, kMake, kMake};
}

class NaturalOrder final : public Callable {
 public:
  NaturalOrder(Context& context, const Semigroup& semigroup)
      : Callable({semigroup}), context_(context) {}

  absl::StatusOr<Value> Call(absl::Span<const Value> values) const override {
    if (values.size() != 2) return absl::InvalidArgumentError("the order takes two elements");
    ASSIGN_OR_RETURN(const Value pair, MakeList({values.begin(), values.end()}));
    ASSIGN_OR_RETURN(const auto comparison,
                     ComparePair(context_, std::get<Semigroup>(arguments()[0]), pair, "the pair"));
    return Truth{comparison.a_below_b()};
  }

 private:
  Context& context_;
};

absl::StatusOr<Value> MakeNaturalOrder(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
  return MakeHandle<NaturalOrder>(arguments.context, semigroup);
}

}  // namespace

std::vector<Function> GreensFunctions() {
  using C = Relation::Comparison;
  return {
      ClassMaker<Green::kD>("DClass", "The D-class of x, as a set.", "Size(DClass(S, x));"),
      ClassMaker<Green::kR>("RClass", "The elements y with y * y^-1 = x * x^-1.",
                            "Size(RClass(S, x));"),
      ClassMaker<Green::kL>("LClass", "The elements y with y^-1 * y = x^-1 * x.",
                            "Size(LClass(S, x));"),
      ClassMaker<Green::kH>("HClass",
                            "The H-class of x. That of an idempotent is a maximal subgroup, and a "
                            "semigroup for every question.",
                            "Length(CongruencesOfSemigroup(HClass(S, (1)(2)(3))));"),
      ClassLister<Green::kR>("The R-classes of a semigroup or a D-class, one a line.",
                             "RClasses(S)[2];"),
      ClassLister<Green::kL>("The L-classes of a semigroup or a D-class, one a line.",
                             "LClasses(S)[2];"),
      ClassLister<Green::kH>("The H-classes of a semigroup or a D-class, one a line.",
                             "HClasses(S)[2];"),
      {"NrRClasses", "S", 1, 1, "The number of R-classes of a semigroup or a D-class.",
       "NrRClasses(S);", CountOneSidedClasses},
      {"NrLClasses", "S", 1, 1, "The number of L-classes of a semigroup or a D-class.",
       "NrLClasses(DClass(S, x));", CountOneSidedClasses},
      {"NrHClasses", "S", 1, 1, "The number of H-classes of a semigroup or one of Green's classes.",
       "NrHClasses(S);", CountHClasses},
      {"GroupHClass", "D", 1, 1, "A maximal subgroup in a D-class.",
       "Size(GroupHClass(DClasses(S)[2]));", GroupHClass},
      {"IsGroupHClass", "H", 1, 1, "Whether an H-class has an idempotent.",
       "IsGroupHClass(HClass(S, x));", IsGroupHClass},
      RelationMaker<&C::d_related>("GreensDRelation", "The pairs that lie in one D-class.",
                                   "[x, x^-1] in GreensDRelation(S);"),
      RelationMaker<&C::r_related>("GreensRRelation", "The pairs that lie in one R-class.",
                                   "[x, x * x^-1] in GreensRRelation(S);"),
      RelationMaker<&C::l_related>("GreensLRelation", "The pairs that lie in one L-class.",
                                   "[x, x^-1 * x] in GreensLRelation(S);"),
      RelationMaker<&C::r_related, &C::l_related>("GreensHRelation",
                                                  "The pairs that lie in one H-class.",
                                                  "[x, x^-1] in GreensHRelation(S);"),
      {"NaturalLeqInverseSemigroup", "S", 1, 1,
       "The function of x and y that tells whether x = x * x^-1 * y in S.",
       "NaturalLeqInverseSemigroup(S)([1 2], x);", MakeNaturalOrder},
  };
}

}  // namespace invcong::script
