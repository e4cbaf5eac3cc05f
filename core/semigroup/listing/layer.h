// The idempotents of one rank, in flat arrays. Each has a key of a few words that identifies it,
// and a frame of bytes that holds its multiplier; what these mean is up to the kind of element.
//
// The index from keys to positions is a hash table with linear probing. Where keys are subsets and
// a fair share of all subsets of the rank turn up, it becomes an array addressed by the subset's
// number. Threads may share a layer that is no longer added to.

#ifndef CORE_SEMIGROUP_LISTING_LAYER_H_
#define CORE_SEMIGROUP_LISTING_LAYER_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "absl/status/status.h"
#include "core/base/buffer.h"
#include "core/base/progress.h"
#include "core/semigroup/listing/subset_ranking.h"

namespace invcong {

struct LayerShape {
  uint32_t rank = 0;
  size_t key_words = 0;
  size_t frame_bytes = 0;
  size_t frame_slack = 0;  // How far a kernel may read and write past the start of a frame.
  uint64_t num_possible_keys = UINT64_MAX;
  // If set, every key is a subset of this many points with `rank` members.
  std::optional<size_t> subsets_of;

  // The room that a kernel needs to write one frame.
  size_t ScratchBytes() const { return frame_bytes + frame_slack + 1; }
};

// In the methods that take it, kWords is the number of words in a key if that is known at compile
// time, and otherwise 0.
class Layer {
 public:
  static constexpr uint32_t kAbsent = UINT32_MAX;

  Layer(const LayerShape& shape, Progress& progress);

  const LayerShape& shape() const { return shape_; }
  uint32_t rank() const { return shape_.rank; }
  uint32_t size() const { return size_; }
  size_t frame_bytes() const { return shape_.frame_bytes; }

  // Whether every possible key is here.
  bool IsFull() const { return size_ == shape_.num_possible_keys; }

  template <size_t kWords>
  const uint64_t* Key(uint32_t position) const {
    return &keys_[position * Words<kWords>()];
  }
  const uint8_t* Frame(uint32_t position) const { return &frames_[position * frame_bytes()]; }
  uint8_t* Frame(uint32_t position) { return &frames_[position * frame_bytes()]; }

  // Makes room for `extra` more idempotents. Invalidates pointers and probes.
  absl::Status Reserve(size_t extra, Progress& progress) {
    return size_ + extra <= room_ ? absl::OkStatus() : Grow(size_ + extra, progress);
  }

  // Starts a look-up and prefetches for it, so that many can wait for memory at once.
  // Requires that Reserve was called.
  template <size_t kWords>
  uint32_t Probe(const uint64_t* key) const {
    if (ranking_) {
      const uint32_t number = (*ranking_)(*key);
      __builtin_prefetch(&direct_[number]);
      return number;
    }
    const uint32_t hash = Hash<kWords>(key);
    __builtin_prefetch(&slots_[hash & (slots_.capacity() - 1)]);
    return hash;
  }

  // The position of `key`, or kAbsent.
  template <size_t kWords>
  uint32_t Find(const uint64_t* key, uint32_t probe) const {
    return (ranking_ ? direct_[probe] : slots_[SlotFor<kWords>(key, probe)].entry) - 1;
  }

  // The position of `key`. If it is new, it is appended, and the caller must fill its frame.
  template <size_t kWords>
  uint32_t FindOrAppend(const uint64_t* key, uint32_t probe) {
    uint32_t* entry = nullptr;
    if (ranking_) {
      entry = &direct_[probe];
    } else {
      Slot& slot = slots_[SlotFor<kWords>(key, probe)];
      slot.hash = probe;
      entry = &slot.entry;
    }
    if (*entry == 0) {
      std::copy_n(key, Words<kWords>(), &keys_[size_ * Words<kWords>()]);
      *entry = ++size_;
    }
    return *entry - 1;
  }

 private:
  // Entries are positions plus 1, so that fresh zero pages are an empty index.
  struct Slot {
    uint32_t hash;
    uint32_t entry;
  };

  template <size_t kWords>
  size_t Words() const {
    return kWords == 0 ? shape_.key_words : kWords;
  }

  template <size_t kWords>
  uint32_t Hash(const uint64_t* key) const {
    uint64_t hash = 0;
    for (size_t i = 0; i < Words<kWords>(); ++i) {
      hash = (hash ^ key[i]) * 0x9e3779b97f4a7c15;
      hash ^= hash >> 32;
    }
    return static_cast<uint32_t>(hash * 0xd6e8feb86659fd93 >> 32);
  }

  // The slot that holds `key`, or the empty one where it belongs.
  template <size_t kWords>
  size_t SlotFor(const uint64_t* key, uint32_t hash) const {
    const size_t mask = slots_.capacity() - 1;
    for (size_t i = hash & mask;; i = (i + 1) & mask) {
      const Slot& slot = slots_[i];
      if (slot.entry == 0) return i;
      if (slot.hash == hash &&
          std::equal(key, key + Words<kWords>(), Key<kWords>(slot.entry - 1))) {
        return i;
      }
    }
  }

  absl::Status Grow(size_t count, Progress& progress);
  absl::Status Reindex(size_t count, Progress& progress);

  LayerShape shape_;
  uint32_t size_ = 0;
  size_t room_ = 0;
  Buffer<uint64_t> keys_;
  Buffer<uint8_t> frames_;
  Buffer<Slot> slots_;  // A power of two, at most half full.
  std::optional<SubsetRanking> ranking_;
  Buffer<uint32_t> direct_;
  MemoryLease lease_;
};

}  // namespace invcong

#endif  // CORE_SEMIGROUP_LISTING_LAYER_H_
