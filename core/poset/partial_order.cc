#include "core/poset/partial_order.h"

#include <algorithm>
#include <bit>
#include <numeric>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"

namespace invcong {

PartialOrder::PartialOrder(const std::vector<std::vector<uint32_t>>& below)
    : from_the_top_(below.size()),
      places_(below.size()),
      words_((below.size() + 63) / 64),
      rows_(below.size() * words_) {
  std::vector<size_t> counts(size());
  std::vector<size_t> last_row(size(), size());  // A list may have repeats.
  for (size_t a = 0; a < size(); ++a) {
    for (const uint32_t b : below[a]) {
      if (last_row[b] != a) ++counts[a];
      last_row[b] = a;
    }
  }
  std::iota(from_the_top_.begin(), from_the_top_.end(), 0);
  std::ranges::stable_sort(from_the_top_,
                           [&](uint32_t a, uint32_t b) { return counts[a] > counts[b]; });
  for (uint32_t place = 0; place < size(); ++place) places_[from_the_top_[place]] = place;
  for (size_t a = 0; a < size(); ++a) {
    for (const uint32_t b : below[a]) {
      rows_[a * words_ + places_[b] / 64] |= uint64_t{1} << (places_[b] % 64);
    }
  }
}

absl::StatusOr<PartialOrder> PartialOrder::Of(const std::vector<std::vector<uint32_t>>& below,
                                              Progress& progress) {
  PartialOrder order(below);
  const auto edge = [](uint32_t a, uint32_t b) { return absl::StrCat(a + 1, " -> ", b + 1); };
  for (uint32_t a = 0; a < order.size(); ++a) {
    if (!order.Below(a, a)) return absl::InvalidArgumentError("it lacks the loop " + edge(a, a));
    for (const uint32_t b : below[a]) {
      RETURN_IF_ERROR(progress.Check());
      if (a != b && order.Below(a, b)) {
        return absl::InvalidArgumentError(
            absl::StrCat("it has both ", edge(a, b), " and ", edge(b, a)));
      }
      for (size_t i = 0; i < order.words_; ++i) {
        const uint64_t missing = order.Row(b)[i] & ~order.Row(a)[i];
        if (missing == 0) continue;
        const uint32_t c = order.from_the_top_[64 * i + std::countr_zero(missing)];
        return absl::InvalidArgumentError(
            absl::StrCat("it has ", edge(a, b), " and ", edge(b, c), ", but not ", edge(a, c)));
      }
    }
  }
  return order;
}

// Only the first of their lower bounds can be the greatest.
bool PartialOrder::HaveMeet(uint32_t a, uint32_t b) const {
  if (Below(a, b) || Below(b, a)) return true;
  const uint64_t* first = nullptr;
  for (size_t i = 0; i < words_; ++i) {
    const uint64_t common = Row(a)[i] & Row(b)[i];
    if (common == 0) continue;
    if (first == nullptr) first = Row(from_the_top_[64 * i + std::countr_zero(common)]);
    if (first[i] != common) return false;
  }
  return first != nullptr;
}

std::vector<uint32_t> PartialOrder::CoveredBy(uint32_t a) const {
  std::vector<uint64_t> left(Row(a), Row(a) + words_);
  left[places_[a] / 64] ^= uint64_t{1} << (places_[a] % 64);
  std::vector<uint32_t> covered;
  for (size_t i = 0; i < words_; ++i) {
    while (left[i] != 0) {
      const uint32_t b = from_the_top_[64 * i + std::countr_zero(left[i])];
      covered.push_back(b);
      for (size_t j = i; j < words_; ++j) left[j] &= ~Row(b)[j];
    }
  }
  return covered;
}

}  // namespace invcong
