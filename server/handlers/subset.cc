#include "server/handlers/subset.h"

#include <optional>

#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "server/handlers/fields.h"

namespace invcong {
namespace {

// What the message says, before its name is looked up.
struct SetDescription {
  Subset::Sort sort;
  bool is_of_congruence;
  const std::string* reference;
  const v1::Element* member = nullptr;
};

std::optional<SetDescription> DescriptionIn(const v1::ElementSet& set) {
  using Sort = Subset::Sort;
  const auto of_member = [](Sort sort, const v1::ElementOf& given) {
    return SetDescription{sort, false, &given.semigroup(), &given.element()};
  };
  const auto of_class = [](Sort sort, const v1::ElementSet::Class& given) {
    return SetDescription{sort, true, &given.congruence(), &given.element()};
  };
  switch (set.set_case()) {
    case v1::ElementSet::kSemigroup:
      return SetDescription{Sort::kAll, false, &set.semigroup()};
    case v1::ElementSet::kIdempotents:
      return SetDescription{Sort::kIdempotents, false, &set.idempotents()};
    case v1::ElementSet::kKernel:
      return SetDescription{Sort::kKernel, true, &set.kernel()};
    case v1::ElementSet::kClassRepresentatives:
      return SetDescription{Sort::kRepresentatives, true, &set.class_representatives()};
    case v1::ElementSet::kTraceRepresentatives:
      return SetDescription{Sort::kTraceRepresentatives, true, &set.trace_representatives()};
    case v1::ElementSet::kCongruenceClass:
      return of_class(Sort::kClass, set.congruence_class());
    case v1::ElementSet::kTraceClass:
      return of_class(Sort::kTraceClass, set.trace_class());
    case v1::ElementSet::kDClass:
      return of_member(Sort::kDClass, set.d_class());
    case v1::ElementSet::kRClass:
      return of_member(Sort::kRClass, set.r_class());
    case v1::ElementSet::kLClass:
      return of_member(Sort::kLClass, set.l_class());
    case v1::ElementSet::kHClass:
      return of_member(Sort::kHClass, set.h_class());
    case v1::ElementSet::SET_NOT_SET:
      break;
  }
  return std::nullopt;
}

}  // namespace

absl::StatusOr<RequestedSet> RequestedSet::Read(Call& call, const std::string& field,
                                                const v1::ElementSet& message) {
  const std::optional<SetDescription> given = DescriptionIn(message);
  if (!given) return BadField(field, "say which, such as `kernel`");
  const std::string name =
      field + "." + v1::ElementSet::descriptor()->FindFieldByNumber(message.set_case())->name();
  ASSIGN_OR_RETURN(const DefinitionRef ref,
                   (given->is_of_congruence ? ResolveCongruence : ResolveSemigroup)(
                       call, name, *given->reference));
  CongruencePtr rho;
  SemigroupPtr semigroup;
  if (given->is_of_congruence) {
    ASSIGN_OR_RETURN(rho, CongruenceRecipe().Get(call, ref.id));
    semigroup = rho->shared_semigroup();
  } else {
    ASSIGN_OR_RETURN(semigroup, SemigroupRecipe().Get(call, ref.id));
  }
  std::optional<Element> member;
  if (given->member != nullptr) {
    const auto read = message.has_trace_class() ? ReadIdempotent : ReadMember;
    ASSIGN_OR_RETURN(member, read({name, -1, ".element"}, *given->member, *semigroup));
  }
  return RequestedSet(ref.id, rho != nullptr ? Subset(given->sort, rho, std::move(member))
                                             : Subset(given->sort, semigroup, std::move(member)));
}

Shared<ElementSet> RequestedSet::Elements(Call& call) const {
  const std::optional<Element>& member = subset_.member();
  if (member && !subset_.NeedsClasses()) {
    Progress progress(call.budget);
    return Share(subset_.Elements(nullptr, progress));
  }
  ClassesPtr classes;
  if (subset_.NeedsClasses()) {
    // One class may be within reach where the others are not.
    const Recipe<Classes> recipe =
        member && !semigroup().is_listed()
            ? ClassesOverRecipe(subset_.congruence()->Descend(*member).left.d_class)
            : ClassesRecipe();
    ASSIGN_OR_RETURN(classes, recipe.Ask(call, id_, CongruenceRecipe()));
  }
  const auto describe = [subset = subset_, classes](Progress& progress) {
    return subset.Elements(classes.get(), progress);
  };
  const uint64_t steps = classes == nullptr ? semigroup().num_d_classes()
                         : member           ? classes->class_cost()
                                            : classes->kernel_cost();
  Question question = {.description = "elements", .is_long = steps > kCheapSteps};
  // A class depends on its element too, and there are too many classes to keep them.
  if (!member) question.key = absl::StrCat("set ", static_cast<int>(subset_.sort()), " ", id_);
  ASSIGN_OR_RETURN(const auto set, Compute<ElementSet>(call, question, describe));
  // This keeps the classes in the cache for as long as the set is read.
  return std::shared_ptr<const ElementSet>(set.get(), [set, classes](const ElementSet*) {});
}

absl::StatusOr<BigInt> RequestedSet::Count(Call& call) const {
  if (subset_.sort() == Subset::Sort::kAll) return semigroup().size();
  if (subset_.sort() == Subset::Sort::kIdempotents) return semigroup().num_idempotents();
  if (subset_.sort() == Subset::Sort::kKernel) {
    if (std::optional<BigInt> size = PlainKernelSize(*subset_.congruence())) return *size;
  }
  ASSIGN_OR_RETURN(const auto set, Elements(call));
  return set->size();
}

}  // namespace invcong
