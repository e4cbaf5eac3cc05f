#include "core/element/partial_perm_kind.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace invcong {

PartialPermKind::PartialPermKind(std::vector<uint32_t> names) : names_(std::move(names)) {
  std::sort(names_.begin(), names_.end());
}

PartialPermKind::PartialPermKind(size_t count) : names_(count) {
  std::iota(names_.begin(), names_.end(), 1);
}

std::optional<Point> PartialPermKind::NumberOf(uint32_t name) const {
  if (name - 1 < names_.size() && names_[name - 1] == name) return name - 1;
  const auto found = std::lower_bound(names_.begin(), names_.end(), name);
  if (found == names_.end() || *found != name) return std::nullopt;
  return static_cast<Point>(found - names_.begin());
}

Element PartialPermKind::Empty() const {
  Element empty = Identity();
  for (Point point = 0; point < sink(); ++point) empty.Set(point, sink());
  return empty;
}

std::optional<Element> PartialPermKind::Encode(const Literal& literal) const {
  if (!std::holds_alternative<PartialPerm>(literal)) return std::nullopt;
  const auto& x = std::get<PartialPerm>(literal);
  Element a = Empty();
  for (size_t i = 0; i < x.domain.size(); ++i) {
    const std::optional<Point> point = NumberOf(x.domain[i]);
    const std::optional<Point> image = NumberOf(x.images[i]);
    if (!point || !image) return std::nullopt;
    a.Set(*point, *image);
  }
  return a;
}

void PartialPermKind::DecodeInto(const Element& a, Literal& literal) const {
  auto& out = Reuse<PartialPerm>(literal);
  out.domain.clear();
  out.images.clear();
  for (Point point = 0; point < sink(); ++point) {
    if (a[point] == sink()) continue;
    out.domain.push_back(names_[point]);
    out.images.push_back(names_[a[point]]);
  }
}

Element PartialPermKind::Product(const Element& a, const Element& b) const {
  Element product = a;
  product.SetComposite(a.bytes(), b.bytes());
  return product;
}

Element PartialPermKind::Inverse(const Element& a) const {
  Element inverse = Empty();
  for (Point point = 0; point < sink(); ++point) {
    if (a[point] != sink()) inverse.Set(a[point], point);
  }
  return inverse;
}

}  // namespace invcong
