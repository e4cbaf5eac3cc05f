#include "core/derived/juxtaposer.h"

#include <algorithm>
#include <cstdlib>
#include <iterator>
#include <set>
#include <utility>

#include "absl/strings/str_cat.h"

namespace invcong {
namespace {

// The points of `x`, and for a kind that has a degree, all up to that.
void AddPoints(const Literal& x, std::set<uint32_t>& points) {
  if (const auto* map = std::get_if<PartialPerm>(&x)) {
    points.insert(map->domain.begin(), map->domain.end());
    points.insert(map->images.begin(), map->images.end());
  } else if (const auto* permutation = std::get_if<Permutation>(&x)) {
    points.insert(permutation->moved.domain.begin(), permutation->moved.domain.end());
  } else if (const auto* total = std::get_if<Transformation>(&x)) {
    points.insert(static_cast<uint32_t>(total->images.size()));
    points.insert(total->images.begin(), total->images.end());
  } else {
    points.insert(static_cast<uint32_t>(std::get<Bipartition>(x).degree()));
  }
}

template <typename T>
std::optional<Literal> LiteralIfValid(absl::StatusOr<T> x) {
  if (!x.ok()) return std::nullopt;
  return *std::move(x);
}

}  // namespace

absl::Status Juxtaposer::AddFactor(absl::Span<const Literal> generators) {
  std::set<uint32_t> points;
  for (const Literal& x : generators) AddPoints(x, points);
  const auto& sorted = points_.emplace_back(points.begin(), points.end());
  // The points of groups are numbered anew, as in GAP.
  const bool is_group = std::holds_alternative<Permutation>(generators[0]);
  const uint64_t end =
      uint64_t{starts_.back()} + (is_group || sorted.empty() ? sorted.size() : sorted.back());
  if (end > kLargestPoint) {
    return absl::InvalidArgumentError(
        absl::StrCat("side by side, the factors would have points past ", kLargestPoint));
  }
  starts_.push_back(static_cast<uint32_t>(end));
  return absl::OkStatus();
}

Literal Juxtaposer::Join(absl::Span<const Literal* const> parts) const {
  if (std::holds_alternative<Bipartition>(*parts[0])) return JoinBipartitions(parts);
  PartialPerm all;
  for (size_t i = 0; i < parts.size(); ++i) Append(*parts[i], i, all);
  if (std::holds_alternative<Transformation>(*parts[0])) {
    return Transformation::Make(all.images).value();
  }
  if (std::holds_alternative<Permutation>(*parts[0])) return Permutation::Extending(all).value();
  return all;
}

void Juxtaposer::Append(const Literal& x, size_t factor, PartialPerm& all) const {
  const uint32_t start = starts_[factor];
  if (const auto* total = std::get_if<Transformation>(&x)) {
    for (uint32_t point = 1; start + point <= starts_[factor + 1]; ++point) {
      all.images.push_back(start +
                           (point > total->images.size() ? point : total->images[point - 1]));
    }
    return;
  }
  const auto* permutation = std::get_if<Permutation>(&x);
  const PartialPerm& map = permutation != nullptr ? permutation->moved : std::get<PartialPerm>(x);
  const auto moved = [&](uint32_t point) {
    if (permutation == nullptr) return start + point;
    const std::vector<uint32_t>& points = points_[factor];
    return start + 1 +
           static_cast<uint32_t>(std::ranges::lower_bound(points, point) - points.begin());
  };
  std::ranges::transform(map.domain, std::back_inserter(all.domain), moved);
  std::ranges::transform(map.images, std::back_inserter(all.images), moved);
}

Literal Juxtaposer::JoinBipartitions(absl::Span<const Literal* const> parts) const {
  std::vector<Bipartition::Block> blocks;
  for (size_t i = 0; i < parts.size(); ++i) {
    const auto start = static_cast<int32_t>(starts_[i]);
    for (Bipartition::Block& block : std::get<Bipartition>(*parts[i]).Blocks()) {
      for (int32_t& point : block) point += point > 0 ? start : -start;
      blocks.push_back(std::move(block));
    }
  }
  return Bipartition::Make(blocks).value();
}

std::optional<Literal> Juxtaposer::PartOf(const Literal& x, size_t factor) const {
  if (const auto* blocks = std::get_if<Bipartition>(&x)) return PartOfBipartition(*blocks, factor);
  const uint32_t start = starts_[factor];
  const auto is_own = [&](uint32_t point) { return point > start && point <= starts_[factor + 1]; };
  PartialPerm part;
  if (const auto* total = std::get_if<Transformation>(&x)) {
    for (uint32_t point = start + 1; is_own(point); ++point) {
      const uint32_t image = point > total->images.size() ? point : total->images[point - 1];
      if (!is_own(image)) return std::nullopt;
      part.images.push_back(image - start);
    }
    return LiteralIfValid(Transformation::Make(std::move(part.images)));
  }
  const auto* permutation = std::get_if<Permutation>(&x);
  const PartialPerm& map = permutation != nullptr ? permutation->moved : std::get<PartialPerm>(x);
  const auto moved_back = [&](uint32_t point) {
    return permutation == nullptr ? point - start : points_[factor][point - start - 1];
  };
  for (size_t i = 0; i < map.domain.size(); ++i) {
    if (!is_own(map.domain[i])) continue;
    if (!is_own(map.images[i])) return std::nullopt;
    part.domain.push_back(moved_back(map.domain[i]));
    part.images.push_back(moved_back(map.images[i]));
  }
  if (permutation == nullptr) return part;
  return Permutation::Extending(part);
}

std::optional<Literal> Juxtaposer::PartOfBipartition(const Bipartition& x, size_t factor) const {
  const auto start = static_cast<int32_t>(starts_[factor]);
  const auto is_own = [&](int32_t point) {
    return std::abs(point) > start && std::abs(point) <= static_cast<int32_t>(starts_[factor + 1]);
  };
  std::vector<Bipartition::Block> blocks;
  for (Bipartition::Block& block : x.Blocks()) {
    if (std::ranges::none_of(block, is_own)) continue;
    if (!std::ranges::all_of(block, is_own)) return std::nullopt;
    for (int32_t& point : block) point -= point > 0 ? start : -start;
    blocks.push_back(std::move(block));
  }
  return LiteralIfValid(Bipartition::Make(blocks));
}

}  // namespace invcong
