// Partial permutations as elements of other kinds.

#ifndef TESTS_SUPPORT_EMBEDDINGS_H_
#define TESTS_SUPPORT_EMBEDDINGS_H_

#include <algorithm>
#include <cstdint>
#include <vector>

#include "common/literal.h"
#include "tests/support/brute_force.h"
#include "tests/support/matchers.h"

namespace invcong::testing {

// With one more point, where everything undefined goes.
inline Map WithSink(Map a) {
  const int sink = static_cast<int>(a.size());
  std::replace(a.begin(), a.end(), -1, sink);
  a.push_back(sink);
  return a;
}

inline Literal AsTransformation(const Map& total) {
  std::vector<uint32_t> images;
  for (const int image : total) images.push_back(image + 1);
  return Must(Transformation::Make(images));
}

// Each point becomes `copies` points, and all that is undefined joins one more block.
inline Literal AsBlockBijection(const Map& a, int copies) {
  const int n = static_cast<int>(a.size()) * copies;
  std::vector<Bipartition::Block> blocks(a.size() + 1);
  blocks.back() = {n + 1, -n - 1};
  const Map inverse = Invert(a);
  for (int point = 0; point < n; ++point) {
    const size_t i = point % a.size();
    (a[i] < 0 ? blocks.back() : blocks[i]).push_back(point + 1);
    (inverse[i] < 0 ? blocks.back() : blocks[inverse[i]]).push_back(-point - 1);
  }
  std::erase(blocks, Bipartition::Block());
  return Must(Bipartition::Make(blocks));
}

}  // namespace invcong::testing

#endif  // TESTS_SUPPORT_EMBEDDINGS_H_
