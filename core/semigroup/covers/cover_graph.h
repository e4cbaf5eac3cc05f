// The D-classes of a semigroup, each with its group and the idempotents that its base covers. See
// "Covers" in docs/algorithms.md.
//
// A node is a D-class. It has places of its own (see labelling.h): 0, and the points 1 .. rank on
// which its group acts. An idempotent below its base is written as a partition of those places, and
// the coarser the partition, the lower the idempotent.

#ifndef CORE_SEMIGROUP_COVERS_COVER_GRAPH_H_
#define CORE_SEMIGROUP_COVERS_COVER_GRAPH_H_

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/base/memory.h"
#include "core/element/labelling.h"
#include "core/group/perm_group.h"

namespace invcong {

// A short way to write a partition of the places. A "tie" is a pair (p, q), where q is the least
// place of a block and p is another place of that block. The ties are sorted by p. For example, the
// partition {0, 2}, {1}, {3} has the one tie (2, 0): it is the idempotent that loses the point 2.
// An idempotent has as many ties as its rank is below that of the base, so a cover usually has few.
using Ties = std::vector<std::pair<Label, Label>>;

// Whether `labels` gives the two places of each tie the same label, which is to say whether its
// idempotent is below the one with these ties.
inline bool Respects(const Labels& labels, const Ties& ties) {
  for (const auto& [place, least] : ties) {
    if (labels[place] != labels[least]) return false;
  }
  return true;
}

// Finds the images of partitions under maps, in a time that grows with the number of their ties and
// not with that of the places.
class TieMapper {
 public:
  explicit TieMapper(size_t num_places);

  // The finest partition in which map[p] and map[q] share a block, for each tie (p, q). It is valid
  // until the next call.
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
  bool is_leader = false;  // True for one cover in each orbit of the group.
};

struct CoverNode {
  uint32_t rank = 0;
  Labels points;  // From the places of the kind to its own, for one idempotent of the D-class.
  GroupPtr group;
  std::vector<Cover> covers;
};

struct CoverGraph {
  // The top node stands for the identity of the kind, and is not a D-class. Its covers are the
  // maximal idempotents of the semigroup, one of which may be that identity itself.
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

#endif  // CORE_SEMIGROUP_COVERS_COVER_GRAPH_H_
