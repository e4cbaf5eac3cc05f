// Complete deterministic word graphs: each node has exactly one edge with each letter.

#ifndef CORE_GRAPH_WORD_GRAPH_H_
#define CORE_GRAPH_WORD_GRAPH_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "core/base/progress.h"
#include "core/graph/union_find.h"

namespace invcong {

class WordGraph {
 public:
  using Node = uint32_t;

  WordGraph(size_t num_nodes, size_t num_letters)
      : num_nodes_(num_nodes), num_letters_(num_letters), targets_(num_nodes * num_letters) {}

  size_t num_nodes() const { return num_nodes_; }
  size_t num_letters() const { return num_letters_; }

  Node Target(Node source, size_t letter) const { return targets_[source * num_letters_ + letter]; }
  void SetTarget(Node source, size_t letter, Node target) {
    targets_[source * num_letters_ + letter] = target;
  }

  // Merges `a` with `b`, and whatever else must be merged for the quotient to stay deterministic.
  // This is all that remains of the Todd-Coxeter algorithm on a complete graph.
  void Fold(Node a, Node b, UnionFind& classes) const;

  // The graph on the classes, where `classes[node]` counts from 0 without gaps.
  // Requires that the quotient is deterministic.
  WordGraph Quotient(absl::Span<const Node> classes) const;

  // The coarsest partition inside `colours` with a deterministic quotient, by Moore's refinement.
  // Classes are numbered from 0 in the order of their first nodes.
  absl::StatusOr<std::vector<Node>> Refine(std::vector<Node> colours, Progress& progress) const;

 private:
  size_t num_nodes_;
  size_t num_letters_;
  std::vector<Node> targets_;
};

}  // namespace invcong

#endif  // CORE_GRAPH_WORD_GRAPH_H_
