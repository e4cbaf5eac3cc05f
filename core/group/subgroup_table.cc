#include "core/group/subgroup_table.h"

#include <algorithm>
#include <memory>

#include "absl/hash/hash.h"
#include "common/status_macros.h"

namespace invcong {

SubgroupTable::SubgroupTable(GroupPtr group, Progress& progress)
    : group_(std::move(group)),
      subgroups_({std::make_shared<PermGroup>(PermGroup::SubgroupOf(*group_))}),
      lease_(progress.NewLease()) {}

uint32_t SubgroupTable::NumberOf(const GroupPtr& normal) {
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
    const PermGroup& known = *subgroups_[number];
    if (known.IsExhaustedBy(*normal) && known.ContainsAll(normal->generators())) return number;
  }
  candidates.push_back(static_cast<uint32_t>(subgroups_.size()));
  subgroups_.push_back(normal);
  return candidates.back();
}

absl::StatusOr<uint32_t> SubgroupTable::Product(uint32_t a, uint32_t b, Progress& progress) {
  const std::pair<uint32_t, uint32_t> key = std::minmax(a, b);
  if (a == b || key.first == kTrivial) return key.second;
  if (const auto known = products_.find(key); known != products_.end()) return known->second;
  RETURN_IF_ERROR(lease_.Grow(3 * sizeof(*products_.begin())));
  ASSIGN_OR_RETURN(const GroupPtr product,
                   ProductOfSubgroups(subgroups_[a], subgroups_[b], progress));
  return products_[key] = NumberOf(product);
}

}  // namespace invcong
