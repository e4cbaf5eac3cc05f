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

TwoSides PartialPermKind::Split(const Element& a) const {
  TwoSides sides = {.left = Labels(names_.size() + 1), .right = Labels(names_.size() + 1)};
  for (Point point = 0; point < sink(); ++point) {
    if (a[point] == sink()) continue;
    sides.left[point + 1] = sides.right[a[point] + 1] = static_cast<Label>(++sides.rank);
  }
  return sides;
}

void PartialPermKind::Assemble(const Labelling& from, const Perm* g, const Labelling& to,
                               Element& out) const {
  const Point lost = sink();
  const Label* const labels = from.labels.data() + 1;
  const Label* const images = to.firsts.data() + 1;
  if (out.narrow() && g != nullptr) {  // As streams have it.
    const uint8_t* const places = g->bytes();
    uint8_t* const bytes = out.bytes();
    for (Point point = 0; point < lost; ++point) {
      bytes[point] = labels[point] == 0 ? lost : images[places[labels[point] - 1]] - 1;
    }
    return;
  }
  for (Point point = 0; point < lost; ++point) {
    const Point block = labels[point] - 1;
    out.Set(point, labels[point] == 0 ? lost : images[g == nullptr ? block : (*g)[block]] - 1);
  }
}

}  // namespace invcong
