// What is the same for all kinds whose elements are only names within a semigroup.

#ifndef CLIENT_CLI_SCRIPT_VALUES_KINDS_NAMED_ELEMENTS_H_
#define CLIENT_CLI_SCRIPT_VALUES_KINDS_NAMED_ELEMENTS_H_

#include <optional>

#include "absl/types/span.h"
#include "client/cli/script/values/kinds/kind.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

template <typename T>
class NamedElements : public ElementKind<T> {
 public:
  std::optional<T> One(absl::Span<const T* const> /*elements*/) const final { return std::nullopt; }

  std::optional<T> FromPermutation(const Permutation& /*permutation*/,
                                   const T& /*beside*/) const final {
    return std::nullopt;
  }

  std::optional<Permutation> ToPermutation(const T& /*x*/) const final { return std::nullopt; }
  std::optional<Value> ToList(const T& /*x*/) const final { return std::nullopt; }
};

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_VALUES_KINDS_NAMED_ELEMENTS_H_
