// Memory accounting. Whatever grows with the input holds a lease on a budget, asks before it
// grows, and gives the bytes back when it is destroyed.

#ifndef CORE_BASE_MEMORY_H_
#define CORE_BASE_MEMORY_H_

#include <cstddef>
#include <memory>
#include <utility>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "common/status_macros.h"

namespace invcong {

// The refusal of a budget or of the machine. Other limits give RESOURCE_EXHAUSTED too, so this one
// carries a mark.
absl::Status OutOfMemoryError(absl::string_view reason);
bool IsOutOfMemory(const absl::Status& status);

// Implementations must be thread-safe.
class MemoryBudget {
 public:
  virtual ~MemoryBudget() = default;
  virtual absl::Status Charge(size_t bytes) = 0;
  virtual void Release(size_t bytes) = 0;
};

// Bytes charged to a budget for as long as the lease lives. Without a budget it never refuses.
class MemoryLease {
 public:
  MemoryLease() = default;
  explicit MemoryLease(std::shared_ptr<MemoryBudget> budget) : budget_(std::move(budget)) {}
  MemoryLease(MemoryLease&& other) noexcept
      : budget_(std::move(other.budget_)), bytes_(std::exchange(other.bytes_, 0)) {}
  MemoryLease& operator=(MemoryLease&& other) noexcept {
    std::swap(budget_, other.budget_);
    std::swap(bytes_, other.bytes_);
    return *this;
  }
  ~MemoryLease() { Shrink(bytes_); }

  absl::Status Grow(size_t bytes) {
    if (budget_ != nullptr) RETURN_IF_ERROR(budget_->Charge(bytes));
    bytes_ += bytes;
    return absl::OkStatus();
  }

  void Shrink(size_t bytes) {
    if (budget_ != nullptr) budget_->Release(bytes);
    bytes_ -= bytes;
  }

  // Grows or shrinks to this size.
  absl::Status Resize(size_t bytes) {
    if (bytes > bytes_) return Grow(bytes - bytes_);
    Shrink(bytes_ - bytes);
    return absl::OkStatus();
  }

  size_t bytes() const { return bytes_; }

 private:
  std::shared_ptr<MemoryBudget> budget_;
  size_t bytes_ = 0;
};

}  // namespace invcong

#endif  // CORE_BASE_MEMORY_H_
