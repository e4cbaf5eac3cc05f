// A kind of element is an inverse monoid in which the user's semigroup lies, such as all partial
// permutations of some points. Kinds are immutable, so threads may share them.

#ifndef CORE_ELEMENT_KIND_H_
#define CORE_ELEMENT_KIND_H_

#include <cstddef>
#include <optional>
#include <string>

#include "common/literal.h"
#include "core/element/labelling.h"
#include "core/element/perm.h"
#include "core/element/point_map.h"

namespace invcong {

// Only the kind that made an element can read it. Equal elements have equal bytes.
class Element : public PointMap {
 public:
  using PointMap::PointMap;
};

class Kind {
 public:
  virtual ~Kind() = default;

  // Also the way to get an element of the right size for an output parameter.
  virtual Element Identity() const = 0;

  // a, then b.
  virtual Element Product(const Element& a, const Element& b) const = 0;
  virtual Element Inverse(const Element& a) const = 0;

  // An element as a block bijection (see labelling.h), and back: the one that joins the block
  // p + 1 of `from` to the block g[p] + 1 of `to`. A null `g` is the identity. They require at
  // most kMaxLabelledPoints points, and `out` has the right size already.
  virtual size_t num_points() const = 0;
  virtual TwoSides Split(const Element& a) const = 0;
  virtual void Assemble(const Labelling& from, const Perm* g, const Labelling& to,
                        Element& out) const = 0;

  // Nothing if `x` is not of this kind.
  virtual std::optional<Element> Encode(const Literal& x) const = 0;

  // Reuses the storage of `out`.
  virtual void DecodeInto(const Element& a, Literal& out) const = 0;

  // Whether literals only stand for classes of a congruence, and so do not multiply as they look.
  virtual bool NamesClasses() const { return false; }

  Literal Decode(const Element& a) const {
    Literal x;
    DecodeInto(a, x);
    return x;
  }

  // For witnesses in error messages.
  std::string Format(const Element& a) const { return Excerpt(Decode(a)); }
};

}  // namespace invcong

#endif  // CORE_ELEMENT_KIND_H_
