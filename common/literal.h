// An element of any kind as users write and read it, apart from any semigroup. Each alternative is
// kept in a canonical form, so equal elements compare equal. The functions here only pass on to the
// members that literal_kind.h asks of each.

#ifndef COMMON_LITERAL_H_
#define COMMON_LITERAL_H_

#include <optional>
#include <string>
#include <variant>

#include "common/bipartition.h"
#include "common/graph_element.h"
#include "common/literal_kind.h"
#include "common/matrices.h"
#include "common/partial_perm.h"
#include "common/table_element.h"
#include "common/total_maps.h"
#include "common/triple_element.h"

namespace invcong {

template <typename... Kinds>
using OneOfKinds = std::variant<typename LiteralKind<Kinds>::Type...>;

using Literal = OneOfKinds<PartialPerm, Permutation, Transformation, Bipartition, FieldMatrix,
                           BooleanMatrix, TableElement, GraphElement, TripleElement>;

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
bool AreOfOneKind(const Literal& a, const Literal& b);

// What an idempotent is called in a picture, if there is something shorter than its text.
std::optional<std::string> NameAsIdempotent(const Literal& e);

// That of its kind, but a bipartition that is not a block bijection has the inverse that its
// semigroup gives it.
Needs ArithmeticNeeds(const Literal& x);

// Arithmetic apart from any semigroup: a then b, x^0 and x^-1. Nothing where that needs a
// semigroup, or where a and b are not of one kind.
std::optional<Literal> MultiplyLiterals(const Literal& a, const Literal& b);
std::optional<Literal> OneOfLiteral(const Literal& x);
std::optional<Literal> InvertLiteral(const Literal& x);

}  // namespace invcong

#endif  // COMMON_LITERAL_H_
