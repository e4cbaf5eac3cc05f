#include "core/congruence/classes.h"

#include <algorithm>
#include <utility>

#include "common/status_macros.h"
#include "core/base/parallel.h"

namespace invcong {
namespace {

Rectangle Cell(IdempotentId row, IdempotentId column) {
  return {.rows = {.begin = row.member, .size = 1}, .columns = {.begin = column.member, .size = 1}};
}

}  // namespace

absl::StatusOr<ClassesPtr> Classes::Of(CongruencePtr rho, Progress& progress) {
  const Semigroup& semigroup = rho->semigroup();
  progress.Begin(Phase::kKernel, semigroup.num_idempotents() - rho->trace().num_classes());
  std::shared_ptr<Classes> classes(new Classes(std::move(rho)));
  classes->fibres_.resize(semigroup.num_d_classes());
  const Congruence& congruence = *classes->rho_;
  GroupMemo<Fibre::Descent> descents(progress);
  const auto make_fibre = [&](size_t index) {
    const auto d = static_cast<DClassId>(index);
    if (congruence.trace().IsLeast(d)) return absl::OkStatus();
    ASSIGN_OR_RETURN(classes->fibres_[index], Fibre::Make(congruence, d, progress, &descents));
    return absl::OkStatus();
  };
  RETURN_IF_ERROR(ParallelFor(semigroup.num_d_classes(), semigroup.IsWorthSharing(), make_fibre));
  classes->kernel_cost_ = classes->class_cost_ = semigroup.num_d_classes();
  for (const auto& fibre : classes->fibres_) {
    if (fibre == nullptr) continue;
    // A bucket is only copied into the kernel, which is some fifty times cheaper than other steps.
    classes->kernel_cost_ += fibre->num_buckets() / 50;
    classes->class_cost_ += std::min(fibre->num_buckets(), fibre->num_cosets());
  }
  return classes;
}

absl::StatusOr<ElementSet> Classes::WithFibres(
    Sheet own, absl::FunctionRef<absl::StatusOr<Sheet>(const Fibre&)> sheet_for,
    Progress& progress) const {
  ElementSet set(rho_->shared_semigroup(), shared_from_this(), progress);
  for (const DClassId d : DClassRange(Index(own.d_class))) {
    RETURN_IF_ERROR(progress.Check());
    if (rho_->trace().LeastOfBase(d).d_class != own.d_class) continue;
    ASSIGN_OR_RETURN(Sheet sheet, sheet_for(*fibres_[Index(d)]));
    RETURN_IF_ERROR(set.Add(std::move(sheet)));
  }
  RETURN_IF_ERROR(set.Add(std::move(own)));
  return set;
}

absl::StatusOr<ElementSet> Classes::ClassOf(const Element& s, Progress& progress) const {
  // From the representative, so that the order does not depend on which member was named.
  const Coordinates x = rho_->Descend(rho_->Representative(s));
  Sheet own = {.d_class = x.left.d_class,
               .rectangles = {Cell(x.left, x.right)},
               .group = rho_->normal_subgroup(x.left.d_class),
               .shift = [g = x.g](IdempotentId, IdempotentId, Perm& out) { out = g; }};
  return WithFibres(
      std::move(own), [&](const Fibre& fibre) { return fibre.ClassSheet(x, progress); }, progress);
}

absl::StatusOr<ElementSet> Classes::TraceClassOf(IdempotentId e, Progress& progress) const {
  const IdempotentId p = rho_->trace().Least(e);
  return WithFibres(
      {.d_class = p.d_class, .rectangles = {Cell(p, p)}},
      [&](const Fibre& fibre) -> absl::StatusOr<Sheet> { return fibre.TraceClassSheet(p); },
      progress);
}

Sheet Classes::KernelSheet(DClassId d) const {
  if (!rho_->trace().IsLeast(d)) return fibres_[Index(d)]->KernelSheet();
  Sheet sheet = IdempotentsOfDClass(rho_->semigroup(), d);
  sheet.group = rho_->normal_subgroup(d);
  return sheet;
}

absl::StatusOr<ElementSet> Classes::Kernel(Progress& progress) const {
  return CollectSheets(
      rho_->shared_semigroup(), shared_from_this(), [&](DClassId d) { return KernelSheet(d); },
      progress);
}

}  // namespace invcong
