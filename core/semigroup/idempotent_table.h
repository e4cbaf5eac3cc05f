// The idempotents of a semigroup with their multipliers, behind an interface that hides the kind of
// element. Everything about congruences is written against it, once for all kinds.
//
// The multiplier t_e of an idempotent e has t_e t_e^-1 = the base of its D-class and t_e^-1 t_e =
// e. That of a base is the base. Immutable; threads may share a table. Output parameters must have
// the right size already, so that nothing here allocates.

#ifndef CORE_SEMIGROUP_IDEMPOTENT_TABLE_H_
#define CORE_SEMIGROUP_IDEMPOTENT_TABLE_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "core/element/kind.h"
#include "core/element/perm.h"
#include "core/semigroup/ids.h"

namespace invcong {

class IdempotentTable {
 public:
  virtual ~IdempotentTable() = default;

  // s s^-1 and s^-1 s, if they are in the semigroup.
  virtual std::optional<IdempotentId> LeftIdempotent(const Element& s) const = 0;
  virtual std::optional<IdempotentId> RightIdempotent(const Element& s) const = 0;

  // s^-1 e s. Requires that s is in the semigroup.
  virtual IdempotentId Conjugate(IdempotentId e, const Element& s) const = 0;

  // Whether e <= f.
  virtual bool Below(IdempotentId e, IdempotentId f) const = 0;

  // The first member of `d` from `begin` up to `end` that is below `f`, or else `end`.
  virtual uint32_t NextBelow(DClassId d, uint32_t begin, uint32_t end, IdempotentId f) const = 0;

  // Whether t_e s t_f^-1 has the rank of e; if so, `out` becomes that permutation of the base.
  // Requires that e and f are in one D-class.
  virtual bool GroupPart(IdempotentId e, const Element& s, IdempotentId f, Perm& out) const = 0;

  // t_e^-1 g t_f. Requires that e and f are in one D-class.
  virtual void Assemble(IdempotentId e, const Perm& g, IdempotentId f, Element& out) const = 0;

  // t_e.
  virtual void Multiplier(IdempotentId e, Element& out) const = 0;

  // The points that the base of `d` acts on, in the order in which its group numbers them.
  virtual std::vector<Point> PointsOf(DClassId d) const = 0;
};

}  // namespace invcong

#endif  // CORE_SEMIGROUP_IDEMPOTENT_TABLE_H_
