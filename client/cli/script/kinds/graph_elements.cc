#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/script/arguments.h"
#include "client/cli/script/kinds/named_elements.h"
#include "common/text.h"

namespace invcong::script {
namespace {

absl::StatusOr<Value> MakeGraphElement(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const std::string text, arguments.String(0));
  if (const std::optional<GraphElement> x = GraphElement::Parse(text)) return Member{*x};
  return absl::InvalidArgumentError(absl::StrCat(
      Quoted(text), " is not 0, a vertex such as v_1, or edges and then inverses, as e_2e_1^-1"));
}

class GraphElements final : public NamedElements<GraphElement> {
 public:
  int Precedence() const override { return 8; }

  std::vector<Function> Functions() const override {
    return {{"GraphElement", "text", 1, 1,
             "The element that prints so, of whichever graph inverse semigroup it is used with.",
             "GraphElement(\"e_2e_1^-1\");", MakeGraphElement}};
  }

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
