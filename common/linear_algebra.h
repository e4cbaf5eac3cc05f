// Square matrices over the boolean semiring, and over a finite field, where they are a Monoid for
// core/kinds/inverses.h.

#ifndef COMMON_LINEAR_ALGEBRA_H_
#define COMMON_LINEAR_ALGEBRA_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "common/finite_field.h"
#include "common/matrices.h"

namespace invcong {

// A row vector, or a matrix row by row.
using Entries = std::vector<uint8_t>;

// The product of `a`, which is any number of rows, with the n by n boolean matrix `b`.
Entries BooleanProduct(size_t n, const Entries& a, const Entries& b);

// A subspace, as a basis in reduced row echelon form.
class RowSpace {
 public:
  explicit RowSpace(const FiniteField& field) : field_(&field) {}

  // Whether `v` was outside the space.
  bool Add(Entries v);

  // By the position of their leading ones.
  const std::vector<Entries>& basis() const { return basis_; }

 private:
  const FiniteField* field_;
  std::vector<Entries> basis_;
  std::vector<size_t> pivots_;
};

class MatrixMonoid {
 public:
  // Commuting with an idempotent and conjugating are both linear, so only linearly independent
  // idempotents need be looked at. If they commute, there are at most n.
  struct Span : RowSpace {
    explicit Span(const MatrixMonoid& monoid) : RowSpace(monoid.field()) {}
  };

  MatrixMonoid(const FiniteField& field, size_t dimension) : field_(&field), n_(dimension) {}

  const FiniteField& field() const { return *field_; }
  size_t dimension() const { return n_; }

  Entries Identity() const;
  FieldMatrix Decode(const Entries& a) const { return {field_, n_, a}; }
  // NOLINTNEXTLINE(bugprone-sizeof-container): the string's own size is meant.
  static size_t Bytes(const Entries& a) { return 2 * sizeof(Entries) + a.size(); }

  // `a` may be any number of rows, here and in the next two.
  Entries Product(const Entries& a, const Entries& b) const;
  size_t Rank(const Entries& a) const { return Image(a).size() / n_; }
  Entries Image(const Entries& a) const;

  Entries Difference(Entries a, const Entries& b) const;

  // Requires that `a` is invertible.
  Entries Inverse(const Entries& a) const;
  Entries GroupInverse(const Entries& a) const;

 private:
  // Row reduces [a | b], and returns the nonzero rows of the result.
  std::vector<Entries> ReduceSideBySide(const Entries& a, const Entries& b) const;

  const FiniteField* field_;
  size_t n_;
};

}  // namespace invcong

#endif  // COMMON_LINEAR_ALGEBRA_H_
