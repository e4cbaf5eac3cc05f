// Finds, among many small idempotents, the few that matter to another. See layered_table.h for what
// an Action is.
//
// An idempotent has a set of points, its marks, which shrinks strictly with it. Let z be the meet
// of the indexed idempotents, and ignore its marks. Whatever lies above e has every mark of e, and
// if e is above z, then whatever has no mark of e meets it in z.
//
// Threads may share an index that is not being built.

#ifndef CORE_SEMIGROUP_LISTING_DOMAIN_INDEX_H_
#define CORE_SEMIGROUP_LISTING_DOMAIN_INDEX_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "absl/status/status.h"
#include "common/status_macros.h"
#include "core/base/progress.h"
#include "core/element/point_map.h"

namespace invcong {

template <typename Action>
class DomainIndex {
 public:
  DomainIndex(const Action& action, Progress& progress)
      : action_(action), lease_(progress.NewLease()) {}

  // Indexes the keys if they are many and small enough for that to pay.
  absl::Status Build(const std::vector<const uint64_t*>& keys, Progress& progress) {
    count_ = keys.size();
    holders_.clear();
    if (count_ < kLeastCount) return absl::OkStatus();
    floor_.assign(keys[0], keys[0] + action_.words());
    size_t marks = 0;
    for (const uint64_t* key : keys) {
      RETURN_IF_ERROR(progress.Check());
      action_.Meet(floor_.data(), key, floor_.data());
      marks += action_.Rank(key);
    }
    marks -= count_ * action_.Rank(floor_.data());
    const size_t points = action_.num_points();
    if (marks * kSparseness > count_ * points) return absl::OkStatus();
    RETURN_IF_ERROR(lease_.Resize(points * 2 * sizeof(Numbers) + 2 * marks * sizeof(uint32_t)));
    holders_.resize(points);
    is_ignored_.assign(points, false);
    action_.ForEachMark(floor_.data(), [&](Point mark) { is_ignored_[mark] = true; });
    for (uint32_t i = 0; i < count_; ++i) {
      RETURN_IF_ERROR(progress.Check());
      action_.ForEachMark(keys[i], [&](Point mark) {
        if (!is_ignored_[mark]) holders_[mark].push_back(i);
      });
    }
    return absl::OkStatus();
  }

  // The questions below require this.
  bool is_built() const { return !holders_.empty(); }

  // Rising numbers of keys, among them all that are above `key`.
  void Above(const uint64_t* key, std::vector<uint32_t>& out) const {
    const Numbers* fewest = nullptr;
    action_.ForEachMark(key, [&](Point mark) {
      if (is_ignored_[mark]) return;
      if (fewest == nullptr || holders_[mark].size() < fewest->size()) fewest = &holders_[mark];
    });
    if (fewest == nullptr) return All(out);
    out = *fewest;
  }

  // Numbers of keys whose meets with `key` are all the meets that there are.
  void Meeting(const uint64_t* key, std::vector<uint32_t>& out) const {
    if (!action_.Below(floor_.data(), key)) return All(out);
    out.clear();
    const Numbers* last = nullptr;
    action_.ForEachMark(key, [&](Point mark) {
      if (out.size() >= count_ || (last != nullptr && *last == holders_[mark])) return;
      last = &holders_[mark];
      out.insert(out.end(), last->begin(), last->end());
    });
    if (out.size() >= count_) return All(out);
    std::sort(out.begin(), out.end());
    out.erase(std::unique(out.begin(), out.end()), out.end());
    uint32_t apart = 0;  // One key stands for all that share no mark.
    while (apart < out.size() && out[apart] == apart) ++apart;
    out.push_back(apart);
  }

 private:
  using Numbers = std::vector<uint32_t>;

  static constexpr size_t kLeastCount = 32;
  static constexpr size_t kSparseness = 8;  // On average, a key has at most one point in so many.

  void All(std::vector<uint32_t>& out) const {
    out.resize(count_);
    std::iota(out.begin(), out.end(), 0);
  }

  const Action& action_;
  size_t count_ = 0;
  std::vector<uint64_t> floor_;   // z.
  std::vector<bool> is_ignored_;  // By point.
  std::vector<Numbers> holders_;  // For each point, the keys that have it as a mark.
  MemoryLease lease_;
};

}  // namespace invcong

#endif  // CORE_SEMIGROUP_LISTING_DOMAIN_INDEX_H_
