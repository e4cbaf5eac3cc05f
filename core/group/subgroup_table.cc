#include "core/group/subgroup_table.h"

#include <algorithm>
#include <memory>

#include "absl/hash/hash.h"
#include "common/status_macros.h"

namespace invcong {
namespace {

// Trying many more would cost as much as a chain.
constexpr size_t kMaxCoversKept = 64;

std::pair<uint32_t, uint32_t> Unordered(uint32_t a, uint32_t b) { return std::minmax(a, b); }

}  // namespace

SubgroupTable::SubgroupTable(GroupPtr group, Progress& progress)
    : group_(std::move(group)),
      entries_(
          {{.subgroup = std::make_shared<PermGroup>(PermGroup::SubgroupOf(*group_)), .order = 1}}),
      lease_(progress.NewLease()) {}

uint32_t SubgroupTable::NumberOf(const GroupPtr& normal) {
  const uint32_t number = FindOrAdd(normal);
  if (number != kTrivial && !std::exchange(entries_[number].is_given, true))
    given_.push_back(number);
  return number;
}

uint32_t SubgroupTable::FindOrAdd(const GroupPtr& normal) {
  if (normal->IsTrivial()) return kTrivial;
  // The canonical representatives of some fixed elements depend on the subgroup alone.
  size_t fingerprint = 0;
  for (Perm g : group_->generators()) {
    Perm scratch = g;
    normal->Canonicalise(g, scratch);
    fingerprint = absl::HashOf(fingerprint, g);
  }
  std::vector<uint32_t>& candidates = by_fingerprint_[fingerprint];
  for (const uint32_t number : candidates) {
    const PermGroup& known = (*this)[number];
    if (known.IsExhaustedBy(*normal) && known.ContainsAll(normal->generators())) return number;
  }
  candidates.push_back(static_cast<uint32_t>(entries_.size()));
  entries_.push_back({.subgroup = normal, .order = normal->Order()});
  return candidates.back();
}

bool SubgroupTable::Contains(uint32_t a, uint32_t b) const {
  return a == b ||
         (entries_[a].order > entries_[b].order && (*this)[a].ContainsAll((*this)[b].generators()));
}

absl::StatusOr<uint32_t> SubgroupTable::Product(uint32_t a, uint32_t b, Progress& progress) {
  const std::pair<uint32_t, uint32_t> key = Unordered(a, b);
  if (a == b || key.first == kTrivial) return key.second;
  if (const auto known = products_.find(key); known != products_.end()) return known->second;
  RETURN_IF_ERROR(lease_.Grow(3 * sizeof(*products_.begin())));
  ASSIGN_OR_RETURN(const uint32_t product, NewProduct(a, b, progress));
  return products_[key] = product;
}

// Goes up from `a` by what is inside `b`, so that chains are built for single steps of the lattice.
absl::StatusOr<uint32_t> SubgroupTable::NewProduct(uint32_t a, uint32_t b, Progress& progress) {
  RETURN_IF_ERROR(progress.Check());
  if (Contains(a, b)) return a;
  if (Contains(b, a)) return b;
  // (xy)b is (xb)y, which has often been met.
  const auto [x, y] = entries_[a].factors;
  if (const auto xb = products_.find(Unordered(x, b)); xb != products_.end()) {
    const auto known = products_.find(Unordered(xb->second, y));
    if (known != products_.end()) return known->second;
  }
  if (!entries_[b].inside) RETURN_IF_ERROR(FindInside(b, progress));
  for (const uint32_t part : entries_[b].inside.value_or(std::vector<uint32_t>())) {
    ASSIGN_OR_RETURN(const uint32_t larger, Product(a, part, progress));
    if (larger != a) return Product(larger, b, progress);
  }
  for (const uint32_t cover : entries_[a].covers) {
    if (Contains(cover, b)) return cover;
  }
  ASSIGN_OR_RETURN(const GroupPtr product,
                   ProductOfSubgroups(entries_[a].subgroup, entries_[b].subgroup, progress));
  const uint32_t number = FindOrAdd(product);
  if (entries_[number].factors.first == kTrivial) entries_[number].factors = {a, b};
  const BigInt index = entries_[number].order / entries_[a].order;
  // The test is exact for a number as small as the degree, which bounds the primes of the order.
  if (entries_[a].covers.size() < kMaxCoversKept && index <= group_->degree() &&
      mpz_probab_prime_p(index.get_mpz_t(), 1) == 2) {
    RETURN_IF_ERROR(lease_.Grow(2 * sizeof(uint32_t)));
    entries_[a].covers.push_back(number);
  }
  return number;
}

absl::Status SubgroupTable::FindInside(uint32_t number, Progress& progress) {
  std::vector<uint32_t> inside;
  for (const uint32_t part : given_) {
    RETURN_IF_ERROR(progress.Check());
    if (part == number || !Contains(number, part)) continue;
    const auto is_above = [&](uint32_t other) { return Contains(other, part); };
    if (std::any_of(inside.begin(), inside.end(), is_above)) continue;
    std::erase_if(inside, [&](uint32_t other) { return Contains(part, other); });
    inside.push_back(part);
  }
  RETURN_IF_ERROR(lease_.Grow(inside.capacity() * sizeof(uint32_t)));
  entries_[number].inside = std::move(inside);
  return absl::OkStatus();
}

}  // namespace invcong
