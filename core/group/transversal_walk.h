// Walks through one element of each coset of a normal subgroup N of G, in a fixed order and from
// any position. With N trivial, it walks through G.
//
// Let G_i and N_i fix the first i base points. The orbits of N_i split the i-th basic orbit of G
// into blocks. The products u_k ... u_0, with each u_i a transversal element that leads into one
// such block, meet every coset once. They are counted off like the digits of a number, so a step
// costs about one product.

#ifndef CORE_GROUP_TRANSVERSAL_WALK_H_
#define CORE_GROUP_TRANSVERSAL_WALK_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "common/big_int.h"
#include "core/element/perm.h"
#include "core/group/perm_group.h"

namespace invcong {

class TransversalWalk {
 public:
  // `normal` is on the base of `group`, or null for the trivial subgroup. The levels of `group`
  // must outlive the walk. It starts at position 0.
  TransversalWalk(const PermGroup& group, const PermGroup* normal);

  // Requires 0 <= position < |G : N|.
  void Seek(BigInt position);

  // Keeps the position, and multiplies every element from now on by `shift` on the right.
  void SetShift(const Perm& shift);

  const Perm& current() const { return products_.back(); }

  // Steps on. After the last element it returns false and starts again.
  bool Next();

 private:
  struct Digit {
    const BasicOrbit* level;
    std::vector<uint32_t> positions;  // One in each block.
    size_t value = 0;
  };

  void RecomputeFrom(size_t digit);

  std::vector<Digit> digits_;
  std::vector<Perm> products_;  // The shift, then u_0 * shift, u_1 * u_0 * shift, ...
};

}  // namespace invcong

#endif  // CORE_GROUP_TRANSVERSAL_WALK_H_
