// Finds one D-class from one of its idempotents. See layered_table.h for what an Action is.
//
// The edge e -> x^-1 e x of the word graph stays in its strongly connected component exactly when
// e <= x x^-1, and x^-1 then leads back. So one breadth-first search over those edges finds a
// D-class with its multipliers, and by Schreier's lemma the edges outside the search tree generate
// its group. The edges themselves are not stored: nothing later needs them.
//
// The first few of those loops are only collected. If there are no more, the pool of the layer may
// know their group already.
//
// A search holds scratch space, so each thread needs its own.

#ifndef CORE_SEMIGROUP_LISTING_D_CLASS_SEARCH_H_
#define CORE_SEMIGROUP_LISTING_D_CLASS_SEARCH_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "common/status_macros.h"
#include "core/base/progress.h"
#include "core/group/group_builder.h"
#include "core/semigroup/listing/active_letters.h"
#include "core/semigroup/listing/layered_table.h"
#include "core/semigroup/listing/listing_watch.h"

namespace invcong {

template <typename Action>
class DClassSearch {
 public:
  DClassSearch(const Action& action, const ActiveLetters<Action>& letters, ListingWatch& watch,
               Progress& progress)
      : action_(action),
        moves_(letters.moves()),
        index_(letters.move_index()),
        watch_(watch),
        progress_(progress),
        keys_(Batch() * action.words()) {}

  // Appends the D-class with the base `key`, which is not in the stratum yet. Its idempotents are
  // reported if `count_steps`.
  absl::Status Run(const uint64_t* key, Stratum& stratum, bool count_steps = true) {
    layer_ = &stratum.layer;
    RETURN_IF_ERROR(stratum.lease.Grow(kBytesPerDClass));
    RETURN_IF_ERROR(layer_->Reserve(1, progress_));
    const uint32_t base = layer_->FindOrAppend<kWords>(key, layer_->Probe<kWords>(key));
    action_.BaseFrame(key, layer_->Frame(base));

    moved_.resize(std::max(moved_.size(), layer_->shape().ScratchBytes()));
    if (loop_.degree() != layer_->rank()) loop_ = Perm(layer_->rank());
    builder_.reset();
    num_loops_ = 0;
    source_ = base;
    move_ = 0;
    uint32_t reported = base + 1;
    while (source_ < layer_->size() && !moves_.empty()) {
      if (layer_->IsFull() && GroupIsKnown()) break;
      RETURN_IF_ERROR(FollowEdges(index_.is_built() ? CollectIndexedEdges() : CollectEdges()));
      RETURN_IF_ERROR(progress_.Check());
      // Threads share the counters, so they are not touched often.
      if (!count_steps || layer_->size() - reported < kReportEvery) continue;
      const uint32_t count = layer_->size() - std::exchange(reported, layer_->size());
      RETURN_IF_ERROR(progress_.Advance(count));
      RETURN_IF_ERROR(watch_.Report(layer_->rank(), count));
    }
    stratum.starts.push_back(base);
    ASSIGN_OR_RETURN(stratum.groups.emplace_back(), FinishGroup(*stratum.pool, base));
    if (!count_steps) return progress_.Check();
    RETURN_IF_ERROR(progress_.Advance(layer_->size() - reported + 1));
    return watch_.Report(layer_->rank(), layer_->size() - reported);
  }

 private:
  static constexpr size_t kWords = Action::kWords;

  // How many look-ups wait for memory at once. Long keys go in fewer, as a batch is not charged.
  static constexpr size_t kBatch = 128;
  static constexpr size_t kBatchWords = 1 << 15;
  static constexpr uint32_t kReportEvery = 4096;

  // How many loops are collected at most, and in how many bytes, which are not charged.
  static constexpr size_t kMostLoops = 128;
  static constexpr size_t kLoopBytes = 1 << 18;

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

  // The same, but tries only the moves that the index gives.
  size_t CollectIndexedEdges() {
    const Layer& layer = *layer_;
    size_t count = 0;
    for (size_t tries = Batch(); tries > 0 && source_ < layer.size(); --tries) {
      const uint64_t* key = layer.Key<kWords>(source_);
      if (move_ == 0) index_.Above(key, candidates_);
      const Move* move = candidates_.empty() ? nullptr : &moves_[candidates_[move_]];
      if (move != nullptr && action_.Below(key, move->domain)) {
        action_.LetterKey(key, layer.Frame(source_), layer.rank(), move->letter, BatchKey(count));
        edges_[count++] = {.source = source_, .probe = 0, .move = move};
      }
      if (++move_ >= candidates_.size()) {
        move_ = 0;
        ++source_;
      }
    }
    return count;
  }

  bool GroupIsKnown() const { return layer_->rank() <= 1 || (builder_ && builder_->IsSymmetric()); }

  absl::Status FollowEdges(size_t count) {
    Layer& layer = *layer_;
    RETURN_IF_ERROR(layer.Reserve(count, progress_));
    for (size_t i = 0; i < count; ++i) edges_[i].probe = layer.Probe<kWords>(BatchKey(i));
    const bool group_is_known = GroupIsKnown();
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
    action_.Divide(moved_.data(), layer.Frame(target), layer.rank(), loop_);
    if (!builder_) {
      if (num_loops_ < kMostLoops && num_loops_ * loop_.num_bytes() < kLoopBytes) {
        if (num_loops_ == loops_.size()) loops_.emplace_back();
        loops_[num_loops_++] = loop_;
        return absl::OkStatus();
      }
      RETURN_IF_ERROR(builder_.emplace(layer.rank(), progress_).AddAll(Collected()));
    }
    return builder_->Add(loop_).status();
  }

  absl::Span<const Perm> Collected() const { return {loops_.data(), num_loops_}; }

  absl::StatusOr<GroupPtr> FinishGroup(GroupPool& pool, uint32_t base) {
    if (builder_) return pool.Finish(*builder_);
    if (num_loops_ == 0) return pool.trivial();
    ASSIGN_OR_RETURN(GroupPool::Found found, pool.Generate(Collected()));
    for (uint32_t member = base; found.renaming != nullptr && member < layer_->size(); ++member) {
      RETURN_IF_ERROR(progress_.Check());
      action_.RenameFrame(layer_->Frame(member), layer_->rank(), *found.renaming, moved_.data());
      std::memcpy(layer_->Frame(member), moved_.data(), layer_->frame_bytes());
    }
    return std::move(found.group);
  }

  const Action& action_;
  const std::vector<Move>& moves_;
  const DomainIndex<Action>& index_;
  ListingWatch& watch_;
  Progress& progress_;

  Layer* layer_ = nullptr;
  uint32_t source_ = 0;               // The next edge to follow is from this position,
  size_t move_ = 0;                   // with this move.
  std::vector<uint32_t> candidates_;  // With an index, move_ is a place in these.
  std::vector<Perm> loops_;
  size_t num_loops_ = 0;                 // How many of loops_ belong to this D-class.
  std::optional<GroupBuilder> builder_;  // Once there are too many.

  std::array<Edge, kBatch> edges_{};
  std::vector<uint64_t> keys_;  // The targets of edges_.
  std::vector<uint8_t> moved_;
  Perm loop_;
};

}  // namespace invcong

#endif  // CORE_SEMIGROUP_LISTING_D_CLASS_SEARCH_H_
