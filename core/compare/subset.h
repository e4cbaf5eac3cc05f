// A subset of a semigroup that is given by what it is, such as the kernel of a congruence or the
// R-class of an element. It is never empty. Testing membership takes no more than locating an
// element, whereas counting or listing needs an ElementSet.
//
// Immutable; threads may share it.

#ifndef CORE_COMPARE_SUBSET_H_
#define CORE_COMPARE_SUBSET_H_

#include <optional>

#include "absl/status/statusor.h"
#include "common/big_int.h"
#include "core/base/progress.h"
#include "core/congruence/classes.h"
#include "core/congruence/congruence.h"
#include "core/semigroup/element_set.h"

namespace invcong {

class Subset {
 public:
  enum class Sort {
    // Of a semigroup.
    kAll,
    kIdempotents,
    // Of a member of a semigroup.
    kDClass,
    kRClass,
    kLClass,
    kHClass,
    // Of a congruence.
    kKernel,
    kRepresentatives,
    kTraceRepresentatives,
    // Of a congruence and a member, which for a trace class must be an idempotent.
    kClass,
    kTraceClass,
  };

  // `member` is left out for the sorts that have none.
  Subset(Sort sort, SemigroupPtr semigroup, std::optional<Element> member = std::nullopt);
  Subset(Sort sort, CongruencePtr rho, std::optional<Element> member = std::nullopt);

  Sort sort() const { return sort_; }
  const Semigroup& semigroup() const { return *semigroup_; }
  const SemigroupPtr& shared_semigroup() const { return semigroup_; }

  // Null unless the set belongs to a congruence.
  const CongruencePtr& congruence() const { return rho_; }

  // The member that it is the class of, if it is a class.
  const std::optional<Element>& member() const { return member_; }

  // Whether, by its sort alone, it has only idempotents.
  bool IsOfIdempotents() const;

  // Requires that `s` is in the semigroup.
  bool Contains(const Element& s) const;

  // Whether Elements needs the Classes of the congruence.
  bool NeedsClasses() const;

  // `classes` may be null unless they are needed.
  absl::StatusOr<ElementSet> Elements(const Classes* classes, Progress& progress) const;

 private:
  Sort sort_;
  SemigroupPtr semigroup_;
  CongruencePtr rho_;
  std::optional<Element> member_;
};

// The size of the kernel, where it follows from the number of classes. That is so if each class has
// an idempotent, and if each class has one member.
std::optional<BigInt> PlainKernelSize(const Congruence& rho);

}  // namespace invcong

#endif  // CORE_COMPARE_SUBSET_H_
