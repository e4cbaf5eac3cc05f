#include "common/linear_algebra.h"

#include <algorithm>
#include <utility>

namespace invcong {
namespace {

// target += factor * source.
void AddMultiple(const FiniteField& field, uint8_t factor, const uint8_t* source, size_t size,
                 uint8_t* target) {
  if (factor == 0) return;
  for (size_t i = 0; i < size; ++i) {
    target[i] = field.Add(target[i], field.Multiply(factor, source[i]));
  }
}

}  // namespace

Entries BooleanProduct(size_t n, const Entries& a, const Entries& b) {
  Entries product(a.size());
  for (size_t i = 0; i < a.size(); ++i) {
    if (a[i] == 0) continue;
    for (size_t j = 0; j < n; ++j) product[i - i % n + j] |= b[i % n * n + j];
  }
  return product;
}

bool RowSpace::Add(Entries v) {
  for (size_t i = 0; i < basis_.size(); ++i) {
    AddMultiple(*field_, field_->Negate(v[pivots_[i]]), basis_[i].data(), v.size(), v.data());
  }
  const auto leading = std::find_if(v.begin(), v.end(), [](uint8_t entry) { return entry != 0; });
  if (leading == v.end()) return false;
  const size_t pivot = leading - v.begin();
  const uint8_t scale = field_->Invert(*leading);
  for (uint8_t& entry : v) entry = field_->Multiply(scale, entry);
  for (Entries& row : basis_) {
    AddMultiple(*field_, field_->Negate(row[pivot]), v.data(), v.size(), row.data());
  }
  const auto place = std::lower_bound(pivots_.begin(), pivots_.end(), pivot) - pivots_.begin();
  pivots_.insert(pivots_.begin() + place, pivot);
  basis_.insert(basis_.begin() + place, std::move(v));
  return true;
}

Entries MatrixMonoid::Identity() const {
  Entries identity(n_ * n_);
  for (size_t i = 0; i < n_; ++i) identity[i * n_ + i] = 1;
  return identity;
}

Entries MatrixMonoid::Product(const Entries& a, const Entries& b) const {
  Entries product(a.size());
  for (size_t row = 0; row < a.size(); row += n_) {
    for (size_t k = 0; k < n_; ++k) AddMultiple(*field_, a[row + k], &b[k * n_], n_, &product[row]);
  }
  return product;
}

Entries MatrixMonoid::Image(const Entries& a) const {
  RowSpace space(*field_);
  for (size_t row = 0; row < a.size(); row += n_) space.Add(Entries(&a[row], &a[row] + n_));
  Entries rows;
  for (const Entries& v : space.basis()) rows.insert(rows.end(), v.begin(), v.end());
  return rows;
}

Entries MatrixMonoid::Difference(Entries a, const Entries& b) const {
  AddMultiple(*field_, field_->Negate(1), b.data(), a.size(), a.data());
  return a;
}

std::vector<Entries> MatrixMonoid::ReduceSideBySide(const Entries& a, const Entries& b) const {
  RowSpace space(*field_);
  for (size_t row = 0; row < a.size(); row += n_) {
    Entries both(&a[row], &a[row] + n_);
    both.insert(both.end(), &b[row], &b[row] + n_);
    space.Add(std::move(both));
  }
  return space.basis();
}

Entries MatrixMonoid::Inverse(const Entries& a) const {
  Entries inverse;
  for (const Entries& row : ReduceSideBySide(a, Identity())) {
    inverse.insert(inverse.end(), row.data() + n_, row.data() + 2 * n_);
  }
  return inverse;
}

// The group inverse takes v a^3 to v a^2, and kills what `a` kills. So it is `a` followed by the
// map that takes each row of a^3 to that of `a`.
Entries MatrixMonoid::GroupInverse(const Entries& a) const {
  Entries back(n_ * n_);
  for (const Entries& row : ReduceSideBySide(Product(Product(a, a), a), a)) {
    const size_t pivot = std::find(row.begin(), row.end(), 1) - row.begin();
    std::copy_n(&row[n_], n_, &back[pivot * n_]);
  }
  return Product(a, back);
}

}  // namespace invcong
