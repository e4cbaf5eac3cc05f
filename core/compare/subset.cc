#include "core/compare/subset.h"

#include <utility>

#include "common/status_macros.h"

namespace invcong {
namespace {

absl::StatusOr<ElementSet> GreensClassOf(const SemigroupPtr& semigroup, Subset::Sort sort,
                                         const Element& s, Progress& progress) {
  const Coordinates x = semigroup->Locate(s).value();
  Sheet sheet = sort == Subset::Sort::kDClass   ? WholeDClass(*semigroup, x.left.d_class)
                : sort == Subset::Sort::kRClass ? WholeRow(*semigroup, x.left)
                : sort == Subset::Sort::kLClass ? WholeColumn(*semigroup, x.right)
                                                : WholeCell(*semigroup, x.left, x.right);
  ElementSet set(semigroup, nullptr, progress);
  RETURN_IF_ERROR(set.Add(std::move(sheet)));
  return set;
}

}  // namespace

Subset::Subset(Sort sort, SemigroupPtr semigroup, std::optional<Element> member)
    : sort_(sort), semigroup_(std::move(semigroup)), member_(std::move(member)) {}

Subset::Subset(Sort sort, CongruencePtr rho, std::optional<Element> member)
    : sort_(sort),
      semigroup_(rho->shared_semigroup()),
      rho_(std::move(rho)),
      member_(std::move(member)) {}

bool Subset::IsOfIdempotents() const {
  return sort_ == Sort::kIdempotents || sort_ == Sort::kTraceRepresentatives ||
         sort_ == Sort::kTraceClass;
}

bool Subset::Contains(const Element& s) const {
  if (IsOfIdempotents() && semigroup_->kind().Product(s, s) != s) return false;
  switch (sort_) {
    case Sort::kAll:
    case Sort::kIdempotents:
      return true;
    case Sort::kKernel:
      return rho_->KernelContains(s);
    case Sort::kRepresentatives:
    case Sort::kTraceRepresentatives:
      return rho_->Representative(s) == s;
    case Sort::kClass:
    case Sort::kTraceClass:
      return rho_->Contains(s, member_.value());
    default:
      break;
  }
  const Coordinates a = semigroup_->Locate(s).value();
  const Coordinates b = semigroup_->Locate(member_.value()).value();
  if (sort_ == Sort::kDClass) return a.left.d_class == b.left.d_class;
  return (sort_ == Sort::kLClass || a.left == b.left) &&
         (sort_ == Sort::kRClass || a.right == b.right);
}

bool Subset::NeedsClasses() const {
  return sort_ == Sort::kKernel || sort_ == Sort::kClass || sort_ == Sort::kTraceClass;
}

absl::StatusOr<ElementSet> Subset::Elements(const Classes* classes, Progress& progress) const {
  switch (sort_) {
    case Sort::kAll:
      return AllElements(semigroup_, progress);
    case Sort::kIdempotents:
      return AllIdempotents(semigroup_, progress);
    case Sort::kKernel:
      return classes->Kernel(progress);
    case Sort::kRepresentatives:
      return rho_->Representatives(progress);
    case Sort::kTraceRepresentatives:
      return rho_->TraceRepresentatives(progress);
    case Sort::kClass:
      return classes->ClassOf(member_.value(), progress);
    case Sort::kTraceClass:
      return classes->TraceClassOf(semigroup_->table().LeftIdempotent(member_.value()).value(),
                                   progress);
    default:
      return GreensClassOf(semigroup_, sort_, member_.value(), progress);
  }
}

std::optional<BigInt> PlainKernelSize(const Congruence& rho) {
  const Semigroup& semigroup = rho.semigroup();
  if (rho.num_classes() == rho.trace().num_classes()) return semigroup.size();
  if (rho.num_classes() == semigroup.size()) return semigroup.num_idempotents();
  return std::nullopt;
}

}  // namespace invcong
