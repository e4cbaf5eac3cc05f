// Builds a group from a stream of elements, most of which the earlier ones generate. At large
// degrees the others are added in batches, as completing a chain costs about the same for many new
// generators as for one.

#ifndef CORE_GROUP_GROUP_BUILDER_H_
#define CORE_GROUP_GROUP_BUILDER_H_

#include <algorithm>
#include <cstddef>
#include <memory>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "common/status_macros.h"
#include "core/base/progress.h"
#include "core/group/perm_group.h"

namespace invcong {

class GroupBuilder {
 public:
  GroupBuilder(size_t degree, Progress& progress)
      : progress_(progress), group_(std::make_shared<PermGroup>(degree)) {}

  // False only if the elements before `g` generate it. Overwrites `g`.
  absl::StatusOr<bool> Add(Perm& g) {
    if (group_->Sift(g)) return false;
    // What a failed sift leaves generates the same group as `g` did.
    if (group_->degree() < PermGroup::kLargeDegree) {
      RETURN_IF_ERROR(group_->Add(g, progress_));
      return true;
    }
    // The batch is not charged: beyond kLeastBatch it is no longer than the list of generators.
    batch_.push_back(g);
    if (batch_.size() >= std::max(kLeastBatch, group_->generators().size())) {
      RETURN_IF_ERROR(Flush());
    }
    return true;
  }

  absl::Status AddAll(absl::Span<const Perm> elements) {
    for (Perm g : elements) {
      RETURN_IF_ERROR(progress_.Check());
      RETURN_IF_ERROR(Add(g).status());
    }
    return absl::OkStatus();
  }

  // True only if nothing can be added.
  bool IsSymmetric() const { return group_->IsSymmetric(); }

  // Nothing may be added afterwards.
  absl::StatusOr<GroupPtr> Finish() {
    if (!batch_.empty()) RETURN_IF_ERROR(Flush());
    return group_;
  }

 private:
  // The chain of a subgroup can take longer to build than that of the group, so no chain is built
  // for fewer new elements than this, unless they are the last.
  static constexpr size_t kLeastBatch = 4;

  absl::Status Flush() {
    RETURN_IF_ERROR(group_->AddAll(batch_, progress_));
    batch_.clear();
    return absl::OkStatus();
  }

  Progress& progress_;
  std::shared_ptr<PermGroup> group_;
  std::vector<Perm> batch_;
};

}  // namespace invcong

#endif  // CORE_GROUP_GROUP_BUILDER_H_
