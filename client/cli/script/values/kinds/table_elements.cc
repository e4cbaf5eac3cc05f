#include <compare>
#include <string>

#include "absl/strings/str_cat.h"
#include "client/cli/script/values/kinds/kind.h"
#include "client/cli/script/values/kinds/named_elements.h"

namespace invcong::script {
namespace {

class TableElements final : public NamedElements<TableElement> {
 public:
  int Precedence() const override { return 7; }

  std::string Spell(const TableElement& x) const override {
    return absl::StrCat("TableElement(", x.number, ")");
  }

  std::strong_ordering Compare(const TableElement& x, const TableElement& y) const override {
    return x.number <=> y.number;
  }
};

}  // namespace

const ElementKind<TableElement>& KindOf(const TableElement& /*x*/) {
  static const TableElements kKind;
  return kKind;
}

}  // namespace invcong::script
