// Partial permutations of a fixed set of points. The points are renumbered 0 .. n - 1, so cost
// depends on how many there are and not on their names. An element is a total map on n + 1 points
// that sends the last one, the sink, and everything outside its domain to the sink. A product is
// then one shuffle.

#ifndef CORE_ELEMENT_PARTIAL_PERM_KIND_H_
#define CORE_ELEMENT_PARTIAL_PERM_KIND_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "absl/types/span.h"
#include "common/big_int.h"
#include "common/partial_perm.h"
#include "core/element/kind.h"

namespace invcong {

class PartialPermKind final : public Kind {
 public:
  // On every point in the domain or the image of one of `maps`.
  explicit PartialPermKind(absl::Span<const PartialPerm> maps);

  size_t num_points() const { return names_.size(); }
  Point sink() const { return static_cast<Point>(names_.size()); }

  // As in GAP, a^0 is the identity on the points of `a`, and a^-k is the inverse of a^k.
  Element Power(const Element& a, const BigInt& exponent) const;

  Element Identity() const override { return Element(names_.size() + 1); }
  Element Product(const Element& a, const Element& b) const override;
  Element Inverse(const Element& a) const override;
  std::optional<Element> Encode(const Literal& literal) const override;
  void DecodeInto(const Element& a, Literal& literal) const override;

 private:
  Element Empty() const;
  std::optional<Point> NumberOf(uint32_t name) const;

  std::vector<uint32_t> names_;  // Increasing.
};

}  // namespace invcong

#endif  // CORE_ELEMENT_PARTIAL_PERM_KIND_H_
