#include "core/element/point_map.h"

#include <array>
#include <numeric>

namespace invcong {
namespace {

constexpr auto kNarrowIdentity = [] {
  std::array<uint8_t, kMaxNarrowDegree> identity{};
  std::iota(identity.begin(), identity.end(), 0);
  return identity;
}();

}  // namespace

PointMap::PointMap(size_t degree)
    : words_(degree > kMaxNarrowDegree ? degree : PaddedDegree(degree) / sizeof(uint32_t)),
      shuffle_(ShuffleFor(degree)),
      degree_(degree) {
  SetIdentity();
}

void PointMap::SetIdentity() {
  if (narrow()) {
    std::memcpy(bytes(), kNarrowIdentity.data(), num_bytes());
  } else {
    std::iota(words_.begin(), words_.end(), 0);
  }
}

bool PointMap::IsIdentity() const {
  if (narrow()) return std::memcmp(bytes(), kNarrowIdentity.data(), num_bytes()) == 0;
  for (size_t point = 0; point < degree_; ++point) {
    if (words_[point] != point) return false;
  }
  return true;
}

}  // namespace invcong
