#ifndef CORE_SEMIGROUP_IDS_H_
#define CORE_SEMIGROUP_IDS_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>

#include "core/element/labelling.h"

namespace invcong {

// D-classes are numbered by falling rank, so whatever lies below a D-class comes after it.
enum class DClassId : uint32_t {};

constexpr size_t Index(DClassId d) { return static_cast<size_t>(d); }

// An idempotent of one semigroup, as its table knows it. In each D-class one idempotent is chosen
// as the "base". Any other is known by its number, if the table holds it, and otherwise by a
// labelling. For the base, the number is 0 and the labelling is null.
struct IdempotentId {
  bool is_base() const { return member == 0 && labelling == nullptr; }

  bool operator==(const IdempotentId& other) const {
    if (d_class != other.d_class || member != other.member) return false;
    return labelling == other.labelling || (labelling != nullptr && other.labelling != nullptr &&
                                            labelling->labels == other.labelling->labels);
  }

  template <typename H>
  friend H AbslHashValue(H state, const IdempotentId& e) {
    if (e.labelling != nullptr) return H::combine(std::move(state), e.labelling->labels);
    return H::combine(std::move(state), e.d_class, e.member);
  }

  DClassId d_class{};
  uint32_t member = 0;                           // Its number within the D-class.
  std::shared_ptr<const Labelling> labelling{};  // It also gives the multiplier.
};

inline IdempotentId BaseOf(DClassId d) { return {.d_class = d}; }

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
