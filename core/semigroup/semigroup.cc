#include "core/semigroup/semigroup.h"

#include <utility>

#include "absl/container/flat_hash_map.h"

namespace invcong {

Semigroup::Semigroup(std::shared_ptr<const Kind> kind, Alphabet alphabet,
                     std::vector<DClass> d_classes, std::vector<BigInt> counts,
                     std::unique_ptr<const IdempotentTable> table, MemoryLease lease)
    : kind_(std::move(kind)),
      alphabet_(std::move(alphabet)),
      d_classes_(std::move(d_classes)),
      shares_group_(d_classes_.size()),
      table_(std::move(table)),
      is_listed_(counts.empty()),
      lease_(std::move(lease)) {
  absl::flat_hash_map<uint32_t, const BigInt*> shared_counts;
  absl::flat_hash_map<const PermGroup*, size_t> first_with;
  BigInt cells;  // Of the latest D-classes that have one group.
  for (size_t index = 0; index < d_classes_.size(); ++index) {
    DClass& d = d_classes_[index];
    if (is_listed_) {
      const BigInt*& count = shared_counts[d.num_held];
      d.count = count = count != nullptr ? count : &counts_.emplace_back(d.num_held);
    } else {
      d.count = &counts_.emplace_back(std::move(counts[index]));
    }
    num_held_ += d.num_held;
    num_idempotents_ += *d.count;
    AddCells(d, cells);
    if (index + 1 == d_classes_.size() || d_classes_[index + 1].group != d.group) {
      size_ += d.group->Order() * cells;
      num_h_classes_ += cells;
      cells = 0;
    }
    if (d.group->IsTrivial()) continue;
    const auto [first, is_new] = first_with.try_emplace(d.group.get(), index);
    if (!is_new) shares_group_[index] = shares_group_[first->second] = true;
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

Element Semigroup::Idempotent(const IdempotentId& e) const {
  return ElementAt({.left = e, .g = IdentityPerm(e.d_class), .right = e});
}

Element Semigroup::Multiplier(const IdempotentId& e) const {
  Element t = kind_->Identity();
  table_->Multiplier(e, t);
  return t;
}

Element Semigroup::GroupElement(DClassId d, const Perm& g) const {
  return ElementAt({.left = BaseOf(d), .g = g, .right = BaseOf(d)});
}

}  // namespace invcong
