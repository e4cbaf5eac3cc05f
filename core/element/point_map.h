// The storage behind permutations and elements: a total map on the points 0 .. degree - 1, laid out
// for the shuffle kernels. The padding holds fixed points, so equal maps have equal bytes. Up to 64
// points it lives inline; assigning between maps of one degree never allocates.

#ifndef CORE_ELEMENT_POINT_MAP_H_
#define CORE_ELEMENT_POINT_MAP_H_

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <utility>

#include "absl/container/inlined_vector.h"
#include "core/element/shuffle.h"

namespace invcong {

using Point = uint32_t;

class PointMap {
 public:
  // The identity.
  explicit PointMap(size_t degree = 0);

  size_t degree() const { return degree_; }

  Point operator[](size_t point) const { return narrow() ? bytes()[point] : words_[point]; }

  void Set(size_t point, Point image) {
    if (narrow()) {
      bytes()[point] = static_cast<uint8_t>(image);
    } else {
      words_[point] = image;
    }
  }

  void SetIdentity();
  bool IsIdentity() const;

  // Becomes `first`, then `second`, both laid out like this map. `first` may be this map's own
  // bytes; `second` may not.
  void SetComposite(const void* first, const void* second) {
    shuffle_(first, second, bytes(), degree_);
  }

  // Whether a point takes one byte rather than four.
  bool narrow() const { return degree_ <= kMaxNarrowDegree; }
  uint8_t* bytes() { return reinterpret_cast<uint8_t*>(words_.data()); }
  const uint8_t* bytes() const { return reinterpret_cast<const uint8_t*>(words_.data()); }
  size_t num_bytes() const { return words_.size() * sizeof(uint32_t); }

  bool operator==(const PointMap& other) const {
    return degree_ == other.degree_ && std::memcmp(bytes(), other.bytes(), num_bytes()) == 0;
  }

  template <typename H>
  friend H AbslHashValue(H state, const PointMap& map) {
    return H::combine_contiguous(std::move(state), map.bytes(), map.num_bytes());
  }

 private:
  absl::InlinedVector<uint32_t, 16> words_;
  ShuffleKernel shuffle_;
  size_t degree_;
};

}  // namespace invcong

#endif  // CORE_ELEMENT_POINT_MAP_H_
