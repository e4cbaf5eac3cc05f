#ifndef CORE_BASE_BUFFER_H_
#define CORE_BASE_BUFFER_H_

#include <cstddef>
#include <type_traits>
#include <utility>

#include "absl/status/status.h"
#include "core/base/memory.h"

namespace invcong {

// Bytes that are charged to a budget. A large block is made of huge pages, and grows by remapping
// them, so unlike std::vector it never holds two copies of itself.
class Block {
 public:
  explicit Block(MemoryLease lease) : lease_(std::move(lease)) {}
  Block(Block&& other) noexcept
      : data_(std::exchange(other.data_, nullptr)),
        size_(std::exchange(other.size_, 0)),
        lease_(std::move(other.lease_)) {}
  Block& operator=(Block&&) = delete;
  ~Block() { Free(); }

  // To at least `bytes`, with room to spare. The contents stay; new bytes are not initialised.
  absl::Status Grow(size_t bytes);

  // Replaces the contents by at least `bytes` zeros.
  absl::Status AssignZeros(size_t bytes);

  void* data() const { return data_; }
  size_t size() const { return size_; }

 private:
  absl::Status Resize(size_t bytes);
  void Free();

  void* data_ = nullptr;
  size_t size_ = 0;
  MemoryLease lease_;
};

// A flat array in a Block.
template <typename T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  explicit Buffer(MemoryLease lease) : block_(std::move(lease)) {}

  absl::Status Reserve(size_t count) {
    return count <= capacity() ? absl::OkStatus() : block_.Grow(count * sizeof(T));
  }
  absl::Status AssignZeros(size_t count) { return block_.AssignZeros(count * sizeof(T)); }

  size_t capacity() const { return block_.size() / sizeof(T); }
  T& operator[](size_t i) { return static_cast<T*>(block_.data())[i]; }
  const T& operator[](size_t i) const { return static_cast<const T*>(block_.data())[i]; }

 private:
  Block block_;
};

}  // namespace invcong

#endif  // CORE_BASE_BUFFER_H_
