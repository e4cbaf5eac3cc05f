// An element of any kind as users write and read it, apart from any semigroup. Each alternative is
// kept in a canonical form, so equal elements compare equal.

#ifndef COMMON_LITERAL_H_
#define COMMON_LITERAL_H_

#include <cstdint>
#include <string>
#include <variant>

#include "common/bipartition.h"
#include "common/matrices.h"
#include "common/partial_perm.h"
#include "common/total_maps.h"

namespace invcong {

inline constexpr size_t kMaxTableSize = 5000;

// A row of a multiplication table, counting from 1.
struct TableElement {
  void AppendTo(std::string& out) const { out.append("m").append(std::to_string(number)); }
  bool operator==(const TableElement&) const = default;

  uint32_t number = 0;
};

using Literal = std::variant<PartialPerm, Permutation, Transformation, Bipartition, FieldMatrix,
                             BooleanMatrix, TableElement>;

// The alternative T of `x`, which keeps its storage if it is the one there.
template <typename T>
T& Reuse(Literal& x) {
  return std::holds_alternative<T>(x) ? std::get<T>(x) : x.emplace<T>();
}

// Appends the element as GAP shows it, but never abbreviated, so the text can be read back.
void AppendLiteral(const Literal& x, std::string& out);
std::string ToString(const Literal& x);

// For messages: cut short with an ellipsis if it would not fit in one.
std::string Excerpt(const Literal& x);

// As in "a bipartition of degree 4". Elements can be multiplied when these words are the same.
std::string DescribeKind(const Literal& x);

}  // namespace invcong

#endif  // COMMON_LITERAL_H_
