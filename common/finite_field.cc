#include "common/finite_field.h"

#include <array>
#include <mutex>

#include "absl/strings/str_cat.h"

namespace invcong {
namespace {

constexpr uint32_t kMaxOrder = 256;

}  // namespace

absl::StatusOr<const FiniteField*> FiniteField::OfOrder(uint64_t order) {
  if (order > kMaxOrder) {
    return absl::InvalidArgumentError(
        absl::StrCat("a field of order ", order, " is too large: the limit is ", kMaxOrder));
  }
  uint32_t prime = 2;
  while (prime < order && order % prime != 0) ++prime;
  uint32_t power = prime;
  while (power < order) power *= prime;
  if (power != order) {
    return absl::InvalidArgumentError(
        absl::StrCat("there is no field of order ", order, ": that is not a prime power"));
  }
  static std::array<std::once_flag, kMaxOrder + 1> once;
  static std::array<const FiniteField*, kMaxOrder + 1> fields;
  std::call_once(once[order], [&] { fields[order] = new FiniteField(prime, power); });
  return fields[order];
}

// The Conway polynomial x^k - a(k-1) x^(k-1) + a(k-2) x^(k-2) - ... is the one with the
// lexicographically least a(k-1), ..., a(0) that is primitive and agrees with all subfields.
FiniteField::FiniteField(uint32_t prime, uint32_t order)
    : prime_(prime), order_(order), sums_(size_t{order} * order), products_(sums_.size()) {
  for (uint32_t i = 0; i < sums_.size(); ++i) {
    for (uint32_t place = 1; place < order; place *= prime) {
      sums_[i] += (i / order / place + i % order / place) % prime * place;
    }
  }
  for (uint32_t word = 0;; ++word) {
    uint32_t tail = 0;
    bool negated = false;
    for (uint32_t place = order / prime; place > 0; place /= prime, negated = !negated) {
      const uint32_t digit = word / place % prime;
      tail += (negated ? prime - digit : digit) % prime * place;
    }
    bool found = TryRoot(static_cast<Scalar>(tail));
    for (uint32_t smaller = prime; found && smaller < order; smaller *= prime) {
      found = (order - 1) % (smaller - 1) != 0 || AgreesWith(**OfOrder(smaller));
    }
    if (found) break;
  }
  for (uint32_t a = 1; a < order; ++a) {
    for (uint32_t b = 1; b < order; ++b) products_[a * order + b] = Exp(logs_[a] + logs_[b]);
  }
}

bool FiniteField::TryRoot(Scalar tail) {
  powers_.clear();
  logs_.assign(order_, order_);
  Scalar power = 1;
  while (power != 0 && logs_[power] == order_) {
    logs_[power] = static_cast<uint32_t>(powers_.size());
    powers_.push_back(power);
    const uint32_t shifted = power * prime_;
    power = static_cast<Scalar>(shifted % order_);
    for (uint32_t carry = shifted / order_; carry > 0; --carry) power = Add(power, tail);
  }
  return power == 1 && powers_.size() == order_ - 1;
}

// Whether sending the generator of the subfield to the right power of Z respects adding 1.
bool FiniteField::AgreesWith(const FiniteField& subfield) const {
  for (uint32_t a = 0; a < subfield.order_; ++a) {
    const auto scalar = static_cast<Scalar>(a);
    if (Convert(subfield.Add(scalar, 1), subfield) != Add(Convert(scalar, subfield).value(), 1)) {
      return false;
    }
  }
  return true;
}

std::optional<FiniteField::Scalar> FiniteField::Convert(Scalar a, const FiniteField& other) const {
  if (prime_ != other.prime_) return std::nullopt;
  if (a == 0) return 0;
  const uint32_t scaled = other.Log(a) * (order_ - 1);
  if (scaled % (other.order_ - 1) != 0) return std::nullopt;
  return Exp(scaled / (other.order_ - 1));
}

std::string FiniteField::Format(Scalar a) const {
  if (a == 0) return absl::StrCat("0*Z(", prime_, ")");
  uint32_t degree = 1;
  uint32_t smallest = prime_;
  for (; Log(a) * (smallest - 1) % (order_ - 1) != 0; smallest *= prime_) ++degree;
  const uint32_t exponent = Log(a) * (smallest - 1) / (order_ - 1);
  return absl::StrCat("Z(", prime_, degree == 1 ? "" : absl::StrCat("^", degree), ")",
                      exponent == 1 ? "" : absl::StrCat("^", exponent));
}

}  // namespace invcong
