#include "core/semigroup/covers/cover_graph.h"

#include <algorithm>
#include <numeric>

#include "core/graph/union_find.h"

namespace invcong {

TieMapper::TieMapper(size_t num_places) : parents_(num_places) {
  std::iota(parents_.begin(), parents_.end(), 0);
}

Label TieMapper::Root(Label place) {
  while (parents_[place] != place) place = parents_[place] = parents_[parents_[place]];
  return place;
}

const Ties& TieMapper::Image(const Ties& ties, const Labels& map) {
  image_.clear();
  for (const auto& [place, least] : ties) {
    const Label a = Root(map[place]);
    const Label b = Root(map[least]);
    if (a == b) continue;
    parents_[std::max(a, b)] = std::min(a, b);
    image_.emplace_back(std::max(a, b), 0);
  }
  for (auto& [place, least] : image_) least = Root(place);
  for (const auto& [place, least] : image_) parents_[place] = place;
  std::sort(image_.begin(), image_.end());
  return image_;
}

TwoSides Pushout(const Labels& a, uint32_t rank_of_a, const Labels& b, uint32_t rank_of_b) {
  constexpr Label kUnmet = UINT16_MAX;
  TwoSides product = {.left = Labels(size_t{rank_of_a} + 1),
                      .right = Labels(size_t{rank_of_b} + 1, kUnmet)};
  // For now, the right side has for each block of b a block of a that it meets.
  UnionFind blocks(product.left.size());
  for (size_t place = 0; place < a.size(); ++place) {
    Label& met = product.right[b[place]];
    if (met == kUnmet) {
      met = a[place];
    } else {
      blocks.Merge(met, a[place]);
    }
  }
  for (uint32_t block = 1; block <= rank_of_a; ++block) {
    const uint32_t least = blocks.Find(block);
    product.left[block] = least == block ? static_cast<Label>(++product.rank) : product.left[least];
  }
  for (Label& label : product.right) label = product.left[label];
  return product;
}

Cover::Cover(uint32_t below, Labels onto, uint32_t rank) : node(below), map(std::move(onto), rank) {
  ties.reserve(map.labels.size() - map.firsts.size());
  for (size_t place = 0; place < map.labels.size(); ++place) {
    const Label least = map.firsts[map.labels[place]];
    if (least != place) ties.emplace_back(place, least);
  }
}

size_t Cover::Bytes() const {
  return 3 * sizeof(Cover) + (map.labels.size() + map.firsts.size()) * sizeof(Label) +
         ties.size() * sizeof(ties[0]);
}

Labels LabelsOf(const Perm& g) {
  Labels labels(g.degree() + 1);
  for (Point point = 0; point < g.degree(); ++point) {
    labels[point + 1] = static_cast<Label>(g[point] + 1);
  }
  return labels;
}

Perm PermOf(const Labels& bijection) {
  Perm g(bijection.size() - 1);
  for (Point point = 0; point < g.degree(); ++point) g.Set(point, bijection[point + 1] - 1);
  return g;
}

}  // namespace invcong
