#include "server/store/store_memory.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "server/freed_memory.h"

namespace invcong {
namespace {

constexpr size_t kTrimBytes = size_t{1} << 20;

constexpr const char* kAdvice =
    "delete sessions or names, or start the server with --data-dir to keep them on disk";

}  // namespace

absl::StatusOr<MemoryLease> StoreMemory::MakeRoom(Connection& connection, size_t added,
                                                  size_t removed) {
  MemoryLease copies(budget_);
  const size_t record = added > kSmallValueBytes ? added : 0;
  if (!in_memory_) {
    if (record > 0) RETURN_IF_ERROR(copies.Grow(record));
    return copies;
  }
  const MutexLock lock(mutex_);
  ASSIGN_OR_RETURN(size_t wanted, Measure(connection));
  absl::Status status;
  if (added > removed) {
    // A page holds a little less than it takes.
    wanted += (added - removed) + (added - removed) / 12;
    if (wanted > limit_) {
      return absl::ResourceExhaustedError(absl::StrCat(
          "the store is kept in memory, where it may take ", FormatBytes(limit_), ": ", kAdvice));
    }
    status = lease_.Resize(wanted);
  }
  // Pages that are freed and used again are copied into the journal.
  if (status.ok() && record > 0) status = copies.Grow(record + std::min(record, removed));
  if (!status.ok()) {
    return Reworded(status,
                    absl::StrCat(status.message(), "; the store is kept in memory: ", kAdvice));
  }
  // So are those of small rows that are deleted. The cache makes way for them if it can.
  if (added == 0 && removed > kSmallValueBytes) copies.Grow(removed).IgnoreError();
  freed_ += removed;
  return copies;
}

void StoreMemory::Settle(Connection& connection) {
  if (!in_memory_) return;
  const MutexLock lock(mutex_);
  connection.Compact();
  const absl::StatusOr<size_t> bytes = Measure(connection);
  if (!bytes.ok()) return;
  if (*bytes < lease_.bytes()) freed_ += lease_.bytes() - *bytes;
  // What cannot be charged here is charged before the store grows again.
  lease_.Resize(*bytes).IgnoreError();
  if (freed_ < kTrimBytes) return;
  ReturnFreedMemory();
  freed_ = 0;
}

absl::StatusOr<size_t> StoreMemory::Measure(Connection& connection) {
  ASSIGN_OR_RETURN(const size_t bytes, connection.BytesInMemory());
  when_empty_ = std::min(bytes, when_empty_.value_or(bytes));
  return bytes - *when_empty_;
}

}  // namespace invcong
