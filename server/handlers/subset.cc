#include "server/handlers/subset.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "server/handlers/fields.h"

namespace invcong {
namespace {

using Message = v1::ElementSet;

const Message::Class& ClassIn(const Message& message) {
  return message.has_trace_class() ? message.trace_class() : message.congruence_class();
}

// Null unless the set is a class of one of Green's relations.
const v1::ElementOf* GreensClassIn(const Message& message) {
  if (message.has_d_class()) return &message.d_class();
  if (message.has_r_class()) return &message.r_class();
  if (message.has_l_class()) return &message.l_class();
  return message.has_h_class() ? &message.h_class() : nullptr;
}

bool IsGreensClass(Message::SetCase kind) {
  return kind == Message::kDClass || kind == Message::kRClass || kind == Message::kLClass ||
         kind == Message::kHClass;
}

absl::StatusOr<ElementSet> GreensClassOf(const SemigroupPtr& semigroup, Message::SetCase kind,
                                         const Element& s, Progress& progress) {
  const Coordinates x = semigroup->Locate(s).value();
  Sheet sheet = kind == Message::kDClass   ? WholeDClass(*semigroup, x.left.d_class)
                : kind == Message::kRClass ? WholeRow(*semigroup, x.left)
                : kind == Message::kLClass ? WholeColumn(*semigroup, x.right)
                                           : WholeCell(*semigroup, x.left, x.right);
  ElementSet set(semigroup, nullptr, progress);
  RETURN_IF_ERROR(set.Add(std::move(sheet)));
  return set;
}

const std::string& ReferenceIn(const Message& message) {
  if (const v1::ElementOf* given = GreensClassIn(message)) return given->semigroup();
  if (message.has_semigroup()) return message.semigroup();
  if (message.has_idempotents()) return message.idempotents();
  if (message.has_kernel()) return message.kernel();
  if (message.has_class_representatives()) return message.class_representatives();
  if (message.has_trace_representatives()) return message.trace_representatives();
  return ClassIn(message).congruence();
}

bool IsIdempotent(const Semigroup& semigroup, const Element& s) {
  return semigroup.kind().Product(s, s) == s;
}

}  // namespace

absl::StatusOr<Subset> Subset::Read(Call& call, const Message& message) {
  Subset subset;
  subset.kind_ = message.set_case();
  if (subset.kind_ == Message::SET_NOT_SET) {
    return absl::InvalidArgumentError("set: say which, such as `kernel`");
  }
  const std::string field = "set." + Message::descriptor()->FindFieldByNumber(subset.kind_)->name();
  if (message.has_semigroup() || message.has_idempotents() || IsGreensClass(subset.kind_)) {
    ASSIGN_OR_RETURN(const DefinitionRef ref, ResolveSemigroup(call, field, ReferenceIn(message)));
    subset.id_ = ref.id;
    ASSIGN_OR_RETURN(subset.semigroup_, SemigroupRecipe().Get(call, ref.id));
    if (const v1::ElementOf* given = GreensClassIn(message)) {
      ASSIGN_OR_RETURN(subset.member_,
                       ReadMember({field, -1, ".element"}, given->element(), subset.semigroup()));
    }
    return subset;
  }
  ASSIGN_OR_RETURN(const DefinitionRef ref, ResolveCongruence(call, field, ReferenceIn(message)));
  subset.id_ = ref.id;
  ASSIGN_OR_RETURN(subset.rho_, CongruenceRecipe().Get(call, ref.id));
  subset.semigroup_ = subset.rho_->shared_semigroup();
  if (!message.has_congruence_class() && !message.has_trace_class()) return subset;
  ASSIGN_OR_RETURN(subset.member_, ReadMember({field, -1, ".element"}, ClassIn(message).element(),
                                              subset.semigroup()));
  if (message.has_trace_class() && !IsIdempotent(subset.semigroup(), subset.member_)) {
    return absl::InvalidArgumentError(
        absl::StrCat(field, ".element: ", subset.semigroup().kind().Format(subset.member_),
                     " is not an idempotent"));
  }
  return subset;
}

bool Subset::Contains(const Element& s) const {
  if (IsGreensClass(kind_)) {
    const Coordinates a = semigroup_->Locate(s).value();
    const Coordinates b = semigroup_->Locate(member_).value();
    if (kind_ == Message::kDClass) return a.left.d_class == b.left.d_class;
    return (kind_ == Message::kLClass || a.left == b.left) &&
           (kind_ == Message::kRClass || a.right == b.right);
  }
  switch (kind_) {
    case Message::kIdempotents:
      return IsIdempotent(*semigroup_, s);
    case Message::kKernel:
      return rho_->KernelContains(s);
    case Message::kClassRepresentatives:
      return rho_->Representative(s) == s;
    case Message::kTraceRepresentatives:
      return IsIdempotent(*semigroup_, s) && rho_->Representative(s) == s;
    case Message::kCongruenceClass:
      return rho_->Contains(s, member_);
    case Message::kTraceClass:
      return IsIdempotent(*semigroup_, s) && rho_->Contains(s, member_);
    default:
      return true;
  }
}

Shared<ElementSet> Subset::Elements(Call& call) const {
  if (IsGreensClass(kind_)) {
    Progress progress(call.budget);
    return Share(GreensClassOf(semigroup_, kind_, member_, progress));
  }
  ClassesPtr classes;
  const bool is_class = kind_ == Message::kCongruenceClass || kind_ == Message::kTraceClass;
  if (is_class || kind_ == Message::kKernel) {
    // One class may be within reach where the others are not.
    const Recipe<Classes> recipe = is_class && !semigroup_->is_listed()
                                       ? ClassesOverRecipe(rho_->Descend(member_).left.d_class)
                                       : ClassesRecipe();
    ASSIGN_OR_RETURN(classes, recipe.Ask(call, id_, CongruenceRecipe()));
  }
  const auto describe = [self = *this, classes](Progress& progress) -> absl::StatusOr<ElementSet> {
    switch (self.kind_) {
      case Message::kIdempotents:
        return AllIdempotents(self.semigroup_, progress);
      case Message::kKernel:
        return classes->Kernel(progress);
      case Message::kClassRepresentatives:
        return self.rho_->Representatives(progress);
      case Message::kTraceRepresentatives:
        return self.rho_->TraceRepresentatives(progress);
      case Message::kCongruenceClass:
        return classes->ClassOf(self.member_, progress);
      case Message::kTraceClass:
        return classes->TraceClassOf(self.semigroup_->table().LeftIdempotent(self.member_).value(),
                                     progress);
      default:
        return AllElements(self.semigroup_, progress);
    }
  };
  const uint64_t steps = classes == nullptr          ? semigroup_->num_d_classes()
                         : kind_ == Message::kKernel ? classes->kernel_cost()
                                                     : classes->class_cost();
  Question question = {.description = "elements", .is_long = steps > kCheapSteps};
  // A class depends on its element too, and there are too many to keep.
  if (!is_class) question.key = absl::StrCat("set ", kind_, " ", id_);
  ASSIGN_OR_RETURN(const auto set, Compute<ElementSet>(call, question, describe));
  // This keeps the classes in the cache for as long as the set is read.
  return std::shared_ptr<const ElementSet>(set.get(), [set, classes](const ElementSet*) {});
}

}  // namespace invcong
