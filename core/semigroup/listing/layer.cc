#include "core/semigroup/listing/layer.h"

#include <bit>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"

namespace invcong {
namespace {

constexpr size_t kMaxLayerSize = size_t{1} << 31;

// The direct index is used once this share of all possible keys is present. It then takes no more
// than four times the space of the hash table that it replaces.
constexpr uint64_t kDenseShare = 16;

}  // namespace

Layer::Layer(const LayerShape& shape, Progress& progress)
    : shape_(shape),
      keys_(progress.NewLease()),
      frames_(progress.NewLease()),
      slots_(progress.NewLease()),
      direct_(progress.NewLease()),
      lease_(progress.NewLease()) {}

absl::Status Layer::Grow(size_t count, Progress& progress) {
  if (count > kMaxLayerSize) {
    return absl::ResourceExhaustedError(absl::StrCat("the semigroup has more than ", kMaxLayerSize,
                                                     " idempotents of rank ", shape_.rank));
  }
  RETURN_IF_ERROR(keys_.Reserve(count * shape_.key_words));
  RETURN_IF_ERROR(frames_.Reserve(count * shape_.frame_bytes + shape_.frame_slack + 1));
  room_ = std::min(
      {keys_.capacity() / shape_.key_words, kMaxLayerSize,
       (frames_.capacity() - shape_.frame_slack) / std::max<size_t>(shape_.frame_bytes, 1)});
  if (!ranking_ && 2 * count > slots_.capacity()) RETURN_IF_ERROR(Reindex(count, progress));
  if (!ranking_) room_ = std::min(room_, slots_.capacity() / 2);
  return absl::OkStatus();
}

absl::Status Layer::Reindex(size_t count, Progress& progress) {
  if (shape_.subsets_of && shape_.key_words == 1 &&
      count >= shape_.num_possible_keys / kDenseShare &&
      count >= SubsetRanking::TableSize(*shape_.subsets_of)) {
    RETURN_IF_ERROR(slots_.AssignZeros(0));
    RETURN_IF_ERROR(lease_.Grow(SubsetRanking::TableSize(*shape_.subsets_of) * sizeof(uint32_t)));
    RETURN_IF_ERROR(direct_.AssignZeros(shape_.num_possible_keys));
    ranking_.emplace(*shape_.subsets_of, shape_.rank);
  } else {
    RETURN_IF_ERROR(slots_.AssignZeros(std::bit_ceil(2 * count)));
  }
  for (uint32_t position = 0; position < size_; ++position) {
    RETURN_IF_ERROR(progress.Check());
    const uint64_t* key = Key<0>(position);
    if (ranking_) {
      direct_[(*ranking_)(*key)] = position + 1;
    } else {
      const uint32_t hash = Hash<0>(key);
      slots_[SlotFor<0>(key, hash)] = {.hash = hash, .entry = position + 1};
    }
  }
  return absl::OkStatus();
}

}  // namespace invcong
