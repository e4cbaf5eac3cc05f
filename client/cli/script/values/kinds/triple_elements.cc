#include <compare>
#include <string>

#include "client/cli/script/values/kinds/kind.h"
#include "client/cli/script/values/kinds/named_elements.h"

namespace invcong::script {
namespace {

class TripleElements final : public NamedElements<TripleElement> {
 public:
  int Precedence() const override { return 9; }

  std::string Spell(const TripleElement& x) const override { return ToString(x); }

  std::strong_ordering Compare(const TripleElement& x, const TripleElement& y) const override {
    if (x.vertex != y.vertex) return x.vertex <=> y.vertex;
    return KindOf(x.permutation).Compare(x.permutation, y.permutation);
  }
};

}  // namespace

const ElementKind<TripleElement>& KindOf(const TripleElement& /*x*/) {
  static const TripleElements kKind;
  return kKind;
}

}  // namespace invcong::script
