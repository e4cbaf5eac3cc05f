#include "core/element/partial_perm_kind.h"

#include <algorithm>

namespace invcong {

PartialPermKind::PartialPermKind(absl::Span<const PartialPerm> maps) {
  for (const PartialPerm& x : maps) {
    names_.insert(names_.end(), x.domain.begin(), x.domain.end());
    names_.insert(names_.end(), x.images.begin(), x.images.end());
  }
  std::sort(names_.begin(), names_.end());
  names_.erase(std::unique(names_.begin(), names_.end()), names_.end());
  names_.shrink_to_fit();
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
  if (!std::holds_alternative<PartialPerm>(literal)) literal = PartialPerm();
  auto& out = std::get<PartialPerm>(literal);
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

Element PartialPermKind::Power(const Element& a, const BigInt& exponent) const {
  const Element inverse = Inverse(a);
  Element power = Empty();
  for (Point point = 0; point < sink(); ++point) {
    if (a[point] != sink() || inverse[point] != sink()) power.Set(point, point);
  }
  const BigInt times = abs(exponent);
  for (size_t bit = mpz_sizeinbase(times.get_mpz_t(), 2); bit-- > 0;) {
    power = Product(power, power);
    if (mpz_tstbit(times.get_mpz_t(), bit) != 0) power = Product(power, exponent < 0 ? inverse : a);
  }
  return power;
}

}  // namespace invcong
