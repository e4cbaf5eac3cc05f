// The normal subgroups of a group that are the normal closure of one element. See "Principal
// congruences" in docs/algorithms.md.

#ifndef CORE_GROUP_ELEMENT_CLOSURES_H_
#define CORE_GROUP_ELEMENT_CLOSURES_H_

#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "common/big_int.h"
#include "core/base/progress.h"
#include "core/group/chief_series.h"
#include "core/group/subgroup_table.h"

namespace invcong {

struct ElementClosure {
  uint32_t subgroup = 0;  // Its number in the table.
  Perm element;
};

// Each once, by rising order, so the first is the trivial subgroup. `table` is that of `group`.
// Refuses what ForEachNormalGenerator does, and fails with OUT_OF_RANGE if more than `limit` are
// not trivial.
absl::StatusOr<std::vector<ElementClosure>> ElementClosures(const GroupPtr& group,
                                                            const ChiefSeriesSource& source,
                                                            size_t limit, SubgroupTable& table,
                                                            Progress& progress);

// Of a multiset of elements, how many have each closure, given how many lie in each subgroup.
// Subgroups must come by rising order, and after all the closures that they contain.
class ClosureCounts {
 public:
  // How many of the `inside` elements that lie in `subgroup` have no smaller closure.
  absl::StatusOr<BigInt> Exactly(const PermGroup& subgroup, BigInt inside,
                                 Progress& progress) const;

  // Notes that `count` elements have the closure `subgroup`, which is that of `element`.
  void Add(const PermGroup& subgroup, Perm element, BigInt count);

 private:
  struct Counted {
    BigInt order;
    Perm element;
    BigInt count;
  };

  std::vector<Counted> counted_;
};

// Whether `normal` and the conjugates of `g` generate `target`. Requires that both are normal in
// `group` and on its base, and that `target` contains `normal` and `g`.
absl::StatusOr<bool> ClosureIs(const PermGroup& target, const Perm& g, const PermGroup& normal,
                               const PermGroup& group, Progress& progress);

}  // namespace invcong

#endif  // CORE_GROUP_ELEMENT_CLOSURES_H_
