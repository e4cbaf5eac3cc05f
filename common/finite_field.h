// The finite fields of order up to 256, with the generators that GAP uses: Z(p^k) is a root of the
// Conway polynomial of degree k over GF(p). The element c0 + c1 Z + c2 Z^2 + ... is the number
// c0 + c1 p + c2 p^2 + ..., so in a prime field an element is its residue. Immutable.

#ifndef COMMON_FINITE_FIELD_H_
#define COMMON_FINITE_FIELD_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"

namespace invcong {

class FiniteField {
 public:
  using Scalar = uint8_t;

  // The field lives as long as the program. Thread-safe.
  static absl::StatusOr<const FiniteField*> OfOrder(uint64_t order);

  uint32_t order() const { return order_; }
  uint32_t prime() const { return prime_; }

  Scalar Add(Scalar a, Scalar b) const { return sums_[size_t{a} * order_ + b]; }
  Scalar Multiply(Scalar a, Scalar b) const { return products_[size_t{a} * order_ + b]; }
  Scalar Negate(Scalar a) const { return Multiply(a, static_cast<Scalar>(prime_ - 1)); }

  // Z^exponent.
  Scalar Exp(uint64_t exponent) const { return powers_[exponent % powers_.size()]; }

  // These require a != 0.
  uint32_t Log(Scalar a) const { return logs_[a]; }
  Scalar Invert(Scalar a) const { return Exp(powers_.size() - Log(a)); }

  // The element `a` of `other`, if it is in this field too.
  std::optional<Scalar> Convert(Scalar a, const FiniteField& other) const;

  // As GAP shows it, over the least field that has it: `0*Z(2)`, `Z(5)^3`, `Z(2^2)`.
  std::string Format(Scalar a) const;

 private:
  FiniteField(uint32_t prime, uint32_t order);

  // Takes Z to be a root of x^k = `tail`, and says whether it then generates the field.
  bool TryRoot(Scalar tail);
  bool AgreesWith(const FiniteField& subfield) const;

  uint32_t prime_;
  uint32_t order_;
  std::vector<Scalar> sums_;
  std::vector<Scalar> products_;
  std::vector<Scalar> powers_;
  std::vector<uint32_t> logs_;
};

}  // namespace invcong

#endif  // COMMON_FINITE_FIELD_H_
