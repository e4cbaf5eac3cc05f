#include "core/derived/generated.h"

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "core/derived/faithful_action.h"
#include "core/derived/quotient.h"
#include "core/kinds/letters.h"
#include "core/kinds/partial_perms.h"
#include "core/semigroup/generating_set.h"

namespace invcong {
namespace {

// In the table or the quotient that the elements of `semigroup` are names from.
absl::StatusOr<SemigroupPtr> ExploreNames(const Semigroup& semigroup,
                                          absl::Span<const Literal> elements, Progress& progress) {
  for (const Literal& x : elements) {
    RETURN_IF_ERROR(progress.Check());
    if (semigroup.IsOfItsType(x) && semigroup.kind().Encode(x)) continue;
    return Refusal(Reason::kNotAMember,
                   Excerpt(x) + " cannot be multiplied with the elements of the semigroup");
  }
  auto kind = std::dynamic_pointer_cast<const PartialPermKind>(semigroup.shared_kind());
  if (const CongruencePtr rho = CongruenceOfKind(semigroup.kind())) {
    ASSIGN_OR_RETURN(const SemigroupPtr quotient, QuotientBy(rho, progress));
    ASSIGN_OR_RETURN(kind, FaithfulAction(quotient, progress));
  }
  ASSIGN_OR_RETURN(Alphabet alphabet, AlphabetOfLiterals(*kind, elements, progress));
  return ExplorePartialPerms(kind, std::move(alphabet), progress.NewLease(), progress);
}

// `members` are of `semigroup`, and `others` need not be.
absl::StatusOr<SemigroupPtr> GenerateFrom(const Semigroup& semigroup,
                                          absl::Span<const Element> members,
                                          absl::Span<const Literal> others, Progress& progress) {
  const Kind& kind = semigroup.kind();
  const bool needs_inverses = ArithmeticNeeds(semigroup.AnyLiteral()) == Needs::kSemigroupToInvert;
  MemoryLease lease = progress.NewLease();
  Generators generators;
  for (const Element& s : members) {
    RETURN_IF_ERROR(progress.Check());
    RETURN_IF_ERROR(lease.Grow(4 * sizeof(Literal) + 16 * kind.num_points()));
    generators.elements.push_back(kind.Decode(s));
    if (needs_inverses) generators.elements.push_back(kind.Decode(kind.Inverse(s)));
  }
  generators.elements.insert(generators.elements.end(), others.begin(), others.end());
  return HasOnlyNames(semigroup) ? ExploreNames(semigroup, generators.elements, progress)
                                 : GenerateSemigroup(generators, progress);
}

}  // namespace

bool HasOnlyNames(const Semigroup& semigroup) {
  return semigroup.kind().NamesClasses() ||
         ArithmeticNeeds(semigroup.AnyLiteral()) == Needs::kSemigroup;
}

absl::StatusOr<SemigroupPtr> SubsemigroupOf(const SemigroupPtr& semigroup,
                                            absl::Span<const Element> members, Progress& progress) {
  return GenerateFrom(*semigroup, members, {}, progress);
}

absl::StatusOr<SemigroupPtr> ExtensionOf(const SemigroupPtr& semigroup,
                                         absl::Span<const Literal> elements, Progress& progress) {
  const auto is_old = [&](const Literal& x) {
    return progress.Check().ok() && semigroup->IsOfItsType(x) && semigroup->Member(x);
  };
  if (std::ranges::all_of(elements, is_old)) return semigroup;
  ASSIGN_OR_RETURN(const GeneratingSet old, FindGenerators(*semigroup, false, progress));
  return GenerateFrom(*semigroup, old.elements, elements, progress);
}

}  // namespace invcong
