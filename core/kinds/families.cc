#include "core/kinds/families.h"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"

namespace invcong {
namespace {

// Point i + 1 goes to images[i], or nowhere if that is 0.
using Images = std::vector<uint32_t>;

Images Identity(uint32_t n) {
  Images images(n);
  std::iota(images.begin(), images.end(), 1);
  return images;
}

Images Rotation(uint32_t n) {
  Images images = Identity(n);
  if (n > 0) std::rotate(images.begin(), images.begin() + 1, images.end());
  return images;
}

// Generators of the symmetric group.
std::vector<Images> Permutations(uint32_t n) {
  if (n <= 2) return {Rotation(n)};
  Images transposition = Identity(n);
  std::swap(transposition[0], transposition[1]);
  return {Rotation(n), transposition};
}

std::vector<Images> PartialPermsOf(Family family, uint32_t n) {
  if (n == 0) return {Images()};  // The empty map is the only one, and belongs to every family.
  Images shift(n);
  std::iota(shift.begin(), shift.end(), 0);
  if (family == Family::kSymmetric) {
    // These are GAP's generators, in its order.
    std::vector<Images> maps = Permutations(n);
    maps.push_back(n == 2 ? Images{1, 0} : shift);
    return maps;
  }
  const bool cyclic = family == Family::kOrientationPreserving || family == Family::kOriented;
  if (n == 1) return {shift, Identity(n)};
  std::vector<Images> maps = {shift};
  // Each of these is undefined at one point, and moves the next point into that gap. If there is a
  // rotation, the first of them is enough, as the others are its conjugates.
  for (uint32_t gap = 0; gap + 1 < (cyclic ? std::min(n, 2U) : n); ++gap) {
    Images& step = maps.emplace_back(Identity(n));
    step[gap + 1] = std::exchange(step[gap], 0);
  }
  if (cyclic) maps.push_back(Rotation(n));
  if (family == Family::kMonotone || family == Family::kOriented) {
    Images& reversal = maps.emplace_back(Identity(n));
    std::reverse(reversal.begin(), reversal.end());
  }
  return maps;
}

// `blocks` on the first `used` points, and the permutation `images` on the others.
Literal ToBipartition(std::vector<Bipartition::Block> blocks, size_t used, const Images& images) {
  for (size_t i = used; i < images.size(); ++i) {
    blocks.push_back({static_cast<int32_t>(i + 1), -static_cast<int32_t>(images[i])});
  }
  return Bipartition::Make(blocks).value();
}

// The cycle of the points `first` .. `last`.
Images CycleOf(uint32_t first, uint32_t last) {
  Images images = Identity(last);
  std::rotate(images.begin() + first - 1, images.begin() + first, images.end());
  return images;
}

// GAP's generators, or the identity where it has none.
std::vector<Images> PermutationsOf(Family family, uint32_t n) {
  if (family == Family::kSymmetricGroup) return Permutations(n);
  if (family == Family::kCyclicGroup) return {Rotation(n)};
  if (family == Family::kAlternatingGroup) {
    if (n <= 3) return {Rotation(n == 3 ? 3 : 0)};
    return {Rotation(n % 2 == 0 ? n - 1 : n), CycleOf(n - 2, n)};
  }
  if (n == 2) return {CycleOf(1, 2)};
  if (n == 4) return {CycleOf(1, 2), CycleOf(3, 4)};
  Images reflection = Identity(n / 2);
  std::reverse(reflection.begin() + 1, reflection.end());
  return {Rotation(n / 2), reflection};
}

absl::StatusOr<Generators> GeneratorsOfGroup(Family family, uint32_t n) {
  const bool dihedral = family == Family::kDihedralGroup;
  const uint32_t least = dihedral ? 2 : family == Family::kCyclicGroup ? 1 : 0;
  if (n < least || n > kMaxGroupDegree || (dihedral && n % 2 != 0)) {
    return absl::InvalidArgumentError(absl::StrCat(
        least == 0 ? "the degree" : "the order", " must be ", dihedral ? "even and " : "", "from ",
        least, " to ", kMaxGroupDegree, ", but is ", n));
  }
  Generators generators;
  for (const Images& images : PermutationsOf(family, n)) {
    generators.elements.emplace_back(
        Permutation::Extending(PartialPerm::FromImages(images).value()).value());
  }
  return generators;
}

}  // namespace

absl::StatusOr<Generators> GeneratorsOfFamily(Family family, uint32_t degree) {
  if (family >= Family::kSymmetricGroup) return GeneratorsOfGroup(family, degree);
  if (degree > kMaxFamilyDegree) {
    return absl::InvalidArgumentError(
        absl::StrCat("the degree must be from 0 to ", kMaxFamilyDegree, ", but is ", degree));
  }
  Generators generators = {.elements = {}, .monoid = true};
  std::vector<Literal>& out = generators.elements;
  if (family != Family::kDualSymmetric && family != Family::kUniformBlockBijections) {
    for (const Images& images : PartialPermsOf(family, degree))
      out.emplace_back(PartialPerm::FromImages(images).value());
    return generators;
  }
  for (const Images& images : Permutations(degree)) out.push_back(ToBipartition({}, 0, images));
  if (family == Family::kDualSymmetric && degree >= 3) {
    out.push_back(ToBipartition({{1, 2, -3}, {3, -1, -2}}, 3, Identity(degree)));
  } else if (degree >= 2) {
    out.push_back(ToBipartition({{1, 2, -1, -2}}, 2, Identity(degree)));
  }
  return generators;
}

}  // namespace invcong
