#include "core/congruence/trace.h"

#include "common/status_macros.h"
#include "core/base/parallel.h"

namespace invcong {

absl::StatusOr<Trace> Trace::FromSteps(
    const Semigroup& semigroup, absl::FunctionRef<absl::StatusOr<IdempotentId>(DClassId)> step_down,
    Progress& progress) {
  Trace trace(semigroup, progress);
  RETURN_IF_ERROR(trace.lease_.Grow(semigroup.num_d_classes() * semigroup.BytesPerId()));
  trace.least_of_base_.resize(semigroup.num_d_classes());
  const auto find_step = [&](size_t index) {
    RETURN_IF_ERROR(progress.Check());
    ASSIGN_OR_RETURN(trace.least_of_base_[index], step_down(static_cast<DClassId>(index)));
    return absl::OkStatus();
  };
  RETURN_IF_ERROR(ParallelFor(semigroup.num_d_classes(), semigroup.IsWorthSharing(), find_step));
  Element scratch = semigroup.kind().Identity();
  // By rising rank, so that m is known wherever a step leads.
  for (size_t index = semigroup.num_d_classes(); index-- > 0;) {
    const IdempotentId& lower = trace.least_of_base_[index];
    const auto d = static_cast<DClassId>(index);
    if (lower.d_class == d) {
      trace.num_classes_ += semigroup.d_class(d).num_idempotents();
    } else {
      trace.least_of_base_[index] = trace.Least(lower, scratch);
    }
  }
  return trace;
}

absl::StatusOr<Trace> Trace::Generate(const Semigroup& semigroup, const PairLoops& loops,
                                      Progress& progress) {
  const Kind& kind = semigroup.kind();
  // A base is least exactly when all its loops keep the rank. If the loop u does not, then u u^-1
  // is a smaller idempotent in its class.
  const auto step_down = [&](DClassId d) -> absl::StatusOr<IdempotentId> {
    IdempotentId lower = BaseOf(d);
    Perm unused = semigroup.IdentityPerm(d);
    const auto keeps_rank = [&](const IdempotentId& e,
                                const Element& quotient) -> absl::StatusOr<bool> {
      if (semigroup.table().GroupPart(e, quotient, e, unused)) return true;
      const Element t = semigroup.Multiplier(e);
      const Element loop = kind.Product(kind.Product(t, quotient), kind.Inverse(t));
      lower = semigroup.table().LeftIdempotent(loop).value();
      return false;
    };
    RETURN_IF_ERROR(loops.ForEach(d, keeps_rank, progress));
    RETURN_IF_ERROR(progress.Advance(semigroup.d_class(d).num_held));
    return lower;
  };
  return FromSteps(semigroup, step_down, progress);
}

IdempotentId Trace::Least(const IdempotentId& e, Element& scratch) const {
  if (IsLeast(e.d_class)) return e;
  const IdempotentId& least = LeastOfBase(e.d_class);
  if (e.is_base() || semigroup_->d_class(least.d_class).num_idempotents() == 1) return least;
  semigroup_->table().Multiplier(e, scratch);
  return semigroup_->table().Conjugate(least, scratch);
}

IdempotentId Trace::Least(const IdempotentId& e) const {
  Element scratch = semigroup_->kind().Identity();
  return Least(e, scratch);
}

}  // namespace invcong
