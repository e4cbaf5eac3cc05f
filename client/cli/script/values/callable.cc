#include "client/cli/script/values/callable.h"

#include <algorithm>

namespace invcong::script {

bool HoldsFunction(const Value& value) {
  if (value.Is<Callable>()) return true;
  const Values* inner = nullptr;
  if (const auto* list = value.As<List>()) inner = list->items.get();
  if (const auto* handle = value.As<Handle>()) inner = &handle->arguments();
  return inner != nullptr && std::any_of(inner->begin(), inner->end(), HoldsFunction);
}

}  // namespace invcong::script
