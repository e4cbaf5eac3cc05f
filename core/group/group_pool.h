// Stores equal permutation groups once. What is returned depends on the order of the calls, so only
// one thread may use a set or a pool.

#ifndef CORE_GROUP_GROUP_POOL_H_
#define CORE_GROUP_GROUP_POOL_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/node_hash_map.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "core/base/progress.h"
#include "core/group/group_builder.h"
#include "core/group/perm_group.h"

namespace invcong {

class GroupSet {
 public:
  explicit GroupSet(Progress& progress) : progress_(progress), lease_(progress.NewLease()) {}

  // An equal group that came earlier with the same `ambient`, or else `group`. Of those with its
  // order and orbits, only the first few dozen are tried.
  absl::StatusOr<GroupPtr> Intern(GroupPtr group, const PermGroup* ambient = nullptr);

 private:
  Progress& progress_;
  absl::flat_hash_map<std::string, std::vector<GroupPtr>> by_invariants_;
  MemoryLease lease_;
};

// Makes the groups of one degree, without building a chain where an earlier one will do.
//
// A list of generators that came before gives the group that it gave then. Once many lists have
// come, a list is split into direct factors with disjoint supports, which repeat more often, and
// the points are renumbered so that the factors stand side by side in a fixed order.
class GroupPool {
 public:
  struct Found {
    GroupPtr group;
    // If set, the generators give the group once each point p is called (*renaming)[p]. It is valid
    // until the next call.
    const Perm* renaming = nullptr;
  };

  GroupPool(size_t degree, Progress& progress);

  const GroupPtr& trivial() const { return trivial_; }

  // Requires that no generator is the identity.
  absl::StatusOr<Found> Generate(absl::Span<const Perm> generators);

  absl::StatusOr<GroupPtr> Finish(GroupBuilder& builder);

 private:
  struct Factor {
    GroupPtr group;   // On the points that it moves.
    uint32_t number;  // The same for the same group.
    Perm renaming;
  };

  // Some generators that share no moved point with the others.
  struct Part {
    std::vector<Point> points;
    std::vector<const Perm*> generators;
    const Factor* factor = nullptr;
  };

  absl::StatusOr<GroupPtr> Build(size_t degree, absl::Span<const Perm> generators);
  absl::Span<Part> Split(absl::Span<const Perm> generators);
  absl::StatusOr<const Factor*> FactorOf(const Part& part);
  absl::StatusOr<GroupPtr> ProductOf(absl::Span<const Part> parts);

  size_t degree_;
  Progress& progress_;
  GroupPtr trivial_;
  GroupSet groups_;
  absl::flat_hash_map<std::string, GroupPtr> by_generators_;
  absl::node_hash_map<std::vector<Point>, Factor> factors_;  // By degree and generators.
  absl::flat_hash_map<const PermGroup*, uint32_t> factor_numbers_;
  absl::flat_hash_map<std::vector<uint32_t>, GroupPtr> products_;  // By the numbers of factors.
  MemoryLease lease_;

  // Scratch space.
  std::vector<Part> parts_;
  std::vector<Point> places_;  // Of each point within its part.
  std::vector<uint32_t> key_;
  Perm renaming_;
};

}  // namespace invcong

#endif  // CORE_GROUP_GROUP_POOL_H_
