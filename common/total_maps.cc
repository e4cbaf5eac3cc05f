#include "common/total_maps.h"

#include <algorithm>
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

}  // namespace invcong
