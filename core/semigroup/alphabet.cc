#include "core/semigroup/alphabet.h"

#include <algorithm>

#include "absl/container/flat_hash_set.h"
#include "absl/hash/hash.h"
#include "common/status_macros.h"

namespace invcong {
namespace {

// The few elements that a search holds beside its letters.
constexpr size_t kScratchElements = 5;

size_t BytesOfLetter(const Letter& x) {
  return 3 * sizeof(Letter) + x.whole.num_bytes() + x.arrows.size() * sizeof(x.arrows[0]);
}

Letter InverseOfLetter(const Kind& kind, const Letter& x) {
  if (!x.is_sparse()) return {.whole = kind.Inverse(x.whole)};
  Letter inverse = x;
  for (auto& [point, image] : inverse.arrows) std::swap(point, image);
  std::sort(inverse.arrows.begin(), inverse.arrows.end());
  return inverse;
}

}  // namespace

absl::StatusOr<Alphabet> Alphabet::Of(const Kind& kind, size_t count,
                                      absl::FunctionRef<Letter(size_t)> generator,
                                      Progress& progress) {
  Alphabet alphabet(progress.NewLease());
  RETURN_IF_ERROR(alphabet.lease_.Grow(kScratchElements * kind.Identity().num_bytes()));
  std::vector<Letter>& letters = alphabet.letters_;
  const auto hash = [&](uint32_t i) { return absl::HashOf(letters[i]); };
  const auto equal = [&](uint32_t i, uint32_t j) { return letters[i] == letters[j]; };
  absl::flat_hash_set<uint32_t, decltype(hash), decltype(equal)> numbers(count, hash, equal);
  const auto number_of = [&](Letter x) -> absl::StatusOr<uint32_t> {
    RETURN_IF_ERROR(progress.Check());
    letters.push_back(std::move(x));
    const auto [number, is_new] = numbers.insert(static_cast<uint32_t>(letters.size() - 1));
    if (is_new) {
      RETURN_IF_ERROR(alphabet.lease_.Grow(BytesOfLetter(letters.back())));
    } else {
      letters.pop_back();
    }
    return *number;
  };
  for (size_t i = 0; i < count; ++i) RETURN_IF_ERROR(number_of(generator(i)).status());
  const size_t given = letters.size();
  alphabet.inverses_.resize(2 * given);
  for (uint32_t i = 0; i < given; ++i) {
    ASSIGN_OR_RETURN(const uint32_t inverse, number_of(InverseOfLetter(kind, letters[i])));
    alphabet.inverses_[i] = inverse;
    alphabet.inverses_[inverse] = i;
  }
  alphabet.inverses_.resize(letters.size());
  return alphabet;
}

Element Alphabet::operator[](size_t i) const {
  const Letter& x = letters_[i];
  if (!x.is_sparse()) return x.whole;
  Element element(size_t{x.sink} + 1);
  for (Point point = 0; point < x.sink; ++point) element.Set(point, x.sink);
  for (const auto& [point, image] : x.arrows) element.Set(point, image);
  return element;
}

void Alphabet::KeepOnly(const std::vector<bool>& kept) {
  std::vector<Letter> letters;
  std::vector<uint32_t> inverses;
  std::vector<uint32_t> numbers(size());
  size_t freed = 0;
  for (size_t i = 0; i < size(); ++i) {
    if (!kept[i]) {
      freed += BytesOfLetter(letters_[i]);
      continue;
    }
    numbers[i] = static_cast<uint32_t>(letters.size());
    letters.push_back(std::move(letters_[i]));
    inverses.push_back(inverses_[i]);
  }
  for (uint32_t& inverse : inverses) inverse = numbers[inverse];
  letters_ = std::move(letters);
  inverses_ = std::move(inverses);
  lease_.Shrink(freed);
}

}  // namespace invcong
