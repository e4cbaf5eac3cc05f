#include "client/cli/script/sets/quotients.h"

#include <optional>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "client/cli/script/sets/catalogue.h"
#include "client/cli/script/sets/members.h"
#include "client/cli/script/values/elements.h"
#include "client/cli/script/values/kinds/kind.h"
#include "common/status_macros.h"

namespace invcong::script {

Definition QuotientDefinition(const Congruence& rho) {
  v1::SemigroupDefinition definition;
  definition.set_quotient(rho.id());
  return {std::move(definition), {.gap_cycles = rho.gap_cycles}};
}

absl::StatusOr<Semigroup> QuotientBy(Context& context, const Congruence& rho) {
  return context.DefineAs<Semigroup>(QuotientDefinition(rho));
}

absl::StatusOr<Member> NaturalImage(Context& context, const Congruence& rho, const Member& x) {
  RETURN_IF_ERROR(CheckNotForeign(context, x, rho.semigroup()));
  ASSIGN_OR_RETURN(const Semigroup quotient, QuotientBy(context, rho));
  return ClassAsMemberOf(context, quotient.id(), x.element);
}

absl::StatusOr<Value> ClassStoodFor(Context& context, const Congruence& rho, const Member& x) {
  ASSIGN_OR_RETURN(const Member leader, MemberOf(context, rho.semigroup(), x.element));
  return MakeHandle<Class>(rho, leader, false);
}

absl::StatusOr<std::optional<Member>> ClassIn(Context& context, const std::string& semigroup,
                                              const Class& one) {
  ASSIGN_OR_RETURN(const bool fits,
                   context.catalogue().LiesInQuotient(semigroup, one.congruence().id()));
  if (!fits) return std::nullopt;
  return ClassAsMemberOf(context, semigroup, one.element().element);
}

absl::StatusOr<bool> IsOneElementOf(Context& context, const std::string& semigroup,
                                    const Value& value) {
  const Class* one = AsCongruenceClass(value);
  if (one == nullptr) return LooksLikeElement(value) || !AsCollection(value, "").ok();
  return context.catalogue().LiesInQuotient(semigroup, one->congruence().id());
}

absl::StatusOr<Member> AsElementOf(Context& context, const std::string& semigroup,
                                   const Value& value, absl::string_view what) {
  const Class* one = AsCongruenceClass(value);
  if (one == nullptr) return AsElement(value, what);
  ASSIGN_OR_RETURN(const Catalogue::Home* home, context.catalogue().HomeOf(semigroup));
  if (!home->is_quotient()) return AsElement(value, what);
  ASSIGN_OR_RETURN(std::optional<Member> x, ClassIn(context, semigroup, *one));
  if (x) return *std::move(x);
  return NaturalImage(context, one->congruence(), one->element());
}

absl::StatusOr<Member> ElementIn(Context& context, const Semigroup& semigroup, const Value& x,
                                 absl::string_view what) {
  ASSIGN_OR_RETURN(const Member given, AsElementOf(context, semigroup.id(), x, what));
  Member bare = {given.element};
  if (semigroup.info.elements_are_classes()) {
    absl::StatusOr<Member> leader = ClassAsMemberOf(context, semigroup.id(), bare.element);
    if (!absl::IsInvalidArgument(leader.status())) {
      ASSIGN_OR_RETURN(bare, std::move(leader));
    }
  }
  ASSIGN_OR_RETURN(const auto verdicts, AllElements(semigroup).Test(context, {bare}));
  switch (verdicts[0]) {
    case Subset::Verdict::kInside:
      return MemberOf(context, semigroup.id(), bare.element);
    case Subset::Verdict::kInsideAsPermutation:
      return MemberOf(context, semigroup.id(), ToPermutation(bare.element).value());
    case Subset::Verdict::kOutside:
      break;
  }
  return absl::InvalidArgumentError(
      absl::StrCat(Excerpt(given.element), " is not in the semigroup"));
}

absl::Status WritePair(Context& context, const Value& pair, absl::string_view what,
                       const std::string& semigroup, v1::Pair& message) {
  const auto* list = pair.As<List>();
  if (list == nullptr || list->items->size() != 2)
    return WrongType(what, "a list of two elements", pair);
  ASSIGN_OR_RETURN(const Member a, AsElementOf(context, semigroup, list->items->front(),
                                               absl::StrCat("the first entry of ", what)));
  ASSIGN_OR_RETURN(const Member b, AsElementOf(context, semigroup, list->items->back(),
                                               absl::StrCat("the second entry of ", what)));
  RETURN_IF_ERROR(WriteElement(context, a, semigroup, *message.mutable_a()));
  return WriteElement(context, b, semigroup, *message.mutable_b());
}

}  // namespace invcong::script
