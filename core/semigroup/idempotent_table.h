// The idempotents of a semigroup with their multipliers, behind an interface that hides the kind of
// element and the method. A table holds either all idempotents (layered_table.h) or, of each
// D-class, only the base and its covers (cover_table.h). Everything about congruences is written
// against this interface.
//
// The multiplier t_e of an idempotent e has t_e t_e^-1 = the base of its D-class and t_e^-1 t_e =
// e. That of a base is the base. Immutable; threads may share a table. Output parameters must have
// the right size already.

#ifndef CORE_SEMIGROUP_IDEMPOTENT_TABLE_H_
#define CORE_SEMIGROUP_IDEMPOTENT_TABLE_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "common/big_int.h"
#include "core/base/progress.h"
#include "core/element/kind.h"
#include "core/element/perm.h"
#include "core/semigroup/ids.h"

namespace invcong {

class Semigroup;

// Numbers the idempotents of one D-class, with the base as 0. For one thread; see member_walk.h.
class Numbering {
 public:
  virtual ~Numbering() = default;
  virtual IdempotentId At(const BigInt& number) = 0;
  virtual BigInt NumberOf(const IdempotentId& e) const = 0;
};

class IdempotentTable {
 public:
  virtual ~IdempotentTable() = default;

  // s s^-1 and s^-1 s, if they are in the semigroup.
  virtual std::optional<IdempotentId> LeftIdempotent(const Element& s) const = 0;
  virtual std::optional<IdempotentId> RightIdempotent(const Element& s) const = 0;

  // s^-1 e s. Requires that s is in the semigroup.
  virtual IdempotentId Conjugate(const IdempotentId& e, const Element& s) const = 0;

  // Whether e <= f.
  virtual bool Below(const IdempotentId& e, const IdempotentId& f) const = 0;

  // The first held member of `d` from `begin` up to `end` that is below `f`, or else `end`.
  virtual uint32_t NextBelow(DClassId d, uint32_t begin, uint32_t end,
                             const IdempotentId& f) const = 0;

  // Whether t_e s t_f^-1 has the rank of e; if so, `out` becomes that permutation of the base.
  // Requires that e and f are in one D-class.
  virtual bool GroupPart(const IdempotentId& e, const Element& s, const IdempotentId& f,
                         Perm& out) const = 0;

  // t_e^-1 g t_f. Requires that e and f are in one D-class.
  virtual void Assemble(const IdempotentId& e, const Perm& g, const IdempotentId& f,
                        Element& out) const = 0;

  // t_e.
  virtual void Multiplier(const IdempotentId& e, Element& out) const = 0;

  // The points that the base of `d` acts on, in the order in which its group numbers them. Only for
  // a semigroup that was explored from its letters.
  virtual std::vector<Point> PointsOf(DClassId /*d*/) const { return {}; }

  // A table has one of these, and order.h makes use of either. A listing has the domains of its
  // letters. Any other has, up to the group of `d`, the idempotents that the base covers, perhaps
  // with some that are below those.
  virtual absl::Span<const IdempotentId> Domains() const { return {}; }
  virtual absl::StatusOr<std::vector<IdempotentId>> Covers(DClassId /*d*/,
                                                           Progress& /*progress*/) const {
    return std::vector<IdempotentId>();
  }

  // The semigroup of which this is the table of a subsemigroup, if it was read off one.
  virtual const Semigroup* Whole() const { return nullptr; }

  // Only for a table that does not hold every member. A numbering takes at most so many bytes.
  virtual std::unique_ptr<Numbering> Number(DClassId /*d*/) const { return nullptr; }
  virtual size_t NumberingBytes() const { return 0; }
};

}  // namespace invcong

#endif  // CORE_SEMIGROUP_IDEMPOTENT_TABLE_H_
