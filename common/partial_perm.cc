#include "common/partial_perm.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <iterator>
#include <utility>

#include "absl/container/inlined_vector.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

namespace invcong {
namespace {

using Arrows = absl::InlinedVector<std::pair<uint32_t, uint32_t>, 32>;

// Sorts the arrows and returns the first of two that start at one point, or end().
Arrows::const_iterator SortAndFindClash(Arrows& arrows) {
  std::sort(arrows.begin(), arrows.end());
  return std::adjacent_find(arrows.begin(), arrows.end(),
                            [](const auto& a, const auto& b) { return a.first == b.first; });
}

void AppendPoint(char before, uint32_t point, std::string& out) {
  std::array<char, 12> text{before};
  out.append(text.data(), std::to_chars(text.data() + 1, text.data() + text.size(), point).ptr);
}

}  // namespace

absl::StatusOr<PartialPerm> PartialPerm::Make(absl::Span<const uint32_t> domain,
                                              absl::Span<const uint32_t> images) {
  if (domain.size() != images.size()) {
    return absl::InvalidArgumentError(
        absl::StrCat("the domain and the images must have equal length, but have lengths ",
                     domain.size(), " and ", images.size()));
  }
  Arrows forward;
  Arrows backward;
  for (size_t i = 0; i < domain.size(); ++i) {
    for (const uint32_t point : {domain[i], images[i]}) {
      if (point == 0 || point > kLargestPoint) {
        return absl::InvalidArgumentError(
            absl::StrCat(point, " is not a point: points run from 1 to ", kLargestPoint));
      }
    }
    forward.emplace_back(domain[i], images[i]);
    backward.emplace_back(images[i], domain[i]);
  }
  if (const auto* clash = SortAndFindClash(forward); clash != forward.end()) {
    return absl::InvalidArgumentError(
        absl::StrCat("the point ", clash->first, " is in the domain twice"));
  }
  if (const auto* clash = SortAndFindClash(backward); clash != backward.end()) {
    return absl::InvalidArgumentError(absl::StrCat("the map is not injective: ", clash[0].second,
                                                   " and ", clash[1].second, " both go to ",
                                                   clash->first));
  }
  PartialPerm result;
  result.domain.reserve(forward.size());
  result.images.reserve(forward.size());
  for (const auto& [point, image] : forward) {
    result.domain.push_back(point);
    result.images.push_back(image);
  }
  return result;
}

absl::StatusOr<PartialPerm> PartialPerm::FromImages(absl::Span<const uint32_t> images) {
  PartialPerm defined;
  for (uint32_t i = 0; i < images.size(); ++i) {
    if (images[i] == 0) continue;
    defined.domain.push_back(i + 1);
    defined.images.push_back(images[i]);
  }
  return Make(defined.domain, defined.images);
}

uint32_t PartialPerm::ImageOf(uint32_t point) const {
  if (point - 1 < domain.size() && domain[point - 1] == point) return images[point - 1];
  const auto found = std::lower_bound(domain.begin(), domain.end(), point);
  return found != domain.end() && *found == point ? images[found - domain.begin()] : 0;
}

void PartialPerm::AppendTo(std::string& out) const {
  if (domain.empty()) {
    out += "<empty partial perm>";
    return;
  }
  if (domain == images) {
    absl::StrAppend(&out, "<identity partial perm on [ ", absl::StrJoin(domain, ", "), " ]>");
    return;
  }
  const size_t rank = domain.size();
  struct Link {
    size_t next = 0;  // Where the image stands in the domain; `rank` if it is not there.
    bool is_image = false;
    bool printed = false;
  };
  absl::InlinedVector<Link, 64> links(rank + 1);
  for (size_t i = 0; i < rank; ++i) {
    const auto found = std::lower_bound(domain.begin(), domain.end(), images[i]);
    links[i].next = found != domain.end() && *found == images[i] ? found - domain.begin() : rank;
    links[links[i].next].is_image = true;
  }
  for (size_t start = 0; start < rank; ++start) {
    if (links[start].is_image) continue;
    AppendPoint('[', domain[start], out);
    for (size_t i = start; i != rank; i = links[i].next) {
      links[i].printed = true;
      AppendPoint(',', images[i], out);
    }
    out += ']';
  }
  for (size_t start = 0; start < rank; ++start) {
    if (links[start].printed) continue;
    for (size_t i = start; !links[i].printed; i = links[i].next) {
      links[i].printed = true;
      AppendPoint(i == start ? '(' : ',', domain[i], out);
    }
    out += ')';
  }
}

std::optional<std::string> PartialPerm::NameAsIdempotent() const {
  return absl::StrCat("{", absl::StrJoin(domain, ", "), "}");
}

PartialPerm PartialPerm::Times(const PartialPerm& other) const {
  // Where the points are dense, a table takes the place of the searches.
  std::vector<uint32_t> table;
  if (!other.domain.empty() && other.domain.back() / 16 <= domain.size()) {
    table.resize(other.domain.back() + 1);
    for (size_t i = 0; i < other.domain.size(); ++i) table[other.domain[i]] = other.images[i];
  }
  PartialPerm product;
  product.domain.reserve(std::min(domain.size(), other.domain.size()));
  product.images.reserve(product.domain.capacity());
  for (size_t i = 0; i < domain.size(); ++i) {
    const uint32_t image = images[i] < table.size() ? table[images[i]] : other.ImageOf(images[i]);
    if (image == 0) continue;
    product.domain.push_back(domain[i]);
    product.images.push_back(image);
  }
  return product;
}

PartialPerm PartialPerm::One() const {
  std::vector<uint32_t> image = images;
  std::sort(image.begin(), image.end());
  std::vector<uint32_t> points;
  std::set_union(domain.begin(), domain.end(), image.begin(), image.end(),
                 std::back_inserter(points));
  return {points, points};
}

std::optional<PartialPerm> PartialPerm::Inverse() const { return Make(images, domain).value(); }

}  // namespace invcong
