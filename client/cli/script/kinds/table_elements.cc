#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/script/arguments.h"
#include "client/cli/script/kinds/named_elements.h"

namespace invcong::script {
namespace {

absl::StatusOr<Value> MakeTableElement(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const BigInt row, arguments.Count(0));
  if (row > 0 && row.fits_uint_p())
    return Member{TableElement{static_cast<uint32_t>(row.get_ui())}};
  return absl::InvalidArgumentError("argument 1 is not the number of a row: they count from 1");
}

class TableElements final : public NamedElements<TableElement> {
 public:
  int Precedence() const override { return 7; }

  std::vector<Function> Functions() const override {
    return {{"TableElement", "n", 1, 1,
             "Row n of whichever multiplication table it is used with. TableElement(2) prints as "
             "m2.",
             "TableElement(2);", MakeTableElement}};
  }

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
