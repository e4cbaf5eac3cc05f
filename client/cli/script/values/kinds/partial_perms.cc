#include <algorithm>
#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/types/span.h"
#include "client/cli/script/values/kinds/kind.h"

namespace invcong::script {
namespace {

class PartialPerms final : public ElementKind<PartialPerm> {
 public:
  int Precedence() const override { return 3; }

  std::string Spell(const PartialPerm& x) const override {
    return absl::StrCat("PartialPerm([", absl::StrJoin(x.domain, ","), "], [",
                        absl::StrJoin(x.images, ","), "])");
  }

  // By the largest point of the domain, and then by the images, with 0 where there is none.
  std::strong_ordering Compare(const PartialPerm& x, const PartialPerm& y) const override {
    if (x.domain.empty() || y.domain.empty()) return x.domain.size() <=> y.domain.size();
    if (x.domain.back() != y.domain.back()) return x.domain.back() <=> y.domain.back();
    for (size_t i = 0; i < std::min(x.domain.size(), y.domain.size()); ++i) {
      if (x.domain[i] != y.domain[i]) return y.domain[i] <=> x.domain[i];
      if (x.images[i] != y.images[i]) return x.images[i] <=> y.images[i];
    }
    return std::strong_ordering::equal;
  }

  std::optional<PartialPerm> One(absl::Span<const PartialPerm* const> elements) const override {
    std::vector<uint32_t> points;
    for (const PartialPerm* x : elements) {
      points.insert(points.end(), x->domain.begin(), x->domain.end());
      points.insert(points.end(), x->images.begin(), x->images.end());
    }
    std::sort(points.begin(), points.end());
    points.erase(std::unique(points.begin(), points.end()), points.end());
    return PartialPerm{points, points};
  }

  std::optional<PartialPerm> FromPermutation(const Permutation& permutation,
                                             const PartialPerm& beside) const override {
    PartialPerm x = One({&permutation.moved, &beside}).value();
    for (uint32_t& point : x.images) {
      if (const uint32_t image = permutation.moved.ImageOf(point); image != 0) point = image;
    }
    return x;
  }

  std::optional<Permutation> ToPermutation(const PartialPerm& x) const override {
    return Permutation::Extending(x);
  }

  std::optional<Value> ToList(const PartialPerm& /*x*/) const override { return std::nullopt; }
};

}  // namespace

const ElementKind<PartialPerm>& KindOf(const PartialPerm& /*x*/) {
  static const PartialPerms kKind;
  return kKind;
}

}  // namespace invcong::script
