#include "core/group/random_elements.h"

#include <algorithm>
#include <bit>

#include "common/status_macros.h"

namespace invcong {
namespace {

constexpr size_t kLeastSlots = 8;
constexpr size_t kStepsPerSlot = 10;

}  // namespace

absl::StatusOr<RandomElements> RandomElements::Of(absl::Span<const Perm> generators,
                                                  Progress& progress, bool mixed) {
  RandomElements elements(generators[0].degree(), progress);
  const size_t count = std::max(kLeastSlots, generators.size());
  RETURN_IF_ERROR(elements.lease_.Grow((count + 1) * (sizeof(Perm) + generators[0].num_bytes())));
  elements.slots_.reserve(count);
  for (size_t i = 0; i < count; ++i) elements.slots_.push_back(generators[i % generators.size()]);
  // A step for each slot about doubles the length of the words. A cycle on all points and a
  // transposition need words longer than the square of the degree.
  const size_t doublings = mixed ? 0 : 2 * std::bit_width(generators[0].degree());
  for (size_t step = 0; step < (kStepsPerSlot + doublings) * count; ++step) {
    RETURN_IF_ERROR(progress.Check());
    elements.Next();
  }
  return elements;
}

const Perm& RandomElements::Next() {
  const size_t i = random_() % slots_.size();
  const size_t j = (i + 1 + random_() % (slots_.size() - 1)) % slots_.size();
  slots_[i].SetProduct(slots_[i], slots_[j]);
  sum_.SetProduct(sum_, slots_[random_() % slots_.size()]);
  return sum_;
}

}  // namespace invcong
