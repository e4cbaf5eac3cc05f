#include "common/bipartition.h"

#include <algorithm>
#include <cstdlib>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

namespace invcong {
namespace {

constexpr uint32_t kNone = UINT32_MAX;

void AppendBlock(std::string* out, const Bipartition::Block& block) {
  absl::StrAppend(out, "[ ", absl::StrJoin(block, ", "), " ]");
}

}  // namespace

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
  std::vector<uint32_t> renumbered(blocks.size(), kNone);
  uint32_t next = 0;
  for (size_t i = 0; i < result.labels.size(); ++i) {
    uint32_t& label = result.labels[i];
    if (label == kNone) {
      return absl::InvalidArgumentError(
          absl::StrCat("the point ", i < degree ? "" : "-", i % degree + 1,
                       " is in no block: the blocks must hold all of 1 .. n and -1 .. -n"));
    }
    if (renumbered[label] == kNone) renumbered[label] = next++;
    label = renumbered[label];
  }
  return result;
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

absl::Status Bipartition::CheckIsBlockBijection() const {
  for (const Block& block : Blocks()) {
    if (block.front() > 0 && block.back() < 0) continue;
    return absl::InvalidArgumentError(
        absl::StrCat("the bipartition is not a block bijection: the block of ", block.front(),
                     " has no ", block.front() > 0 ? "negative" : "positive", " point"));
  }
  return absl::OkStatus();
}

void Bipartition::AppendTo(std::string& out) const {
  if (labels.empty()) {
    out += "<empty bipartition>";
    return;
  }
  absl::StrAppend(&out, CheckIsBlockBijection().ok() ? "<block bijection: " : "<bipartition: ",
                  absl::StrJoin(Blocks(), ", ", AppendBlock), ">");
}

}  // namespace invcong
