#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/types/span.h"
#include "client/cli/script/values/kinds/kind.h"

namespace invcong::script {
namespace {

class Bipartitions final : public ElementKind<Bipartition> {
 public:
  int Precedence() const override { return 4; }

  std::string Spell(const Bipartition& x) const override { return ToString(x); }

  std::strong_ordering Compare(const Bipartition& x, const Bipartition& y) const override {
    return x.labels <=> y.labels;
  }

  std::optional<Bipartition> One(absl::Span<const Bipartition* const> elements) const override {
    return FromPermutation(Permutation(), *elements[0]);
  }

  std::optional<Bipartition> FromPermutation(const Permutation& permutation,
                                             const Bipartition& beside) const override {
    const PartialPerm& moved = permutation.moved;
    const size_t degree = beside.degree();
    if (!moved.domain.empty() && moved.domain.back() > degree) return std::nullopt;
    std::vector<uint32_t> labels(2 * degree);
    for (uint32_t i = 0; i < degree; ++i) {
      const uint32_t image = moved.ImageOf(i + 1);
      labels[i] = labels[degree + (image == 0 ? i : image - 1)] = i;
    }
    return Bipartition{std::move(labels)};
  }

  std::optional<Permutation> ToPermutation(const Bipartition& x) const override {
    std::vector<uint32_t> images;
    for (const Bipartition::Block& block : x.Blocks()) {
      if (block.size() != 2 || block[0] < 0 || block[1] > 0) return std::nullopt;
      images.push_back(-block[1]);
    }
    return Permutation::Extending(PartialPerm::FromImages(images).value());
  }

  std::optional<Value> ToList(const Bipartition& /*x*/) const override { return std::nullopt; }
};

}  // namespace

const ElementKind<Bipartition>& KindOf(const Bipartition& /*x*/) {
  static const Bipartitions kKind;
  return kKind;
}

}  // namespace invcong::script
