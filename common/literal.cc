#include "common/literal.h"

namespace invcong {
namespace {

template <typename Operation>
std::optional<Literal> Calculate(const Literal& x, Operation operation) {
  return std::visit(
      [&]<typename T>(const T& alternative) -> std::optional<Literal> {
        if constexpr (T::kNeeds == Needs::kSemigroup) {
          return std::nullopt;
        } else {
          return operation(alternative);
        }
      },
      x);
}

}  // namespace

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
  return std::visit([](const auto& alternative) { return alternative.Describe(); }, x);
}

bool AreOfOneKind(const Literal& a, const Literal& b) {
  return a.index() == b.index() && DescribeKind(a) == DescribeKind(b);
}

std::optional<std::string> NameAsIdempotent(const Literal& e) {
  return std::visit([](const auto& alternative) { return alternative.NameAsIdempotent(); }, e);
}

Needs ArithmeticNeeds(const Literal& x) {
  const auto* blocks = std::get_if<Bipartition>(&x);
  if (blocks != nullptr && !blocks->IsBlockBijection()) return Needs::kSemigroupToInvert;
  return std::visit([]<typename T>(const T&) { return T::kNeeds; }, x);
}

std::optional<Literal> MultiplyLiterals(const Literal& a, const Literal& b) {
  if (!AreOfOneKind(a, b)) return std::nullopt;
  return Calculate(a, [&]<typename T>(const T& first) { return first.Times(std::get<T>(b)); });
}

std::optional<Literal> OneOfLiteral(const Literal& x) {
  return Calculate(x, [](const auto& alternative) { return alternative.One(); });
}

std::optional<Literal> InvertLiteral(const Literal& x) {
  return Calculate(x, [](const auto& alternative) { return alternative.Inverse(); });
}

}  // namespace invcong
