// Partial permutations of a fixed set of points. The points are renumbered 0 .. n - 1, so cost
// depends on how many there are and not on their names. An element is a total map on n + 1 points
// that sends the last one, the sink, and everything outside its domain to the sink. A product is
// then one shuffle.

#ifndef CORE_ELEMENT_PARTIAL_PERM_KIND_H_
#define CORE_ELEMENT_PARTIAL_PERM_KIND_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "common/partial_perm.h"
#include "core/element/kind.h"

namespace invcong {

// Kinds that are represented as partial permutations derive from this, and convert differently.
class PartialPermKind : public Kind {
 public:
  // On the points with these distinct names, or on 1 .. `count`.
  explicit PartialPermKind(std::vector<uint32_t> names);
  explicit PartialPermKind(size_t count);

  const std::vector<uint32_t>& names() const { return names_; }
  size_t num_points() const final { return names_.size(); }
  Point sink() const { return static_cast<Point>(names_.size()); }
  std::optional<Point> NumberOf(uint32_t name) const;

  Element Identity() const override { return Element(names_.size() + 1); }
  Element Product(const Element& a, const Element& b) const override;
  Element Inverse(const Element& a) const override;
  TwoSides Split(const Element& a) const final;
  void Assemble(const Labelling& from, const Perm* g, const Labelling& to,
                Element& out) const final;
  std::optional<Element> Encode(const Literal& literal) const override;
  void DecodeInto(const Element& a, Literal& literal) const override;

 protected:
  Element Empty() const;
  bool IsInjective(const Element& a) const { return Inverse(Inverse(a)) == a; }

 private:
  std::vector<uint32_t> names_;  // Increasing.
};

}  // namespace invcong

#endif  // CORE_ELEMENT_PARTIAL_PERM_KIND_H_
