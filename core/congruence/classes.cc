#include "core/congruence/classes.h"

#include <algorithm>
#include <utility>

#include "common/status_macros.h"
#include "core/base/parallel.h"

namespace invcong {
namespace {

// How many idempotents are to be sorted into buckets, and a bound on the number of their floors.
struct SortingWork {
  void Add(const Congruence& rho, DClassId d) {
    const BigInt& size = rho.semigroup().d_class(d).num_idempotents();
    idempotents += size;
    floors += std::min(
        size, rho.semigroup().d_class(rho.trace().LeastOfBase(d).d_class).num_idempotents());
  }

  absl::Status CheckRoom(const Semigroup& semigroup, Progress& progress) const {
    if (semigroup.is_listed()) return absl::OkStatus();
    RETURN_IF_ERROR(CheckListable(semigroup, idempotents, "these classes"));
    return progress.NewLease().Grow(idempotents.get_ui() * Fibre::kBytesPerIdempotent +
                                    floors.get_ui() * Fibre::kBytesPerBucket);
  }

  BigInt idempotents = 0;
  BigInt floors = 0;
};

}  // namespace

absl::StatusOr<ClassesPtr> Classes::Of(CongruencePtr rho, Progress& progress) {
  return Make(std::move(rho), std::nullopt, progress);
}

absl::StatusOr<ClassesPtr> Classes::Over(CongruencePtr rho, DClassId least, Progress& progress) {
  return Make(std::move(rho), least, progress);
}

absl::StatusOr<ClassesPtr> Classes::Make(CongruencePtr rho, std::optional<DClassId> least,
                                         Progress& progress) {
  const Semigroup& semigroup = rho->semigroup();
  std::shared_ptr<Classes> classes(new Classes(std::move(rho)));
  std::vector<std::unique_ptr<Fibre>>& fibres = classes->fibres_;
  fibres.resize(semigroup.num_d_classes());
  const Congruence& congruence = *classes->rho_;
  const auto is_wanted = [&](DClassId d) {
    const DClassId below = congruence.trace().LeastOfBase(d).d_class;
    return below != d && below == least.value_or(below);
  };
  // Most of what must be listed is known without the groups.
  SortingWork work;
  for (const DClassId d : semigroup.d_class_ids()) {
    if (is_wanted(d) && Fibre::HasSeveralFloors(congruence, d)) work.Add(congruence, d);
  }
  RETURN_IF_ERROR(work.CheckRoom(semigroup, progress));

  progress.Begin(Phase::kKernel, 0);
  GroupMemo<Fibre::Descent> descents(progress);
  const auto make_fibre = [&](size_t index) {
    const auto d = static_cast<DClassId>(index);
    if (!is_wanted(d)) return absl::OkStatus();
    ASSIGN_OR_RETURN(fibres[index], Fibre::Make(congruence, d, progress, &descents));
    return progress.Check();
  };
  RETURN_IF_ERROR(ParallelFor(fibres.size(), semigroup.IsWorthSharing(), make_fibre));
  std::vector<Fibre*> unsorted;
  work = {};
  for (const DClassId d : semigroup.d_class_ids()) {
    Fibre* fibre = fibres[Index(d)].get();
    if (fibre == nullptr || fibre->is_one_bucket()) continue;
    unsorted.push_back(fibre);
    work.Add(congruence, d);
  }
  RETURN_IF_ERROR(work.CheckRoom(semigroup, progress));

  progress.Begin(Phase::kKernel, work.idempotents.get_ui());
  RETURN_IF_ERROR(ParallelFor(unsorted.size(), work.idempotents >= Semigroup::kWorthSharing,
                              [&](size_t i) { return unsorted[i]->SortIntoBuckets(progress); }));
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
  for (const DClassId d : DClassRange(Index(own.d_class()))) {
    RETURN_IF_ERROR(progress.Check());
    if (rho_->trace().LeastOfBase(d).d_class != own.d_class()) continue;
    ASSIGN_OR_RETURN(Sheet sheet, sheet_for(*fibres_[Index(d)]));
    RETURN_IF_ERROR(set.Add(std::move(sheet)));
  }
  RETURN_IF_ERROR(set.Add(std::move(own)));
  return set;
}

absl::StatusOr<ElementSet> Classes::ClassOf(const Element& s, Progress& progress) const {
  // From the representative, so that the order does not depend on which member was named.
  const Coordinates x = rho_->Descend(rho_->Representative(s));
  const auto shift = [g = x.g](const IdempotentId&, const IdempotentId&, Perm& out) { out = g; };
  Sheet own(rho_->semigroup(), x.left.d_class, Sheet::Cell{x.left, x.right},
            Sheet::Coset{rho_->normal_subgroup(x.left.d_class), shift});
  return WithFibres(
      std::move(own), [&](const Fibre& fibre) { return fibre.ClassSheet(x, progress); }, progress);
}

absl::StatusOr<ElementSet> Classes::TraceClassOf(const IdempotentId& e, Progress& progress) const {
  const IdempotentId p = rho_->trace().Least(e);
  return WithFibres(
      Sheet(rho_->semigroup(), p.d_class, Sheet::Cell{p, p}, Sheet::Identity{}),
      [&](const Fibre& fibre) -> absl::StatusOr<Sheet> { return fibre.TraceClassSheet(p); },
      progress);
}

Sheet Classes::KernelSheet(DClassId d) const {
  if (!rho_->trace().IsLeast(d)) return fibres_[Index(d)]->KernelSheet();
  return {rho_->semigroup(), d, Sheet::Diagonal{}, Sheet::Subgroup{rho_->normal_subgroup(d)}};
}

absl::StatusOr<ElementSet> Classes::Kernel(Progress& progress) const {
  return CollectSheets(
      rho_->shared_semigroup(), shared_from_this(), [&](DClassId d) { return KernelSheet(d); },
      progress);
}

}  // namespace invcong
