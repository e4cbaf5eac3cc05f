#include "core/graph/word_graph.h"

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "common/status_macros.h"

namespace invcong {

void WordGraph::Fold(Node a, Node b, UnionFind& classes) const {
  if (!classes.Merge(a, b)) return;
  std::vector<std::pair<Node, Node>> merged = {{a, b}};
  while (!merged.empty()) {
    const auto [first, second] = merged.back();
    merged.pop_back();
    for (size_t letter = 0; letter < num_letters_; ++letter) {
      const Node x = Target(first, letter);
      const Node y = Target(second, letter);
      if (classes.Merge(x, y)) merged.emplace_back(x, y);
    }
  }
}

WordGraph WordGraph::Quotient(absl::Span<const Node> classes) const {
  WordGraph quotient(size_t{*std::max_element(classes.begin(), classes.end())} + 1, num_letters_);
  for (Node node = 0; node < num_nodes_; ++node) {
    for (size_t letter = 0; letter < num_letters_; ++letter) {
      quotient.SetTarget(classes[node], letter, classes[Target(node, letter)]);
    }
  }
  return quotient;
}

absl::StatusOr<std::vector<WordGraph::Node>> WordGraph::Refine(std::vector<Node> colours,
                                                               Progress& progress) const {
  absl::flat_hash_map<std::pair<Node, Node>, Node> numbers;
  std::vector<Node> refined(num_nodes_);
  for (std::vector<Node> before; before != colours;) {
    before = colours;
    for (size_t letter = 0; letter < num_letters_; ++letter) {
      RETURN_IF_ERROR(progress.Check());
      numbers.clear();
      for (Node node = 0; node < num_nodes_; ++node) {
        const std::pair signature(colours[node], colours[Target(node, letter)]);
        refined[node] = numbers.try_emplace(signature, numbers.size()).first->second;
      }
      colours.swap(refined);
    }
  }
  return colours;
}

}  // namespace invcong
