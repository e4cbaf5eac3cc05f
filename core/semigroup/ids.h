#ifndef CORE_SEMIGROUP_IDS_H_
#define CORE_SEMIGROUP_IDS_H_

#include <cstddef>
#include <cstdint>
#include <utility>

namespace invcong {

// D-classes are numbered by falling rank, so whatever lies below a D-class comes after it.
enum class DClassId : uint32_t {};

constexpr size_t Index(DClassId d) { return static_cast<size_t>(d); }

struct IdempotentId {
  DClassId d_class{};
  uint32_t member = 0;  // Member 0 is the base of the D-class.

  bool operator==(const IdempotentId&) const = default;

  template <typename H>
  friend H AbslHashValue(H state, const IdempotentId& e) {
    return H::combine(std::move(state), e.d_class, e.member);
  }
};

constexpr IdempotentId BaseOf(DClassId d) { return {.d_class = d, .member = 0}; }

// The D-classes 0 .. count - 1, for a range-based loop.
class DClassRange {
 public:
  struct Iterator {
    DClassId operator*() const { return DClassId{index}; }
    void operator++() { ++index; }
    bool operator==(const Iterator&) const = default;
    uint32_t index;
  };

  explicit DClassRange(size_t count) : count_(static_cast<uint32_t>(count)) {}
  static Iterator begin() { return {0}; }
  Iterator end() const { return {count_}; }

 private:
  uint32_t count_;
};

}  // namespace invcong

#endif  // CORE_SEMIGROUP_IDS_H_
