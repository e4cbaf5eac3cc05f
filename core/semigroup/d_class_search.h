// Finds one D-class from one of its idempotents. See layered_table.h for what an Action is.
//
// The edge e -> x^-1 e x of the word graph stays in its strongly connected component exactly when
// e <= x x^-1, and x^-1 then leads back. So one breadth-first search over those edges finds a
// D-class with its multipliers, and by Schreier's lemma the edges outside the search tree generate
// its group. The edges themselves are not stored: nothing later needs them.
//
// A search holds scratch space, so each thread needs its own.

#ifndef CORE_SEMIGROUP_D_CLASS_SEARCH_H_
#define CORE_SEMIGROUP_D_CLASS_SEARCH_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <vector>

#include "absl/status/status.h"
#include "common/status_macros.h"
#include "core/base/progress.h"
#include "core/semigroup/layered_table.h"

namespace invcong {

// A letter that is not idempotent.
struct Move {
  uint32_t letter;
  bool before_inverse;  // Whether the letter comes no later than its inverse.
  const uint64_t* domain;
};

template <typename Action>
class DClassSearch {
 public:
  DClassSearch(const Action& action, const std::vector<Move>& moves, Progress& progress)
      : action_(action), moves_(moves), progress_(progress), keys_(Batch() * action.words()) {}

  // Appends the D-class with the base `key`, which is not in the stratum yet.
  absl::Status Run(const uint64_t* key, Stratum& stratum) {
    layer_ = &stratum.layer;
    RETURN_IF_ERROR(stratum.lease.Grow(kBytesPerDClass));
    RETURN_IF_ERROR(layer_->Reserve(1, progress_));
    const uint32_t base = layer_->FindOrAppend<kWords>(key, layer_->Probe<kWords>(key));
    action_.BaseFrame(key, layer_->Frame(base));

    moved_.resize(std::max(moved_.size(), layer_->shape().ScratchBytes()));
    if (loop_.degree() != layer_->rank()) loop_ = Perm(layer_->rank());
    group_ = nullptr;
    source_ = base;
    move_ = 0;
    uint32_t reported = base;
    while (source_ < layer_->size() && !moves_.empty()) {
      RETURN_IF_ERROR(FollowEdges(CollectEdges()));
      // Threads share the counter, so it is not touched often.
      RETURN_IF_ERROR(
          layer_->size() - reported < kReportEvery
              ? progress_.Check()
              : progress_.Advance(layer_->size() - std::exchange(reported, layer_->size())));
    }
    stratum.starts.push_back(base);
    stratum.groups.push_back(group_ != nullptr ? group_ : stratum.trivial_group);
    return progress_.Advance(layer_->size() - reported);
  }

 private:
  static constexpr size_t kWords = Action::kWords;

  // How many look-ups wait for memory at once. Long keys go in fewer, as a batch is not charged.
  static constexpr size_t kBatch = 128;
  static constexpr size_t kBatchWords = 1 << 15;
  static constexpr uint32_t kReportEvery = 4096;

  // Covers the entries for one D-class in its stratum, the table and the semigroup.
  static constexpr size_t kBytesPerDClass = 112;

  struct Edge {
    uint32_t source;
    uint32_t probe;
    const Move* move;
  };

  size_t Batch() const {
    return kWords != 0 ? kBatch : std::clamp<size_t>(kBatchWords / action_.words(), 1, kBatch);
  }

  uint64_t* BatchKey(size_t i) { return &keys_[i * action_.words()]; }

  // Fills the batch with the next edges that keep the rank, and returns their number.
  size_t CollectEdges() {
    const Layer& layer = *layer_;
    const uint32_t size = layer.size();
    const size_t num_moves = moves_.size();
    uint32_t source = source_;
    size_t next = move_;
    size_t count = 0;
    const size_t batch = Batch();
    for (size_t tries = 0; tries < batch && source < size; ++tries) {
      const Move& move = moves_[next];
      const uint64_t* key = layer.Key<kWords>(source);
      const bool keeps_rank = action_.Below(key, move.domain);
      // Where a key is cheap, computing it in vain costs less than a branch that is hard to guess.
      if (kWords == 1 || keeps_rank) {
        action_.LetterKey(key, layer.Frame(source), layer.rank(), move.letter, BatchKey(count));
        edges_[count] = {.source = source, .probe = 0, .move = &move};
        count += keeps_rank ? 1 : 0;
      }
      if (++next == num_moves) {
        next = 0;
        ++source;
      }
    }
    source_ = source;
    move_ = next;
    return count;
  }

  absl::Status FollowEdges(size_t count) {
    Layer& layer = *layer_;
    RETURN_IF_ERROR(layer.Reserve(count, progress_));
    for (size_t i = 0; i < count; ++i) edges_[i].probe = layer.Probe<kWords>(BatchKey(i));
    const bool group_is_known = group_ != nullptr && group_->IsSymmetric();
    for (size_t i = 0; i < count; ++i) {
      const Edge& edge = edges_[i];
      const uint32_t known = layer.size();
      const uint32_t target = layer.FindOrAppend<kWords>(BatchKey(i), edge.probe);
      if (target == known) {
        action_.LetterFrame(layer.Frame(edge.source), layer.rank(), edge.move->letter,
                            layer.Frame(target));
      } else if (!group_is_known && IsBeforeItsReverse(edge, target)) {
        RETURN_IF_ERROR(AddLoop(edge, target));
      }
    }
    return absl::OkStatus();
  }

  // An edge and its reverse give inverse elements of the group, so one of them is enough.
  static bool IsBeforeItsReverse(const Edge& edge, uint32_t target) {
    return edge.source < target || (edge.source == target && edge.move->before_inverse);
  }

  // Adds the Schreier generator t_source x t_target^-1 to the group.
  absl::Status AddLoop(const Edge& edge, uint32_t target) {
    const Layer& layer = *layer_;
    action_.LetterFrame(layer.Frame(edge.source), layer.rank(), edge.move->letter, moved_.data());
    if (std::memcmp(moved_.data(), layer.Frame(target), layer.frame_bytes()) == 0) {
      return absl::OkStatus();
    }
    if (group_ == nullptr) group_ = std::make_shared<PermGroup>(layer.rank());
    action_.Divide(moved_.data(), layer.Frame(target), layer.rank(), loop_);
    // What a failed sift leaves generates the same group as the loop did.
    return group_->Sift(loop_) ? absl::OkStatus() : group_->Add(loop_, progress_);
  }

  const Action& action_;
  const std::vector<Move>& moves_;
  Progress& progress_;

  Layer* layer_ = nullptr;
  uint32_t source_ = 0;               // The next edge to follow is from this position,
  size_t move_ = 0;                   // with this move.
  std::shared_ptr<PermGroup> group_;  // Null while it is trivial.

  std::array<Edge, kBatch> edges_{};
  std::vector<uint64_t> keys_;  // The targets of edges_.
  std::vector<uint8_t> moved_;
  Perm loop_;
};

}  // namespace invcong

#endif  // CORE_SEMIGROUP_D_CLASS_SEARCH_H_
