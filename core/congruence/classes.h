// The classes and the kernel of a congruence as sets of elements (X1-X3). Building this takes
// a homomorphism for each D-class, and a step for each idempotent of those with several buckets
// (see fibre.h). After that a class costs one step for each D-class and bucket over it.
// Immutable; threads may share it.

#ifndef CORE_CONGRUENCE_CLASSES_H_
#define CORE_CONGRUENCE_CLASSES_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/congruence/congruence.h"
#include "core/congruence/fibre.h"
#include "core/semigroup/element_set.h"

namespace invcong {

class Classes;
using ClassesPtr = std::shared_ptr<const Classes>;

class Classes : public std::enable_shared_from_this<Classes> {
 public:
  // If there are too many idempotents to sort, it is refused from their number, before any work.
  static absl::StatusOr<ClassesPtr> Of(CongruencePtr rho, Progress& progress);

  // Only for the classes and trace classes that meet the least D-class `least`.
  static absl::StatusOr<ClassesPtr> Over(CongruencePtr rho, DClassId least, Progress& progress);

  const Congruence& congruence() const { return *rho_; }
  const CongruencePtr& shared_congruence() const { return rho_; }

  // The sets keep this alive. `s` must be in the semigroup.
  absl::StatusOr<ElementSet> ClassOf(const Element& s, Progress& progress) const;
  absl::StatusOr<ElementSet> TraceClassOf(const IdempotentId& e, Progress& progress) const;
  absl::StatusOr<ElementSet> Kernel(Progress& progress) const;

  // The part of the kernel in one D-class. Its rectangles are squares, and it has a group. It is
  // valid for as long as this object is.
  Sheet KernelSheet(DClassId d) const;

  // Upper bounds for the steps that making the kernel, or one class, takes.
  uint64_t kernel_cost() const { return kernel_cost_; }
  uint64_t class_cost() const { return class_cost_; }

 private:
  explicit Classes(CongruencePtr rho) : rho_(std::move(rho)) {}

  static absl::StatusOr<ClassesPtr> Make(CongruencePtr rho, std::optional<DClassId> least,
                                         Progress& progress);

  // The union of `own`, a sheet of a least D-class, and of the sheets that `sheet_for` gives for
  // the other D-classes whose floors lie in that one.
  absl::StatusOr<ElementSet> WithFibres(
      Sheet own, absl::FunctionRef<absl::StatusOr<Sheet>(const Fibre&)> sheet_for,
      Progress& progress) const;

  CongruencePtr rho_;
  std::vector<std::unique_ptr<Fibre>> fibres_;  // Null for least D-classes, and those left out.
  uint64_t kernel_cost_ = 0;
  uint64_t class_cost_ = 0;
};

}  // namespace invcong

#endif  // CORE_CONGRUENCE_CLASSES_H_
