// The idempotents of a semigroup with their multipliers, behind an interface that hides the kind of
// element and the method. A table holds either all idempotents (listing/layered_table.h) or, of
// each D-class, only one idempotent, its "base", and those that the base covers
// (covers/cover_table.h). A third table passes each question on to that of another semigroup
// (derived/part_table.h).
//
// The multiplier t_e of an idempotent e has t_e t_e^-1 = the base of its D-class and t_e^-1 t_e =
// e. That of a base is the base. Immutable; threads may share a table. Output parameters must have
// the right size already.

#ifndef CORE_SEMIGROUP_IDEMPOTENT_TABLE_H_
#define CORE_SEMIGROUP_IDEMPOTENT_TABLE_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <variant>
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

// The numbering of a D-class all of whose idempotents the table holds.
class HeldNumbering final : public Numbering {
 public:
  explicit HeldNumbering(DClassId d) : d_(d) {}

  IdempotentId At(const BigInt& number) override {
    return {.d_class = d_, .member = static_cast<uint32_t>(number.get_ui())};
  }
  BigInt NumberOf(const IdempotentId& e) const override { return e.member; }

 private:
  DClassId d_;
};

class CoverSource {
 public:
  virtual ~CoverSource() = default;

  // The idempotents that the base of `d` covers, at least one from each orbit of its group, and
  // perhaps some that are below those.
  virtual absl::StatusOr<std::vector<IdempotentId>> Covers(DClassId d,
                                                           Progress& progress) const = 0;
};

class BasePoints {
 public:
  virtual ~BasePoints() = default;

  // The points that the base of `d` acts on, in the order in which its group numbers them.
  virtual std::vector<Point> PointsOf(DClassId d) const = 0;
};

class IdempotentTable {
 public:
  // How the idempotents below a base are found. CoveredByBase (order.h) works with either way.
  struct ByLetters {
    absl::Span<const IdempotentId> domains;  // The x x^-1 for the letters x.
  };
  struct ByCovers {
    const CoverSource* source;
  };
  using WayDown = std::variant<ByLetters, ByCovers>;

  // Where the semigroup came from: from its letters, as a subsemigroup that was read off the
  // structure of another, or as a quotient.
  struct Generated {
    const BasePoints* points;
  };
  struct PartOf {
    const Semigroup* whole;
  };
  struct Quotient {};
  using Origin = std::variant<Generated, PartOf, Quotient>;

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

  // A numbering of the idempotents of `d`, and the most bytes that one takes.
  virtual std::unique_ptr<Numbering> Number(DClassId d) const = 0;
  virtual size_t NumberingBytes() const = 0;

  // The pointers in these are never null, and are valid for as long as the table is.
  virtual WayDown way_down() const = 0;
  virtual Origin origin() const = 0;

  // The semigroup that this one is a part of, or null if it has another origin.
  const Semigroup* Whole() const {
    const Origin from = origin();
    const auto* part = std::get_if<PartOf>(&from);
    return part == nullptr ? nullptr : part->whole;
  }
};

}  // namespace invcong

#endif  // CORE_SEMIGROUP_IDEMPOTENT_TABLE_H_
