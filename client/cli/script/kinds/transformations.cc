#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "client/cli/script/arguments.h"
#include "client/cli/script/kinds/kind.h"

namespace invcong::script {
namespace {

// The server multiplies none that are larger.
constexpr uint32_t kMaxTransformationDegree = 1'000'000;

absl::StatusOr<Value> MakeTransformation(const Arguments& arguments) {
  ASSIGN_OR_RETURN(auto images, AsPoints(arguments[0], Arguments::Name(0)));
  return AsMember(Transformation::Make(std::move(images)));
}

class Transformations final : public ElementKind<Transformation> {
 public:
  int Precedence() const override { return 2; }

  std::vector<Function> Functions() const override {
    return {{"Transformation", "images", 1, 1,
             "The map that takes i to images[i], and fixes all later points.",
             "Transformation([1, 1, 2]);", MakeTransformation}};
  }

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
