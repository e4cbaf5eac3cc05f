#include "core/semigroup/semigroup.h"

#include <utility>

#include "absl/container/flat_hash_map.h"

namespace invcong {

Alphabet Alphabet::Of(const Kind& kind, absl::Span<const Element> generators) {
  Alphabet alphabet;
  absl::flat_hash_map<Element, uint32_t> numbers;
  const auto letter_for = [&](const Element& x) {
    const auto [entry, is_new] = numbers.try_emplace(x, numbers.size());
    if (is_new) alphabet.letters.push_back(x);
    return entry->second;
  };
  for (const Element& x : generators) letter_for(x);
  while (alphabet.inverses.size() < alphabet.letters.size()) {
    alphabet.inverses.push_back(
        letter_for(kind.Inverse(alphabet.letters[alphabet.inverses.size()])));
  }
  return alphabet;
}

Semigroup::Semigroup(std::shared_ptr<const Kind> kind, Alphabet alphabet,
                     std::vector<DClass> d_classes, std::unique_ptr<const IdempotentTable> table,
                     MemoryLease lease)
    : kind_(std::move(kind)),
      alphabet_(std::move(alphabet)),
      d_classes_(std::move(d_classes)),
      table_(std::move(table)),
      lease_(std::move(lease)) {
  for (DClass& d : d_classes_) {
    d.first_number = num_idempotents_;
    num_idempotents_ += d.num_idempotents;
    size_ += d.Size();
  }
}

std::optional<Coordinates> Semigroup::Locate(const Element& s) const {
  const std::optional<IdempotentId> left = table_->LeftIdempotent(s);
  const std::optional<IdempotentId> right = table_->RightIdempotent(s);
  if (!left || !right || left->d_class != right->d_class) return std::nullopt;
  Coordinates found = {.left = *left, .g = IdentityPerm(left->d_class), .right = *right};
  if (!table_->GroupPart(*left, s, *right, found.g) || !group(left->d_class)->Contains(found.g)) {
    return std::nullopt;
  }
  return found;
}

std::optional<Element> Semigroup::Member(const Literal& x) const {
  std::optional<Element> s = kind_->Encode(x);
  if (s && !Contains(*s)) return std::nullopt;
  return s;
}

Element Semigroup::ElementAt(const Coordinates& coordinates) const {
  Element s = kind_->Identity();
  table_->Assemble(coordinates.left, coordinates.g, coordinates.right, s);
  return s;
}

Element Semigroup::Idempotent(IdempotentId e) const {
  return ElementAt({.left = e, .g = IdentityPerm(e.d_class), .right = e});
}

Element Semigroup::Multiplier(IdempotentId e) const {
  Element t = kind_->Identity();
  table_->Multiplier(e, t);
  return t;
}

Element Semigroup::GroupElement(DClassId d, const Perm& g) const {
  return ElementAt({.left = BaseOf(d), .g = g, .right = BaseOf(d)});
}

}  // namespace invcong
