// The action of partial permutations. The key of an idempotent is the bit set of its domain. Its
// frame lists the images under its multiplier of the points of the base, so t_e s is one shuffle.

#include "core/kinds/partial_perms.h"

#include <algorithm>
#include <array>
#include <bit>
#include <type_traits>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "core/element/shuffle.h"
#include "core/kinds/letters.h"
#include "core/semigroup/choice/semigroup_of_letters.h"

namespace invcong {
namespace {

// `Entry` is the type in which elements store a point, and `Slot` that in which frames do.
template <size_t kKeyWords, typename Entry, typename Slot = Entry>
class PartialPermAction {
 public:
  static constexpr size_t kWords = kKeyWords;
  static constexpr uint32_t kLeastRank = 0;
  static constexpr uint32_t kEdgeCost = 1;

  static absl::StatusOr<SemigroupPtr> Explore(const std::shared_ptr<const PartialPermKind>& kind,
                                              Alphabet alphabet, MemoryLease lease,
                                              Progress& progress) {
    return SemigroupOfLetters(kind, std::move(alphabet), PartialPermAction(kind->sink()),
                              std::move(lease), progress);
  }

  absl::Status AddLetter(const Letter& x, MemoryLease& lease) {
    letters_.push_back(&x);
    if constexpr (kWords == 1) {
      RETURN_IF_ERROR(lease.Grow(2 * key_bytes_ * 256 * sizeof(uint64_t)));
      TabulateImages(x.whole);
    }
    return absl::OkStatus();
  }

  void ForgetLetters() { *this = PartialPermAction(sink_); }

  size_t num_points() const { return sink_; }
  size_t words() const { return kWords == 0 ? (sink_ + 63) / 64 : kWords; }

  LayerShape Shape(uint32_t rank) const {
    return {.rank = rank,
            .key_words = words(),
            .frame_bytes = rank * sizeof(Slot),
            .frame_slack = kNarrow ? PaddedDegree(sink_ + 1) : 0,
            .num_possible_keys = SubsetRanking::Count(sink_, rank),
            .subsets_of = sink_};
  }

  uint32_t Rank(const uint64_t* key) const {
    uint32_t rank = 0;
    for (size_t i = 0; i < words(); ++i) rank += std::popcount(key[i]);
    return rank;
  }

  bool Below(const uint64_t* a, const uint64_t* b) const {
    for (size_t i = 0; i < words(); ++i) {
      if ((a[i] & ~b[i]) != 0) return false;
    }
    return true;
  }

  void Meet(const uint64_t* a, const uint64_t* b, uint64_t* out) const {
    for (size_t i = 0; i < words(); ++i) out[i] = a[i] & b[i];
  }

  template <typename Visit>
  void ForEachMark(const uint64_t* key, Visit visit) const {
    for (size_t i = 0; i < words(); ++i) {
      for (uint64_t bits = key[i]; bits != 0; bits &= bits - 1) {
        visit(static_cast<Point>(64 * i + std::countr_zero(bits)));
      }
    }
  }

  void LetterDomain(const Letter& x, uint64_t* out) const {
    if (!x.is_sparse()) return LeftKey(x.whole, out);
    Collect(x.arrows.size(), out, [&](Point i) { return x.arrows[i].first; });
  }

  void LeftKey(const Element& s, uint64_t* out) const {
    const Entry* images = Entries(s.bytes());
    Collect(sink_, out, [&](Point point) { return images[point] == sink_ ? sink_ : point; });
  }

  void RightKey(const Element& s, uint64_t* out) const {
    const Entry* images = Entries(s.bytes());
    Collect(sink_, out, [&](Point point) { return images[point]; });
  }

  void ConjugateKey(const uint8_t* frame, uint32_t rank, const Element& s, uint64_t* out) const {
    const Entry* images = Entries(s.bytes());
    Collect(rank, out, [&](Point i) { return images[Slots(frame)[i]]; });
  }

  void LetterKey(const uint64_t* key, const uint8_t* frame, uint32_t rank, uint32_t letter,
                 uint64_t* out) const {
    if constexpr (kWords == 1) {
      const uint64_t* table = byte_images_.data() + letter * key_bytes_ * 256;
      uint64_t image = 0;
      for (size_t i = 0; i < key_bytes_; ++i) image |= table[256 * i + (*key >> (8 * i) & 255)];
      *out = image;
    } else if (const Letter& x = *letters_[letter]; x.is_sparse()) {
      Collect(rank, out, [&](Point i) { return ImageUnder(x, Slots(frame)[i]); });
    } else {
      ConjugateKey(frame, rank, x.whole, out);
    }
  }

  void BaseFrame(const uint64_t* key, uint8_t* out) const {
    Slot* next = Slots(out);
    ForEachMark(key, [&](Point point) { *next++ = static_cast<Slot>(point); });
  }

  void LetterFrame(const uint8_t* frame, uint32_t rank, uint32_t letter, uint8_t* out) const {
    const Letter& x = *letters_[letter];
    if (kNarrow || !x.is_sparse()) {
      MoveFrame(frame, rank, x.whole, out);
      return;
    }
    for (uint32_t i = 0; i < rank; ++i) {
      Slots(out)[i] = static_cast<Slot>(ImageUnder(x, Slots(frame)[i]));
    }
  }

  static void RenameFrame(const uint8_t* frame, uint32_t rank, const Perm& names, uint8_t* out) {
    for (uint32_t i = 0; i < rank; ++i) Slots(out)[names[i]] = Slots(frame)[i];
  }

  // A point that is lost becomes the sink, which Divide notices.
  bool MoveFrame(const uint8_t* frame, uint32_t rank, const Element& s, uint8_t* out) const {
    if constexpr (std::is_same_v<Slot, Entry>) {
      shuffle_(frame, s.bytes(), out, rank);
    } else {
      const Entry* const images = Entries(s.bytes());
      for (uint32_t i = 0; i < rank; ++i)
        Slots(out)[i] = static_cast<Slot>(images[Slots(frame)[i]]);
    }
    return true;
  }

  bool Divide(const uint8_t* a, const uint8_t* b, uint32_t rank, Perm& out) const {
    // Stale entries are caught by looking back, so the array is never cleared.
    Entry* const places = Places();
    const Slot* const from = Slots(a);
    const Slot* const to = Slots(b);
    uint8_t* const narrow_out = out.bytes();
    for (uint32_t i = 0; i < rank; ++i) places[to[i]] = static_cast<Entry>(i);
    for (uint32_t i = 0; i < rank; ++i) {
      const Entry place = places[from[i]];
      if (place >= rank || to[place] != from[i]) return false;
      if constexpr (kNarrow) {
        narrow_out[i] = place;
      } else {
        out.Set(i, place);
      }
    }
    return true;
  }

  void Assemble(const uint8_t* from, const Perm* g, const uint8_t* to, uint32_t rank,
                Element& out) const {
    Entry* const images = Entries(out.bytes());
    std::fill_n(images, sink_, static_cast<Entry>(sink_));
    if (kNarrow && g != nullptr) {
      const uint8_t* const places = g->bytes();
      for (uint32_t i = 0; i < rank; ++i) images[Slots(from)[i]] = Slots(to)[places[i]];
      return;
    }
    for (uint32_t i = 0; i < rank; ++i) {
      images[Slots(from)[i]] = Slots(to)[g == nullptr ? i : (*g)[i]];
    }
  }

  static std::vector<Point> Points(const uint8_t* frame, uint32_t rank) {
    return {Slots(frame), Slots(frame) + rank};
  }

 private:
  static constexpr bool kNarrow = sizeof(Entry) == 1;

  explicit PartialPermAction(Point sink)
      : sink_(sink), key_bytes_((sink + 7) / 8), shuffle_(ShuffleFor(sink + 1)) {}

  static const Entry* Entries(const uint8_t* bytes) {
    return reinterpret_cast<const Entry*>(bytes);
  }
  static Entry* Entries(uint8_t* bytes) { return reinterpret_cast<Entry*>(bytes); }
  static const Slot* Slots(const uint8_t* frame) { return reinterpret_cast<const Slot*>(frame); }
  static Slot* Slots(uint8_t* frame) { return reinterpret_cast<Slot*>(frame); }

  // Requires that `x` is sparse and defined at `point`.
  static Point ImageUnder(const Letter& x, Point point) {
    return std::lower_bound(x.arrows.begin(), x.arrows.end(), std::pair(point, Point{0}))->second;
  }

  // Scratch space with an entry for each point.
  Entry* Places() const {
    if constexpr (kNarrow) {
      thread_local std::array<Entry, kMaxNarrowDegree> places;
      return places.data();
    }
    thread_local std::vector<Entry> places;
    places.resize(std::max<size_t>(places.size(), sink_ + 1));
    return places.data();
  }

  // The bit set of point_at(0) .. point_at(count - 1), without the sink.
  template <typename PointAt>
  void Collect(uint32_t count, uint64_t* out, PointAt point_at) const {
    std::fill_n(out, words(), 0);
    for (Point i = 0; i < count; ++i) {
      const Point point = point_at(i);
      if (point != sink_) out[kWords == 1 ? 0 : point / 64] |= uint64_t{1} << (point % 64);
    }
  }

  // Appends the image under `x` of every value of every byte of a key.
  void TabulateImages(const Element& x) {
    for (size_t byte = 0; byte < key_bytes_; ++byte) {
      const size_t table = byte_images_.size();
      byte_images_.push_back(0);
      for (unsigned bits = 1; bits < 256; ++bits) {
        const size_t point = 8 * byte + std::countr_zero(bits);
        const uint64_t image = point < sink_ && x[point] != sink_ ? uint64_t{1} << x[point] : 0;
        byte_images_.push_back(byte_images_[table + (bits & (bits - 1))] | image);
      }
    }
  }

  Point sink_;
  size_t key_bytes_;
  ShuffleKernel shuffle_;
  std::vector<uint64_t> byte_images_;  // If a key is one word.
  std::vector<const Letter*> letters_;
};

const PartialPerm& AsPartialPerm(const Literal& x) { return std::get<PartialPerm>(x); }

}  // namespace

absl::Status Rules<PartialPerm>::Check(absl::Span<const Literal> elements) {
  return CheckPointsOfMaps(elements, AsPartialPerm);
}

absl::StatusOr<SemigroupPtr> Rules<PartialPerm>::Generate(const Generators& generators,
                                                          Progress& progress) {
  return GenerateInPartialPerms(
      std::make_shared<PartialPermKind>(PointsOfMaps(generators.elements, AsPartialPerm)),
      generators, progress);
}

std::vector<uint32_t> PointsOfMaps(absl::Span<const Literal> elements, MapOf map_of) {
  absl::flat_hash_set<uint32_t> points;
  for (const Literal& x : elements) {
    const PartialPerm& map = map_of(x);
    for (size_t i = 0; i < map.domain.size() && points.size() <= kMaxPoints; ++i) {
      points.insert({map.domain[i], map.images[i]});
    }
  }
  return {points.begin(), points.end()};
}

absl::Status CheckPointsOfMaps(absl::Span<const Literal> elements, MapOf map_of) {
  const auto is_low = [](uint32_t point) { return point <= kMaxPoints; };
  const bool all_low = std::all_of(elements.begin(), elements.end(), [&](const Literal& x) {
    return std::ranges::all_of(map_of(x).domain, is_low) &&
           std::ranges::all_of(map_of(x).images, is_low);
  });
  if (all_low || PointsOfMaps(elements, map_of).size() <= kMaxPoints) return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat("there are too many points: the limit is ", kMaxPoints));
}

absl::StatusOr<SemigroupPtr> GenerateInPartialPerms(
    const std::shared_ptr<const PartialPermKind>& kind, const Generators& generators,
    Progress& progress) {
  ASSIGN_OR_RETURN(Alphabet alphabet, AlphabetOfGenerators(*kind, generators, progress));
  return ExplorePartialPerms(kind, std::move(alphabet), progress.NewLease(), progress);
}

absl::StatusOr<SemigroupPtr> ExplorePartialPerms(const std::shared_ptr<const PartialPermKind>& kind,
                                                 Alphabet alphabet, MemoryLease lease,
                                                 Progress& progress) {
  const size_t count = kind->num_points();
  const auto explore = count <= 64                ? PartialPermAction<1, uint8_t>::Explore
                       : count < kMaxNarrowDegree ? PartialPermAction<0, uint8_t>::Explore
                       : count <= UINT16_MAX ? PartialPermAction<0, uint32_t, uint16_t>::Explore
                                             : PartialPermAction<0, uint32_t>::Explore;
  return explore(kind, std::move(alphabet), std::move(lease), progress);
}

}  // namespace invcong
