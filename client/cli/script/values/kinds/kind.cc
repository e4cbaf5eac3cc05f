#include "client/cli/script/values/kinds/kind.h"

#include <compare>
#include <optional>
#include <string>
#include <tuple>
#include <variant>
#include <vector>

#include "absl/types/span.h"

namespace invcong::script {
namespace {

int PrecedenceOf(const Literal& x) {
  return std::visit([](const auto& typed) { return KindOf(typed).Precedence(); }, x);
}

// The characteristic, the least field that has it, and its place there: zero, then the powers of Z.
std::tuple<uint32_t, uint32_t, int64_t> PlaceOf(const Scalar& a) {
  const uint32_t prime = a.field->prime();
  if (a.number == 0) return {prime, prime, -1};
  const uint32_t units = a.field->order() - 1;
  const uint32_t log = a.field->Log(a.number);
  uint32_t order = prime;
  while (units % (order - 1) != 0 || log % (units / (order - 1)) != 0) order *= prime;
  return {prime, order, log / (units / (order - 1))};
}

}  // namespace

std::string Spell(const Literal& x) {
  return std::visit([](const auto& typed) { return KindOf(typed).Spell(typed); }, x);
}

std::strong_ordering CompareElements(const Literal& x, const Literal& y) {
  if (x.index() != y.index()) return PrecedenceOf(x) <=> PrecedenceOf(y);
  return std::visit(
      [&]<typename T>(const T& typed) { return KindOf(typed).Compare(typed, std::get<T>(y)); }, x);
}

std::optional<Literal> OneOf(absl::Span<const Member> elements) {
  if (elements.empty()) return std::nullopt;
  const auto one = [&]<typename T>(const T& first) -> std::optional<Literal> {
    std::vector<const T*> typed;
    for (const Member& x : elements) {
      if (typed.emplace_back(std::get_if<T>(&x.element)) == nullptr) return std::nullopt;
    }
    return KindOf(first).One(typed);
  };
  return std::visit(one, elements[0].element);
}

std::optional<Literal> FromPermutation(const Permutation& permutation, const Literal& beside) {
  return std::visit<std::optional<Literal>>(
      [&](const auto& typed) { return KindOf(typed).FromPermutation(permutation, typed); }, beside);
}

std::optional<Permutation> ToPermutation(const Literal& x) {
  return std::visit([](const auto& typed) { return KindOf(typed).ToPermutation(typed); }, x);
}

std::optional<Value> ToList(const Literal& x) {
  return std::visit([](const auto& typed) { return KindOf(typed).ToList(typed); }, x);
}

std::strong_ordering CompareScalars(const Scalar& a, const Scalar& b) {
  return PlaceOf(a) <=> PlaceOf(b);
}

}  // namespace invcong::script
