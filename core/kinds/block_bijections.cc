// An idempotent block bijection is a partition of the points. Its key has for each point the least
// point of its block, padded like a PointMap. Its frame has for each point the block of the base
// that the multiplier joins to it, so t_e x is one shuffle, and so is the test for e <= f.

#include "core/kinds/block_bijections.h"

#include <algorithm>
#include <cstring>
#include <memory>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "common/status_macros.h"
#include "core/element/shuffle.h"
#include "core/kinds/letters.h"
#include "core/semigroup/choice/semigroup_of_letters.h"

namespace invcong {
namespace {

using Points = absl::InlinedVector<Point, 64>;

// An element has an entry for each of 1 .. n and then -1 .. -n: the least positive point of its
// block, counting from 0.
class BlockBijectionKind final : public Kind {
 public:
  BlockBijectionKind(size_t degree, std::shared_ptr<const BlockConversion> conversion)
      : degree_(degree), conversion_(std::move(conversion)) {}

  size_t num_points() const override { return degree_; }

  Element Identity() const override;
  Element Product(const Element& a, const Element& b) const override;
  Element Inverse(const Element& a) const override;
  TwoSides Split(const Element& a) const override;
  void Assemble(const Labelling& from, const Perm* g, const Labelling& to,
                Element& out) const override;
  std::optional<Element> Encode(const Literal& literal) const override;
  void DecodeInto(const Element& a, Literal& literal) const override;

 private:
  size_t degree_;
  std::shared_ptr<const BlockConversion> conversion_;  // Null if users see block bijections.
};

// Merges classes of a forest in which parents come before their children.
template <typename Parents>
void Merge(Parents& parents, Point a, Point b) {
  while (parents[a] != a) a = parents[a] = parents[parents[a]];
  while (parents[b] != b) b = parents[b] = parents[parents[b]];
  parents[std::max(a, b)] = std::min(a, b);
}

// The element whose blocks are the sets of places with equal labels, all less than 2n.
template <typename LabelAt>
void SetFromLabels(size_t n, LabelAt label_at, Element& out) {
  Points first(2 * n);
  for (size_t point = n; point-- > 0;) first[label_at(point)] = static_cast<Point>(point);
  for (size_t place = 0; place < 2 * n; ++place) out.Set(place, first[label_at(place)]);
}

template <size_t kKeyWords, typename Entry>
class BlockBijectionAction {
 public:
  static constexpr size_t kWords = kKeyWords;
  static constexpr uint32_t kLeastRank = 1;  // At degree 0 there is only one element.
  static constexpr uint32_t kEdgeCost = 3;

  static absl::StatusOr<SemigroupPtr> Explore(const std::shared_ptr<const BlockBijectionKind>& kind,
                                              Alphabet alphabet, MemoryLease lease,
                                              Progress& progress) {
    return SemigroupOfLetters(kind, std::move(alphabet), BlockBijectionAction(kind->num_points()),
                              std::move(lease), progress);
  }

  absl::Status AddLetter(const Letter& x, MemoryLease& lease) {
    RETURN_IF_ERROR(lease.Grow(2 * padded_ * sizeof(Entry)));
    for (size_t j = 0; j < padded_; ++j) {
      sources_.push_back(static_cast<Entry>(j < n_ ? x.whole[n_ + j] : j));
    }
    return absl::OkStatus();
  }

  void ForgetLetters() { sources_ = std::vector<Entry>(); }

  size_t num_points() const { return n_; }
  size_t words() const { return kWords == 0 ? padded_ * sizeof(Entry) / 8 : kWords; }

  LayerShape Shape(uint32_t rank) const {
    return {.rank = rank,
            .key_words = words(),
            .frame_bytes = n_ * sizeof(Entry),
            .frame_slack = padded_ * sizeof(Entry),
            .num_possible_keys = rank < num_partitions_.size() ? num_partitions_[rank] : UINT64_MAX,
            .subsets_of = std::nullopt};
  }

  uint32_t Rank(const uint64_t* key) const {
    uint32_t rank = 0;
    for (size_t point = 0; point < n_; ++point) rank += Get(key, point) == point ? 1 : 0;
    return rank;
  }

  bool Below(const uint64_t* a, const uint64_t* b) const {
    Scratch moved = NewScratch();
    shuffle_(b, a, moved.data(), padded_);
    return std::memcmp(moved.data(), a, words() * 8) == 0;
  }

  void Meet(const uint64_t* a, const uint64_t* b, uint64_t* out) const {
    Scratch parents = NewScratch();
    std::memcpy(parents.data(), a, words() * 8);
    for (Point point = 0; point < n_; ++point) {
      if (Get(b, point) != point) Merge(parents, point, Get(b, point));
    }
    for (Point point = 0; point < n_; ++point) parents[point] = parents[parents[point]];
    std::memcpy(out, parents.data(), words() * 8);
  }

  // The least point of each block.
  template <typename Visit>
  void ForEachMark(const uint64_t* key, Visit visit) const {
    for (Point point = 0; point < n_; ++point) {
      if (Get(key, point) == point) visit(point);
    }
  }

  void LetterDomain(const Letter& x, uint64_t* out) const { LeftKey(x.whole, out); }

  void LeftKey(const Element& s, uint64_t* out) const {
    KeyOfLabels([&](size_t point) { return s[point]; }, out);
  }

  void RightKey(const Element& s, uint64_t* out) const {
    KeyOfLabels([&](size_t point) { return s[n_ + point]; }, out);
  }

  void ConjugateKey(const uint8_t* frame, uint32_t /*rank*/, const Element& s,
                    uint64_t* out) const {
    Scratch parents = NewScratch();
    std::iota(parents.begin(), parents.end(), 0);
    for (Point point = 0; point < n_; ++point) {
      Merge(parents, Get(frame, point), Get(frame, s[point]));
    }
    for (Point block = 0; block < n_; ++block) parents[block] = parents[parents[block]];
    KeyOfLabels([&](size_t point) { return parents[Get(frame, s[n_ + point])]; }, out);
  }

  void LetterKey(const uint64_t* key, const uint8_t* /*frame*/, uint32_t /*rank*/, uint32_t letter,
                 uint64_t* out) const {
    const Entry* sources = &sources_[letter * padded_];
    KeyOfLabels([&](size_t point) { return Get(key, sources[point]); }, out);
  }

  void BaseFrame(const uint64_t* key, uint8_t* out) const {
    auto* blocks = reinterpret_cast<Entry*>(out);
    Entry next = 0;
    for (Point point = 0; point < n_; ++point) {
      blocks[point] = Get(key, point) == point ? next++ : blocks[Get(key, point)];
    }
  }

  void LetterFrame(const uint8_t* frame, uint32_t /*rank*/, uint32_t letter, uint8_t* out) const {
    // Frames are not padded, so `out` may lie within the kernel's table.
    Scratch moved = NewScratch();
    shuffle_(&sources_[letter * padded_], frame, moved.data(), n_);
    std::memcpy(out, moved.data(), words() * 8);
  }

  void RenameFrame(const uint8_t* frame, uint32_t /*rank*/, const Perm& names, uint8_t* out) const {
    for (Point point = 0; point < n_; ++point) {
      reinterpret_cast<Entry*>(out)[point] = static_cast<Entry>(names[Get(frame, point)]);
    }
  }

  bool MoveFrame(const uint8_t* frame, uint32_t /*rank*/, const Element& s, uint8_t* out) const {
    for (Point point = 0; point < n_; ++point) {
      if (Get(frame, point) != Get(frame, s[point])) return false;
      reinterpret_cast<Entry*>(out)[point] = Get(frame, s[n_ + point]);
    }
    return true;
  }

  bool Divide(const uint8_t* a, const uint8_t* b, uint32_t /*rank*/, Perm& out) const {
    for (Point point = 0; point < n_; ++point) out.Set(Get(a, point), Get(b, point));
    for (Point point = 0; point < n_; ++point) {
      if (out[Get(a, point)] != Get(b, point)) return false;
    }
    return true;
  }

  void Assemble(const uint8_t* from, const Perm* g, const uint8_t* to, uint32_t /*rank*/,
                Element& out) const {
    const auto label_at = [&](size_t place) -> Point {
      if (place >= n_) return Get(to, place - n_);
      return g == nullptr ? Get(from, place) : (*g)[Get(from, place)];
    };
    SetFromLabels(n_, label_at, out);
  }

  std::vector<Point> Points(const uint8_t* frame, uint32_t rank) const {
    std::vector<Point> firsts(rank);
    for (size_t point = n_; point-- > 0;) firsts[Get(frame, point)] = static_cast<Point>(point);
    return firsts;
  }

 private:
  using Scratch = std::conditional_t<kWords == 0, absl::InlinedVector<Entry, kMaxNarrowDegree>,
                                     std::array<Entry, kWords * 8>>;

  explicit BlockBijectionAction(size_t n)
      : n_(n), padded_(PaddedDegree(n) + PaddedDegree(n) % 2), shuffle_(ShuffleFor(n)) {
    // Stirling numbers, as far as they fit.
    for (size_t points = 1; points <= n && n <= 25; ++points) {
      num_partitions_.resize(points + 1, points == 1 ? 1 : 0);
      for (size_t k = points; k > 1; --k) {
        num_partitions_[k] = k * num_partitions_[k] + num_partitions_[k - 1];
      }
    }
  }

  static Entry Get(const void* entries, size_t i) {
    Entry entry = 0;
    std::memcpy(&entry, static_cast<const uint8_t*>(entries) + i * sizeof(Entry), sizeof(Entry));
    return entry;
  }

  Scratch NewScratch() const {
    if constexpr (kWords == 0) return Scratch(padded_);
    return Scratch();
  }

  // The key of the partition into points with equal labels, which are less than n.
  template <typename LabelAt>
  void KeyOfLabels(LabelAt label_at, uint64_t* out) const {
    Scratch first = NewScratch();
    Scratch key = NewScratch();
    std::iota(key.begin(), key.end(), 0);
    for (size_t point = n_; point-- > 0;) first[label_at(point)] = static_cast<Entry>(point);
    for (size_t point = 0; point < n_; ++point) key[point] = first[label_at(point)];
    std::memcpy(out, key.data(), words() * 8);
  }

  size_t n_;
  size_t padded_;
  ShuffleKernel shuffle_;
  std::vector<Entry> sources_;  // For each letter and negative point, a positive one in its block.
  std::vector<uint64_t> num_partitions_;  // By rank.
};

Element BlockBijectionKind::Identity() const {
  Element identity(2 * degree_);
  for (Point point = 0; point < degree_; ++point) identity.Set(degree_ + point, point);
  return identity;
}

Element BlockBijectionKind::Product(const Element& a, const Element& b) const {
  const auto n = static_cast<Point>(degree_);
  Points parents(2 * degree_);  // The blocks of a, then those of b.
  std::iota(parents.begin(), parents.end(), 0);
  for (Point point = 0; point < n; ++point) Merge(parents, a[n + point], n + b[point]);
  for (Point& parent : parents) parent = parents[parent];
  Element product = a;
  for (Point point = 0; point < n; ++point) {
    product.Set(point, parents[a[point]]);
    product.Set(n + point, parents[n + b[n + point]]);
  }
  return product;
}

Element BlockBijectionKind::Inverse(const Element& a) const {
  Element inverse = a;
  SetFromLabels(
      degree_, [&](size_t place) { return a[place < degree_ ? place + degree_ : place - degree_]; },
      inverse);
  return inverse;
}

TwoSides BlockBijectionKind::Split(const Element& a) const {
  TwoSides sides = {.left = Labels(degree_ + 1), .right = Labels(degree_ + 1)};
  for (Point point = 0; point < degree_; ++point) {
    sides.left[point + 1] =
        a[point] == point ? static_cast<Label>(++sides.rank) : sides.left[a[point] + 1];
  }
  for (Point point = 0; point < degree_; ++point) {
    sides.right[point + 1] = sides.left[a[degree_ + point] + 1];
  }
  return sides;
}

void BlockBijectionKind::Assemble(const Labelling& from, const Perm* g, const Labelling& to,
                                  Element& out) const {
  const auto label_at = [&](size_t place) -> Point {
    if (place >= degree_) return to.labels[place - degree_ + 1] - 1;
    const Point block = from.labels[place + 1] - 1;
    return g == nullptr ? block : (*g)[block];
  };
  SetFromLabels(degree_, label_at, out);
}

std::optional<Element> BlockBijectionKind::Encode(const Literal& literal) const {
  const auto* x = std::get_if<Bipartition>(&literal);
  std::optional<Bipartition> converted;
  if (x != nullptr && conversion_ != nullptr) {
    converted = conversion_->ToBlockBijection(*x);
    x = converted ? &*converted : nullptr;
  }
  if (x == nullptr || x->degree() != degree_ || !x->IsBlockBijection()) {
    return std::nullopt;
  }
  Element a = Identity();
  SetFromLabels(
      degree_, [&](size_t place) { return x->labels[place]; }, a);
  return a;
}

void BlockBijectionKind::DecodeInto(const Element& a, Literal& literal) const {
  std::vector<uint32_t>& labels = Reuse<Bipartition>(literal).labels;
  labels.resize(2 * degree_);
  uint32_t next = 0;
  for (size_t place = 0; place < labels.size(); ++place) {
    labels[place] = a[place] == place ? next++ : labels[a[place]];
  }
  if (conversion_ != nullptr)
    literal = conversion_->FromBlockBijection(std::get<Bipartition>(literal));
}

}  // namespace

absl::StatusOr<SemigroupPtr> GenerateBlockBijections(
    size_t degree, std::shared_ptr<const BlockConversion> conversion, const Generators& generators,
    MemoryLease lease, Progress& progress) {
  const auto kind = std::make_shared<BlockBijectionKind>(degree, std::move(conversion));
  ASSIGN_OR_RETURN(Alphabet alphabet, AlphabetOfGenerators(*kind, generators, progress));
  const auto explore = kind->num_points() <= 16 ? BlockBijectionAction<2, uint8_t>::Explore
                       : kind->num_points() <= kMaxNarrowDegree
                           ? BlockBijectionAction<0, uint8_t>::Explore
                           : BlockBijectionAction<0, uint32_t>::Explore;
  return explore(kind, std::move(alphabet), std::move(lease), progress);
}

}  // namespace invcong
