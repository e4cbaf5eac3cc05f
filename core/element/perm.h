// Permutations of 0 .. degree - 1. They act on the right: a * b is a, then b. The operands of a
// product must have equal degrees.

#ifndef CORE_ELEMENT_PERM_H_
#define CORE_ELEMENT_PERM_H_

#include <cstddef>

#include "core/element/point_map.h"

namespace invcong {

class Perm : public PointMap {
 public:
  using PointMap::PointMap;

  // `a` may be this permutation; `b` may not.
  void SetProduct(const Perm& a, const Perm& b) { SetComposite(a.bytes(), b.bytes()); }

  // `a` may not be this permutation.
  void SetInverse(const Perm& a) {
    for (Point point = 0; point < a.degree(); ++point) Set(a[point], point);
  }

  Perm Inverse() const {
    Perm inverse(degree());
    inverse.SetInverse(*this);
    return inverse;
  }

  friend Perm operator*(Perm a, const Perm& b) {
    a.SetProduct(a, b);
    return a;
  }
};

}  // namespace invcong

#endif  // CORE_ELEMENT_PERM_H_
