// The elements of every kind can be seen as block bijections, so one implementation of the covers
// method serves all kinds. They act on "places": the points of the kind, numbered from 1, and one
// more place 0. A partial permutation becomes the block bijection in which each point of its domain
// is a block, and all other points are in the block of 0; and likewise for its image.

#ifndef CORE_ELEMENT_LABELLING_H_
#define CORE_ELEMENT_LABELLING_H_

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace invcong {

using Label = uint16_t;
inline constexpr size_t kMaxLabelledPoints = UINT16_MAX - 1;

// A map from some places onto the labels 0 .. rank that takes 0 to 0. Its fibres are the blocks of
// an idempotent.
using Labels = std::vector<Label>;

// `first`, then `second`. `out` is neither of them.
inline void ComposeInto(const Labels& first, const Labels& second, Labels& out) {
  out.resize(first.size());
  for (size_t place = 0; place < first.size(); ++place) out[place] = second[first[place]];
}

inline Labels Composite(const Labels& first, const Labels& second) {
  Labels out;
  ComposeInto(first, second, out);
  return out;
}

// The least place with each label. For a bijection that is its inverse.
inline Labels FirstPlaces(const Labels& labels, uint32_t rank) {
  Labels firsts(size_t{rank} + 1);
  for (size_t place = labels.size(); place-- > 0;)
    firsts[labels[place]] = static_cast<Label>(place);
  return firsts;
}

// An idempotent with its blocks numbered. The numbers match its blocks with those of the base of
// its D-class, and so give its multiplier.
struct Labelling {
  Labelling() = default;
  Labelling(Labels given, uint32_t rank)
      : labels(std::move(given)), firsts(FirstPlaces(labels, rank)) {}

  uint32_t rank() const { return static_cast<uint32_t>(firsts.size() - 1); }

  Labels labels;
  Labels firsts;
};

// An element: it joins the block of each label on the left to that on the right.
struct TwoSides {
  Labels left;
  Labels right;
  uint32_t rank = 0;
};

}  // namespace invcong

#endif  // CORE_ELEMENT_LABELLING_H_
