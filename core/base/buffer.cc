#include "core/base/buffer.h"

#include <sys/mman.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>

#include "common/status_macros.h"

namespace invcong {
namespace {

constexpr size_t kHugePage = size_t{2} << 20;

// A smaller block comes from malloc. A power of two stays one when it is rounded up to pages.
bool IsMapped(size_t bytes) { return bytes >= kHugePage / 2; }

// NOLINTNEXTLINE(performance-no-int-to-ptr): that is how MAP_FAILED is defined.
void* NullIfFailed(void* mapping) { return mapping == MAP_FAILED ? nullptr : mapping; }

}  // namespace

absl::Status Block::Grow(size_t bytes) {
  return Resize(std::max(bytes, IsMapped(size_) ? size_ + size_ / 4 : 2 * size_));
}

absl::Status Block::AssignZeros(size_t bytes) {
  Free();
  if (bytes == 0) return absl::OkStatus();
  RETURN_IF_ERROR(Resize(bytes));
  if (!IsMapped(size_)) std::memset(data_, 0, size_);
  return absl::OkStatus();
}

absl::Status Block::Resize(size_t bytes) {
  if (IsMapped(bytes)) bytes = (bytes + kHugePage - 1) / kHugePage * kHugePage;
  RETURN_IF_ERROR(lease_.Grow(bytes - size_));
  void* grown = nullptr;
  if (!IsMapped(bytes)) {
    grown = std::realloc(data_, bytes);
  } else if (IsMapped(size_)) {
    grown = NullIfFailed(mremap(data_, size_, bytes, MREMAP_MAYMOVE));
  } else {
    grown = NullIfFailed(
        mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
  }
  if (grown == nullptr) {
    return OutOfMemoryError("the machine has no more");
  }
  if (IsMapped(bytes) && !IsMapped(size_)) {
    madvise(grown, bytes, MADV_HUGEPAGE);
    if (size_ > 0) std::memcpy(grown, data_, size_);
    std::free(data_);
  }
  data_ = grown;
  size_ = bytes;
  return absl::OkStatus();
}

void Block::Free() {
  if (IsMapped(size_)) {
    munmap(data_, size_);
  } else {
    std::free(data_);
  }
  data_ = nullptr;
  lease_.Shrink(std::exchange(size_, 0));
}

}  // namespace invcong
