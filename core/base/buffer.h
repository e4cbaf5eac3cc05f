#ifndef CORE_BASE_BUFFER_H_
#define CORE_BASE_BUFFER_H_

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <memory>
#include <type_traits>
#include <utility>

#include "absl/status/status.h"
#include "common/status_macros.h"
#include "core/base/memory.h"

namespace invcong {

// A flat array that charges its capacity to a budget. It grows through realloc, which remaps the
// pages of a large block, so unlike std::vector it never holds two copies of itself.
template <typename T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Buffer() = default;
  explicit Buffer(MemoryLease lease) : lease_(std::move(lease)) {}

  // Makes room for `count` entries and keeps the old ones. New entries are not initialised.
  absl::Status Reserve(size_t count) {
    if (count <= capacity_) return absl::OkStatus();
    count = std::max(count, capacity_ + capacity_ / 4);
    RETURN_IF_ERROR(lease_.Grow((count - capacity_) * sizeof(T)));
    T* old = data_.release();
    void* grown = std::realloc(old, count * sizeof(T));
    data_.reset(grown == nullptr ? old : static_cast<T*>(grown));
    if (grown == nullptr) return OutOfMemory();
    capacity_ = count;
    return absl::OkStatus();
  }

  // Replaces the contents by exactly `count` zeros.
  absl::Status AssignZeros(size_t count) {
    data_.reset();
    lease_.Shrink(std::exchange(capacity_, 0) * sizeof(T));
    if (count == 0) return absl::OkStatus();
    RETURN_IF_ERROR(lease_.Grow(count * sizeof(T)));
    data_.reset(static_cast<T*>(std::calloc(count, sizeof(T))));
    if (data_ == nullptr) return OutOfMemory();
    capacity_ = count;
    return absl::OkStatus();
  }

  size_t capacity() const { return capacity_; }
  T* data() { return data_.get(); }
  const T* data() const { return data_.get(); }
  T& operator[](size_t i) { return data()[i]; }
  const T& operator[](size_t i) const { return data()[i]; }

 private:
  struct Free {
    void operator()(T* block) const { std::free(block); }
  };

  static absl::Status OutOfMemory() {
    return absl::ResourceExhaustedError("out of memory: the machine has no more");
  }

  std::unique_ptr<T, Free> data_;
  size_t capacity_ = 0;
  MemoryLease lease_;
};

}  // namespace invcong

#endif  // CORE_BASE_BUFFER_H_
