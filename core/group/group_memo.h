// Remembers what was computed from some groups and permutations, so that D-classes which ask the
// same question share one answer. Thread-safe. An answer must depend on its question alone, so it
// does not matter which thread gave it.

#ifndef CORE_GROUP_GROUP_MEMO_H_
#define CORE_GROUP_GROUP_MEMO_H_

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "common/mutex.h"
#include "common/status_macros.h"
#include "core/base/progress.h"
#include "core/group/perm_group.h"

namespace invcong {

// The groups stand as their addresses, so they must outlive whatever keeps the key. Permutations
// must have a degree that the rest of the key determines.
inline std::string GroupKey(std::initializer_list<const PermGroup*> groups,
                            absl::Span<const Perm> perms = {}) {
  std::string key(reinterpret_cast<const char*>(groups.begin()), groups.size() * sizeof(void*));
  if (!perms.empty()) key.reserve(key.size() + perms.size() * perms[0].num_bytes());
  for (const Perm& g : perms) {
    key.append(reinterpret_cast<const char*>(g.bytes()), g.narrow() ? g.degree() : g.num_bytes());
  }
  return key;
}

template <typename Answer>
class GroupMemo {
 public:
  explicit GroupMemo(Progress& progress) : lease_(progress.NewLease()) {}

  absl::StatusOr<Answer> Get(std::string key, absl::FunctionRef<absl::StatusOr<Answer>()> compute) {
    {
      const MutexLock lock(mutex_);
      if (const auto known = answers_.find(key); known != answers_.end()) return known->second;
    }
    ASSIGN_OR_RETURN(Answer answer, compute());
    const MutexLock lock(mutex_);
    RETURN_IF_ERROR(lease_.Grow(key.capacity() + 3 * (sizeof(std::string) + sizeof(Answer))));
    return answers_.try_emplace(std::move(key), std::move(answer)).first->second;
  }

 private:
  Mutex mutex_;
  absl::flat_hash_map<std::string, Answer> answers_ ABSL_GUARDED_BY(mutex_);
  MemoryLease lease_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace invcong

#endif  // CORE_GROUP_GROUP_MEMO_H_
