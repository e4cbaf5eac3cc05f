#include "core/semigroup/identity.h"

#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "core/semigroup/generating_set.h"
#include "core/semigroup/member_walk.h"

namespace invcong {

absl::StatusOr<Element> IdentityOf(const Semigroup& semigroup, Progress& progress) {
  const Kind& kind = semigroup.kind();
  const IdempotentId top = BaseOf(DClassId{0});
  Element one = semigroup.Idempotent(top);
  const auto refuse = [&](const Element& other) {
    return Refusal(Reason::kNoIdentity,
                   absl::StrCat("no idempotent is above both ", kind.Format(one), " and ",
                                kind.Format(other)));
  };
  if (semigroup.d_class(top.d_class).num_idempotents() > 1) {
    return refuse(semigroup.Idempotent(MemberWalk(semigroup).At(top.d_class, 1)));
  }
  // A larger semigroup with the same idempotents has the same identity, and may have generators.
  const Semigroup* full = &semigroup;
  while (full->table().Whole() != nullptr &&
         full->table().Whole()->num_idempotents() == full->num_idempotents()) {
    full = full->table().Whole();
  }
  ASSIGN_OR_RETURN(const GeneratingSet generators, FindGenerators(*full, true, progress));
  for (const Element& x : generators.elements) {
    RETURN_IF_ERROR(progress.Check());
    if (kind.Product(one, x) != x) return refuse(kind.Product(x, kind.Inverse(x)));
  }
  return one;
}

std::optional<Element> ZeroOf(const Semigroup& semigroup) {
  if (!semigroup.group(semigroup.bottom())->IsTrivial()) return std::nullopt;
  return semigroup.Idempotent(BaseOf(semigroup.bottom()));
}

}  // namespace invcong
