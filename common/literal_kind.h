// What a type must have to be an alternative of Literal. All that both programs know about a kind
// of element is among the members of its type.

#ifndef COMMON_LITERAL_KIND_H_
#define COMMON_LITERAL_KIND_H_

#include <concepts>
#include <optional>
#include <string>

namespace invcong {

// What arithmetic on a kind needs besides the elements themselves.
enum class Needs {
  kNothing,
  kSemigroupToInvert,  // One that is not invertible has an inverse only within a semigroup.
  kSemigroup,          // They are only names for the elements of one.
};

template <typename T>
concept Printable = requires(const T& x, std::string& out) {
  // As GAP shows it, but never abbreviated, so that the text can be read back.
  x.AppendTo(out);
  // As in "a bipartition of degree 4". Elements can be multiplied when these words are the same.
  { x.Describe() } -> std::same_as<std::string>;
  // What an idempotent is called in a picture, if there is something shorter than its text.
  { x.NameAsIdempotent() } -> std::same_as<std::optional<std::string>>;
};

template <typename T>
concept Multipliable = requires(const T& x) {
  // x, then the other. Requires that Describe says the same of both.
  { x.Times(x) } -> std::same_as<T>;
  // x^0, as in GAP.
  { x.One() } -> std::same_as<T>;
  // Nothing if it has no inverse apart from a semigroup.
  { x.Inverse() } -> std::same_as<std::optional<T>>;
};

template <typename T>
constexpr bool CheckArithmetic() {
  if constexpr (T::kNeeds != Needs::kSemigroup) static_assert(Multipliable<T>);
  return true;
}

// T itself, once it is seen to have all this. The assertions stand apart, as GCC names a missing
// member only of a concept that fails alone.
template <typename T>
struct LiteralKind {
  static_assert(std::regular<T>);  // In a canonical form, so that equal elements compare equal.
  static_assert(Printable<T>);
  static_assert(CheckArithmetic<T>());

  using Type = T;
};

}  // namespace invcong

#endif  // COMMON_LITERAL_KIND_H_
