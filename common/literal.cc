#include "common/literal.h"

#include "absl/strings/str_cat.h"
#include "common/overloaded.h"

namespace invcong {

void AppendLiteral(const Literal& x, std::string& out) {
  std::visit([&](const auto& alternative) { alternative.AppendTo(out); }, x);
}

std::string ToString(const Literal& x) {
  std::string text;
  AppendLiteral(x, text);
  return text;
}

std::string Excerpt(const Literal& x) {
  constexpr size_t kLength = 800;
  const std::string text = ToString(x);
  return text.size() <= kLength ? text : text.substr(0, kLength) + "...";
}

std::string DescribeKind(const Literal& x) {
  return std::visit<std::string>(
      Overloaded{
          [](const PartialPerm&) { return "a partial permutation"; },
          [](const Permutation&) { return "a permutation"; },
          [](const Transformation&) { return "a transformation"; },
          [](const Bipartition& b) { return absl::StrCat("a bipartition of degree ", b.degree()); },
          [](const FieldMatrix& m) {
            return absl::StrCat("a matrix of dimension ", m.dimension, " over GF(",
                                m.field->order(), ")");
          },
          [](const BooleanMatrix& m) {
            return absl::StrCat("a boolean matrix of dimension ", m.dimension);
          },
          [](const TableElement&) { return "an element of a multiplication table"; }},
      x);
}

}  // namespace invcong
