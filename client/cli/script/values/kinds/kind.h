// What the script language adds to common/literal_kind.h for each kind of element. A new
// alternative of Literal does not compile until it has an overload of KindOf below, and that a
// class with every member of ElementKind, in a file of this folder.

#ifndef CLIENT_CLI_SCRIPT_VALUES_KINDS_KIND_H_
#define CLIENT_CLI_SCRIPT_VALUES_KINDS_KIND_H_

#include <compare>
#include <optional>
#include <string>

#include "absl/types/span.h"
#include "client/cli/script/values/value.h"
#include "common/literal.h"

namespace invcong::script {

template <typename T>
class ElementKind {
 public:
  virtual ~ElementKind() = default;

  // An expression that gives exactly `x`, whatever names are bound.
  virtual std::string Spell(const T& x) const = 0;

  // GAP's order: of this kind among the kinds, and within it.
  virtual int Precedence() const = 0;
  virtual std::strong_ordering Compare(const T& x, const T& y) const = 0;

  // GAP's One of some elements: the identity of the monoid that they generate. Requires some.
  virtual std::optional<T> One(absl::Span<const T* const> elements) const = 0;

  // What multiplies with `beside` as the permutation does in GAP.
  virtual std::optional<T> FromPermutation(const Permutation& permutation,
                                           const T& beside) const = 0;

  // GAP's AsPermutation.
  virtual std::optional<Permutation> ToPermutation(const T& x) const = 0;

  // The list that it equals in GAP.
  virtual std::optional<Value> ToList(const T& x) const = 0;
};

const ElementKind<PartialPerm>& KindOf(const PartialPerm& x);
const ElementKind<Permutation>& KindOf(const Permutation& x);
const ElementKind<Transformation>& KindOf(const Transformation& x);
const ElementKind<Bipartition>& KindOf(const Bipartition& x);
const ElementKind<FieldMatrix>& KindOf(const FieldMatrix& x);
const ElementKind<BooleanMatrix>& KindOf(const BooleanMatrix& x);
const ElementKind<TableElement>& KindOf(const TableElement& x);
const ElementKind<GraphElement>& KindOf(const GraphElement& x);
const ElementKind<TripleElement>& KindOf(const TripleElement& x);

// The same members for an element of any kind.
std::string Spell(const Literal& x);
std::strong_ordering CompareElements(const Literal& x, const Literal& y);
std::optional<Literal> OneOf(absl::Span<const Member> elements);  // Nothing for mixed kinds.
std::optional<Literal> FromPermutation(const Permutation& permutation, const Literal& beside);
std::optional<Permutation> ToPermutation(const Literal& x);
std::optional<Value> ToList(const Literal& x);

// GAP's order of the elements of finite fields.
std::strong_ordering CompareScalars(const Scalar& a, const Scalar& b);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_VALUES_KINDS_KIND_H_
