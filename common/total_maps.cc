#include "common/total_maps.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

namespace invcong {

absl::StatusOr<Transformation> Transformation::Make(std::vector<uint32_t> images) {
  size_t degree = 0;
  for (size_t i = 0; i < images.size(); ++i) {
    if (images[i] == 0 || images[i] > images.size()) {
      return absl::InvalidArgumentError(absl::StrCat("the image of ", i + 1, " is ", images[i],
                                                     ", but must be from 1 to ", images.size()));
    }
    if (images[i] != i + 1) degree = std::max({degree, i + 1, size_t{images[i]}});
  }
  images.resize(degree);
  return Transformation{std::move(images)};
}

void Transformation::AppendTo(std::string& out) const {
  if (images.empty()) {
    out += "IdentityTransformation";
  } else {
    absl::StrAppend(&out, "Transformation( [ ", absl::StrJoin(images, ", "), " ] )");
  }
}

Transformation Transformation::Times(const Transformation& other) const {
  std::vector<uint32_t> product = images;
  while (product.size() < other.images.size()) product.push_back(product.size() + 1);
  for (uint32_t& image : product) {
    if (image <= other.images.size()) image = other.images[image - 1];
  }
  return Make(std::move(product)).value();
}

std::optional<Transformation> Transformation::Inverse() const {
  Transformation inverse = {std::vector<uint32_t>(images.size())};
  for (uint32_t i = 0; i < images.size(); ++i) {
    if (std::exchange(inverse.images[images[i] - 1], i + 1) != 0) return std::nullopt;
  }
  return inverse;
}

std::optional<Permutation> Permutation::Extending(const PartialPerm& map) {
  Permutation result;
  for (size_t i = 0; i < map.domain.size(); ++i) {
    if (map.ImageOf(map.images[i]) == 0) return std::nullopt;
    if (map.domain[i] == map.images[i]) continue;
    result.moved.domain.push_back(map.domain[i]);
    result.moved.images.push_back(map.images[i]);
  }
  return result;
}

void Permutation::AppendTo(std::string& out) const {
  if (moved.domain.empty()) {
    out += "()";
  } else {
    moved.AppendTo(out);
  }
}

Permutation Permutation::Times(const Permutation& other) const {
  std::vector<uint32_t> points;
  std::set_union(moved.domain.begin(), moved.domain.end(), other.moved.domain.begin(),
                 other.moved.domain.end(), std::back_inserter(points));
  const auto on_all_points = [&points](const PartialPerm& map) {
    PartialPerm total = {points, points};
    for (size_t i = 0, next = 0; next < map.domain.size(); ++i) {
      if (points[i] == map.domain[next]) total.images[i] = map.images[next++];
    }
    return total;
  };
  const PartialPerm total = on_all_points(moved).Times(on_all_points(other.moved));
  Permutation product;
  for (size_t i = 0; i < points.size(); ++i) {
    if (total.images[i] == points[i]) continue;
    product.moved.domain.push_back(points[i]);
    product.moved.images.push_back(total.images[i]);
  }
  return product;
}

std::optional<Permutation> Permutation::Inverse() const {
  return Permutation{moved.Inverse().value()};
}

}  // namespace invcong
