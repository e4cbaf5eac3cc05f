// The generators of a semigroup under products alone: those given, then their inverses, with no
// repeats. Threads may share an alphabet that is not being changed.

#ifndef CORE_SEMIGROUP_ALPHABET_H_
#define CORE_SEMIGROUP_ALPHABET_H_

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "core/base/progress.h"
#include "core/element/kind.h"

namespace invcong {

// An element, or a partial permutation that is defined on few of many points, as a list of these.
struct Letter {
  bool is_sparse() const { return whole.degree() == 0 && sink != 0; }
  bool operator==(const Letter&) const = default;

  template <typename H>
  friend H AbslHashValue(H state, const Letter& x) {
    return H::combine(std::move(state), x.whole, x.arrows);
  }

  Element whole{};
  std::vector<std::pair<Point, Point>> arrows{};  // Each point with its image, by rising point.
  Point sink = 0;                                 // The image of all other points.
};

class Alphabet {
 public:
  class Iterator;

  // The empty one.
  explicit Alphabet(MemoryLease lease) : lease_(std::move(lease)) {}

  // Of generator(0) .. generator(count - 1), of which equal elements must be equal as letters.
  static absl::StatusOr<Alphabet> Of(const Kind& kind, size_t count,
                                     absl::FunctionRef<Letter(size_t)> generator,
                                     Progress& progress);

  size_t size() const { return letters_.size(); }
  const Letter& letter(size_t i) const { return letters_[i]; }
  uint32_t inverse(size_t i) const { return inverses_[i]; }

  // These make the elements, at a step for each point.
  Element operator[](size_t i) const;
  Iterator begin() const;
  Iterator end() const;

  // Whether letters that the others generate must stay, because users are shown them.
  bool is_fixed() const { return is_fixed_; }
  void Fix() { is_fixed_ = true; }

  // Drops the other letters. Requires that a letter is kept if its inverse is.
  void KeepOnly(const std::vector<bool>& kept);

 private:
  std::vector<Letter> letters_;
  std::vector<uint32_t> inverses_;
  bool is_fixed_ = false;
  MemoryLease lease_;
};

class Alphabet::Iterator {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = Element;
  using difference_type = std::ptrdiff_t;
  using pointer = void;
  using reference = Element;

  Iterator(const Alphabet& alphabet, size_t index) : alphabet_(&alphabet), index_(index) {}

  Element operator*() const { return (*alphabet_)[index_]; }
  Iterator& operator++() {
    ++index_;
    return *this;
  }
  bool operator==(const Iterator&) const = default;

 private:
  const Alphabet* alphabet_;
  size_t index_;
};

inline Alphabet::Iterator Alphabet::begin() const { return {*this, 0}; }
inline Alphabet::Iterator Alphabet::end() const { return {*this, size()}; }

}  // namespace invcong

#endif  // CORE_SEMIGROUP_ALPHABET_H_
