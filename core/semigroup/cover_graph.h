// The D-classes of a semigroup, each with its group and the idempotents that its base covers. See
// "Covers" in docs/algorithms.md.
//
// A node speaks only of its own places: 0, and the points 1 .. rank on which its group acts. An
// idempotent below its base is a partition of those.

#ifndef CORE_SEMIGROUP_COVER_GRAPH_H_
#define CORE_SEMIGROUP_COVER_GRAPH_H_

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/base/memory.h"
#include "core/element/labelling.h"
#include "core/group/perm_group.h"

namespace invcong {

// A partition, as each place that is not the least of its block with that least place, by rising
// place. Near the base there are few.
using Ties = std::vector<std::pair<Label, Label>>;

// Whether the partition into equal labels is below the one with these ties.
inline bool Respects(const Labels& labels, const Ties& ties) {
  for (const auto& [place, least] : ties) {
    if (labels[place] != labels[least]) return false;
  }
  return true;
}

// Carries partitions along maps, in a time that grows with their ties and not with their places.
class TieMapper {
 public:
  explicit TieMapper(size_t num_places);

  // The least partition that ties the images of what `ties` ties. Valid until the next call.
  const Ties& Image(const Ties& ties, const Labels& map);

 private:
  Label Root(Label place);

  Labels parents_;  // The identity between calls.
  Ties image_;
};

// The element a^-1 b, for two maps on the same places.
TwoSides Pushout(const Labels& a, uint32_t rank_of_a, const Labels& b, uint32_t rank_of_b);

struct Cover {
  // `onto` leads from the places of the node above to those of `below`, which has this rank.
  Cover(uint32_t below, Labels onto, uint32_t rank);

  size_t Bytes() const;

  uint32_t node;
  Labelling map;
  Ties ties;
  bool is_leader = false;  // One in each orbit of the group is.
};

struct CoverNode {
  uint32_t rank = 0;
  Labels points;  // From the places of the kind to its own, for one idempotent of the D-class.
  GroupPtr group;
  std::vector<Cover> covers;
};

struct CoverGraph {
  // It stands for the identity of the kind, and is no D-class. Its covers are the maximal
  // idempotents, which may have its rank.
  static constexpr uint32_t kTop = 0;

  struct Stop {
    uint32_t node = kTop;
    bool is_base = false;  // Otherwise no cover of the node is above the idempotent.
    uint64_t steps = 0;
  };

  // Carries the idempotent `labels`, of this rank and on the places of `node`, down through the
  // first cover above it for as long as there is one. Calls `took(node, number of the cover)`.
  template <typename Took>
  Stop Descend(uint32_t node, Labels& labels, uint32_t rank, Took took) const {
    Stop stop = {.node = node, .is_base = node != kTop && nodes[node].rank == rank};
    Labels next;
    while (!stop.is_base) {
      const std::vector<Cover>& covers = nodes[stop.node].covers;
      size_t i = 0;
      while (i < covers.size() && !Respects(labels, covers[i].ties)) ++i;
      stop.steps += 2 * i + labels.size();
      if (i == covers.size()) break;
      took(stop.node, i);
      ComposeInto(covers[i].map.firsts, labels, next);
      labels.swap(next);
      stop.node = covers[i].node;
      stop.is_base = covers[i].map.rank() == rank;
    }
    return stop;
  }

  Stop Descend(uint32_t node, Labels& labels, uint32_t rank) const {
    return Descend(node, labels, rank, [](uint32_t, size_t) {});
  }

  // The top, and then by falling rank. While they are being found, the last covers of a node may
  // lead to nodes that are not here yet.
  std::vector<CoverNode> nodes;
  MemoryLease lease;
};

// A permutation of the points of a node as a map on its places, and back.
Labels LabelsOf(const Perm& g);
Perm PermOf(const Labels& bijection);

}  // namespace invcong

#endif  // CORE_SEMIGROUP_COVER_GRAPH_H_
