#include "common/bipartition.h"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/types/span.h"

namespace invcong {
namespace {

constexpr uint32_t kNone = UINT32_MAX;

void AppendBlock(std::string* out, const Bipartition::Block& block) {
  absl::StrAppend(out, "[ ", absl::StrJoin(block, ", "), " ]");
}

}  // namespace

Bipartition Bipartition::FromLabels(std::vector<uint32_t> labels, size_t bound) {
  std::vector<uint32_t> renumbered(bound, kNone);
  uint32_t next = 0;
  for (uint32_t& label : labels) {
    if (renumbered[label] == kNone) renumbered[label] = next++;
    label = renumbered[label];
  }
  return {std::move(labels)};
}

absl::StatusOr<Bipartition> Bipartition::Make(const std::vector<Block>& blocks) {
  size_t count = 0;
  for (const Block& block : blocks) {
    if (block.empty()) return absl::InvalidArgumentError("a block of a bipartition is empty");
    count += block.size();
  }
  // With a point out of this range, one within it is missing, and that is reported below.
  const size_t degree = (count + 1) / 2;
  Bipartition result = {std::vector<uint32_t>(2 * degree, kNone)};
  for (uint32_t number = 0; number < blocks.size(); ++number) {
    for (const int64_t point : blocks[number]) {
      if (point == 0) return absl::InvalidArgumentError("0 is not a point of a bipartition");
      if (static_cast<size_t>(std::abs(point)) > degree) continue;
      uint32_t& label = result.labels[point > 0 ? point - 1 : degree - point - 1];
      if (label != kNone) {
        return absl::InvalidArgumentError(absl::StrCat("the point ", point, " is given twice"));
      }
      label = number;
    }
  }
  for (size_t i = 0; i < result.labels.size(); ++i) {
    if (result.labels[i] != kNone) continue;
    return absl::InvalidArgumentError(
        absl::StrCat("the point ", i < degree ? "" : "-", i % degree + 1,
                     " is in no block: the blocks must hold all of 1 .. n and -1 .. -n"));
  }
  return FromLabels(std::move(result.labels), blocks.size());
}

std::vector<Bipartition::Block> Bipartition::Blocks() const {
  std::vector<Block> blocks;
  for (size_t i = 0; i < labels.size(); ++i) {
    if (labels[i] == blocks.size()) blocks.emplace_back();
    const auto point = static_cast<int32_t>(i % degree() + 1);
    blocks[labels[i]].push_back(i < degree() ? point : -point);
  }
  return blocks;
}

uint32_t Bipartition::Rank() const {
  if (labels.empty()) return 0;
  // The blocks with a positive point are numbered first.
  const absl::Span<const uint32_t> upper = absl::MakeSpan(labels).first(degree());
  std::vector<bool> is_through(*std::max_element(upper.begin(), upper.end()) + 1);
  for (size_t i = degree(); i < labels.size(); ++i) {
    if (labels[i] < is_through.size()) is_through[labels[i]] = true;
  }
  return std::count(is_through.begin(), is_through.end(), true);
}

bool Bipartition::IsBlockBijection() const {
  return labels.empty() || Rank() == *std::max_element(labels.begin(), labels.end()) + 1;
}

bool Bipartition::IsPartialPerm() const {
  std::vector<bool> has_negative(labels.size());
  for (size_t i = 0; i < degree(); ++i) {
    if (labels[i] != i || has_negative[labels[degree() + i]]) return false;
    has_negative[labels[degree() + i]] = true;
  }
  return true;
}

void Bipartition::AppendTo(std::string& out) const {
  if (labels.empty()) {
    out += "<empty bipartition>";
    return;
  }
  absl::StrAppend(&out, IsBlockBijection() ? "<block bijection: " : "<bipartition: ",
                  absl::StrJoin(Blocks(), ", ", AppendBlock), ">");
}

std::string Bipartition::Describe() const {
  return absl::StrCat("a bipartition of degree ", degree());
}

std::optional<std::string> Bipartition::NameAsIdempotent() const {
  if (labels.empty() || !IsBlockBijection()) return std::nullopt;
  std::vector<std::string> parts;
  for (const Block& block : Blocks()) {
    parts.push_back(absl::StrJoin(absl::MakeSpan(block).first(block.size() / 2), " "));
  }
  return absl::StrJoin(parts, " | ");
}

Bipartition Bipartition::Times(const Bipartition& other) const {
  const size_t n = degree();
  // A forest on the blocks of this, and from `offset` on those of the other.
  const uint32_t offset = n == 0 ? 0 : *std::max_element(labels.begin(), labels.end()) + 1;
  std::vector<uint32_t> parents(offset + 2 * n);
  std::iota(parents.begin(), parents.end(), 0);
  const auto root = [&parents](uint32_t block) {
    while (parents[block] != block) block = parents[block] = parents[parents[block]];
    return block;
  };
  for (size_t i = 0; i < n; ++i) {
    const uint32_t upper = root(labels[n + i]);
    const uint32_t lower = root(offset + other.labels[i]);
    parents[std::max(upper, lower)] = std::min(upper, lower);
  }
  std::vector<uint32_t> product(2 * n);
  for (size_t i = 0; i < n; ++i) {
    product[i] = root(labels[i]);
    product[n + i] = root(offset + other.labels[n + i]);
  }
  return FromLabels(std::move(product), parents.size());
}

Bipartition Bipartition::One() const {
  Bipartition one = *this;
  for (size_t i = 0; i < degree(); ++i) one.labels[i] = one.labels[degree() + i] = i;
  return one;
}

std::optional<Bipartition> Bipartition::Inverse() const {
  if (!IsBlockBijection() && !IsPartialPerm()) return std::nullopt;
  return Star();
}

Bipartition Bipartition::Star() const {
  std::vector<uint32_t> flipped = labels;
  std::rotate(flipped.begin(), flipped.begin() + std::ssize(flipped) / 2, flipped.end());
  return FromLabels(std::move(flipped), labels.size());
}

}  // namespace invcong
