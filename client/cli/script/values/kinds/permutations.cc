#include <compare>
#include <cstdint>
#include <optional>
#include <string>

#include "absl/strings/str_cat.h"
#include "absl/types/span.h"
#include "client/cli/script/values/kinds/kind.h"

namespace invcong::script {
namespace {

class Permutations final : public ElementKind<Permutation> {
 public:
  int Precedence() const override { return 1; }

  std::string Spell(const Permutation& x) const override {
    return absl::StrCat("AsPermutation(", ToString(x), ")");
  }

  // By the images of the first point on which they differ.
  std::strong_ordering Compare(const Permutation& x, const Permutation& y) const override {
    const auto image = [](const Permutation& of, uint32_t point) {
      const uint32_t moved = of.moved.ImageOf(point);
      return moved == 0 ? point : moved;
    };
    uint32_t first = UINT32_MAX;
    for (const Permutation* either : {&x, &y}) {
      for (const uint32_t point : either->moved.domain) {
        if (point < first && image(x, point) != image(y, point)) first = point;
      }
    }
    return image(x, first) <=> image(y, first);
  }

  std::optional<Permutation> One(absl::Span<const Permutation* const> /*elements*/) const override {
    return Permutation();
  }

  std::optional<Permutation> FromPermutation(const Permutation& permutation,
                                             const Permutation& /*beside*/) const override {
    return permutation;
  }

  std::optional<Permutation> ToPermutation(const Permutation& x) const override { return x; }

  std::optional<Value> ToList(const Permutation& /*x*/) const override { return std::nullopt; }
};

}  // namespace

const ElementKind<Permutation>& KindOf(const Permutation& /*x*/) {
  static const Permutations kKind;
  return kKind;
}

}  // namespace invcong::script
