// Gives each distinct normal subgroup of one group a number, and remembers their products.

#ifndef CORE_GROUP_SUBGROUP_TABLE_H_
#define CORE_GROUP_SUBGROUP_TABLE_H_

#include <cstddef>
#include <cstdint>
#include <optional>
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

  size_t size() const { return entries_.size(); }
  const PermGroup& operator[](uint32_t number) const { return *entries_[number].subgroup; }
  BigInt Order(uint32_t number) const { return entries_[number].order; }

  // Requires that `normal` is on the base of the group.
  uint32_t NumberOf(const GroupPtr& normal);

  bool Contains(uint32_t a, uint32_t b) const;

  // Quickest if `b` came from NumberOf. Most such products then need no new chain.
  absl::StatusOr<uint32_t> Product(uint32_t a, uint32_t b, Progress& progress);

 private:
  struct Entry {
    GroupPtr subgroup;
    BigInt order;
    bool is_given = false;  // To NumberOf.
    // The maximal ones of the given subgroups inside it, when it was first multiplied by.
    std::optional<std::vector<uint32_t>> inside{};
    std::pair<uint32_t, uint32_t> factors{};  // If it is known as a product of smaller ones.
    std::vector<uint32_t> covers{};           // Some subgroups in which it has prime index.
  };

  uint32_t FindOrAdd(const GroupPtr& normal);
  absl::Status FindInside(uint32_t number, Progress& progress);
  absl::StatusOr<uint32_t> NewProduct(uint32_t a, uint32_t b, Progress& progress);

  GroupPtr group_;
  std::vector<Entry> entries_;
  std::vector<uint32_t> given_;
  absl::flat_hash_map<size_t, std::vector<uint32_t>> by_fingerprint_;
  absl::flat_hash_map<std::pair<uint32_t, uint32_t>, uint32_t> products_;
  MemoryLease lease_;
};

}  // namespace invcong

#endif  // CORE_GROUP_SUBGROUP_TABLE_H_
