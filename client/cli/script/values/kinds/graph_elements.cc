#include <compare>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/script/values/kinds/kind.h"
#include "client/cli/script/values/kinds/named_elements.h"

namespace invcong::script {
namespace {

class GraphElements final : public NamedElements<GraphElement> {
 public:
  int Precedence() const override { return 8; }

  std::string Spell(const GraphElement& x) const override {
    return absl::StrCat("GraphElement(\"", ToString(x), "\")");
  }

  // As words, in which the zero is the letter 0 and the vertices come after all edges.
  std::strong_ordering Compare(const GraphElement& x, const GraphElement& y) const override {
    if (x.vertex != y.vertex) return x.vertex <=> y.vertex;
    const std::vector<int32_t> zero = {0};
    return (x.edges.empty() ? zero : x.edges) <=> (y.edges.empty() ? zero : y.edges);
  }
};

}  // namespace

const ElementKind<GraphElement>& KindOf(const GraphElement& /*x*/) {
  static const GraphElements kKind;
  return kKind;
}

}  // namespace invcong::script
