#include <algorithm>
#include <compare>
#include <cstdint>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/types/span.h"
#include "client/cli/script/values/kinds/kind.h"

namespace invcong::script {
namespace {

// The server multiplies none that are larger.
constexpr uint32_t kMaxTransformationDegree = 1'000'000;

class Transformations final : public ElementKind<Transformation> {
 public:
  int Precedence() const override { return 2; }

  std::string Spell(const Transformation& x) const override {
    return x.images.empty() ? "Transformation( [ ] )" : ToString(x);
  }

  std::strong_ordering Compare(const Transformation& x, const Transformation& y) const override {
    const auto image = [](const Transformation& of, size_t i) -> size_t {
      return i < of.images.size() ? of.images[i] : i + 1;
    };
    size_t i = 0;
    while (i < std::max(x.images.size(), y.images.size()) && image(x, i) == image(y, i)) ++i;
    return image(x, i) <=> image(y, i);
  }

  std::optional<Transformation> One(
      absl::Span<const Transformation* const> /*elements*/) const override {
    return Transformation();
  }

  std::optional<Transformation> FromPermutation(const Permutation& permutation,
                                                const Transformation& /*beside*/) const override {
    const PartialPerm& moved = permutation.moved;
    const uint32_t degree = moved.domain.empty() ? 0 : moved.domain.back();
    if (degree > kMaxTransformationDegree) return std::nullopt;
    std::vector<uint32_t> images(degree);
    std::iota(images.begin(), images.end(), 1);
    for (size_t i = 0; i < moved.domain.size(); ++i) images[moved.domain[i] - 1] = moved.images[i];
    return Transformation{std::move(images)};
  }

  std::optional<Permutation> ToPermutation(const Transformation& x) const override {
    const absl::StatusOr<PartialPerm> injective = PartialPerm::FromImages(x.images);
    return injective.ok() ? Permutation::Extending(*injective) : std::nullopt;
  }

  std::optional<Value> ToList(const Transformation& /*x*/) const override { return std::nullopt; }
};

}  // namespace

const ElementKind<Transformation>& KindOf(const Transformation& /*x*/) {
  static const Transformations kKind;
  return kKind;
}

}  // namespace invcong::script
