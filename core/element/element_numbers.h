// Numbers elements of one kind as they come, in little more than their own bytes. Threads may share
// it once nothing is added.

#ifndef CORE_ELEMENT_ELEMENT_NUMBERS_H_
#define CORE_ELEMENT_ELEMENT_NUMBERS_H_

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>

#include "absl/container/flat_hash_set.h"
#include "absl/hash/hash.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "common/status_macros.h"
#include "core/base/buffer.h"
#include "core/base/progress.h"
#include "core/element/kind.h"

namespace invcong {

class ElementNumbers {
 public:
  // `any` is an element of the kind.
  ElementNumbers(const Element& any, Progress& progress)
      : width_(any.narrow() ? any.degree() : any.num_bytes()),
        bytes_(progress.NewLease()),
        numbers_(0, ByBytes{this}, ByBytes{this}),
        lease_(progress.NewLease()) {}
  ElementNumbers(const ElementNumbers&) = delete;
  ElementNumbers& operator=(const ElementNumbers&) = delete;

  std::optional<uint32_t> Find(const Element& s) const {
    const auto known = numbers_.find(BytesOf(s));
    return known == numbers_.end() ? std::nullopt : std::optional(*known);
  }

  absl::StatusOr<uint32_t> FindOrAdd(const Element& s) {
    if (const std::optional<uint32_t> known = Find(s)) return *known;
    const auto number = static_cast<uint32_t>(numbers_.size());
    RETURN_IF_ERROR(lease_.Grow(3 * sizeof(number)));
    RETURN_IF_ERROR(bytes_.Reserve((size_t{number} + 1) * width_ + 1));
    std::memcpy(&bytes_[number * width_], s.bytes(), width_);
    numbers_.insert(number);
    return number;
  }

 private:
  // The hash and the equality of numbers and of bytes alike.
  struct ByBytes {
    using is_transparent = void;

    absl::string_view View(uint32_t number) const {
      return {&owner->bytes_[number * owner->width_], owner->width_};
    }
    static absl::string_view View(absl::string_view bytes) { return bytes; }

    template <typename T>
    size_t operator()(const T& a) const {
      return absl::HashOf(View(a));
    }
    template <typename T, typename U>
    bool operator()(const T& a, const U& b) const {
      return View(a) == View(b);
    }

    const ElementNumbers* owner;
  };

  absl::string_view BytesOf(const Element& s) const {
    return {reinterpret_cast<const char*>(s.bytes()), width_};
  }

  size_t width_;
  Buffer<char> bytes_;
  absl::flat_hash_set<uint32_t, ByBytes, ByBytes> numbers_;
  MemoryLease lease_;
};

}  // namespace invcong

#endif  // CORE_ELEMENT_ELEMENT_NUMBERS_H_
