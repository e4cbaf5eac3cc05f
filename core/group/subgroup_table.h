// Gives each distinct normal subgroup of one group a number, and remembers their products.

#ifndef CORE_GROUP_SUBGROUP_TABLE_H_
#define CORE_GROUP_SUBGROUP_TABLE_H_

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "common/big_int.h"
#include "core/base/progress.h"
#include "core/group/perm_group.h"

namespace invcong {

class SubgroupTable {
 public:
  static constexpr uint32_t kTrivial = 0;

  SubgroupTable(GroupPtr group, Progress& progress);

  size_t size() const { return subgroups_.size(); }
  const PermGroup& operator[](uint32_t number) const { return *subgroups_[number]; }
  BigInt Order(uint32_t number) const { return subgroups_[number]->Order(); }

  // Requires that `normal` is on the base of the group.
  uint32_t NumberOf(const GroupPtr& normal);

  absl::StatusOr<uint32_t> Product(uint32_t a, uint32_t b, Progress& progress);

 private:
  GroupPtr group_;
  std::vector<GroupPtr> subgroups_;
  absl::flat_hash_map<size_t, std::vector<uint32_t>> by_fingerprint_;
  absl::flat_hash_map<std::pair<uint32_t, uint32_t>, uint32_t> products_;
  MemoryLease lease_;
};

}  // namespace invcong

#endif  // CORE_GROUP_SUBGROUP_TABLE_H_
