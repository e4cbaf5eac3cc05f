#include "client/cli/script/callable.h"

#include <algorithm>

#include "client/cli/script/functions.h"
#include "common/text.h"

namespace invcong::script {
namespace {

class NamedFunction final : public Callable {
 public:
  explicit NamedFunction(const Function& row) : Callable({}), row_(row) {}

  const Function& row() const { return row_; }

  absl::StatusOr<Value> Call(Context& context, absl::Span<const Value> values) const override {
    absl::StatusOr<Value> result = CallFunction(context, row_, {values.begin(), values.end()});
    if (!result.ok()) return Prefixed(row_.name, InUsersTerms(result.status()));
    return result;
  }

 private:
  const Function& row_;
};

}  // namespace

Value AsValue(const Function& function) { return MakeHandle<NamedFunction>(function); }

bool AreSameFunction(const Value& a, const Value& b) {
  const auto* first = a.As<NamedFunction>();
  const auto* second = b.As<NamedFunction>();
  if (first != nullptr && second != nullptr) return &first->row() == &second->row();
  return a.As<Callable>() == b.As<Callable>();
}

bool HoldsFunction(const Value& value) {
  if (value.Is<Callable>()) return true;
  const Values* inner = nullptr;
  if (const auto* list = value.As<List>()) inner = list->items.get();
  if (const auto* handle = value.As<Handle>()) inner = &handle->arguments();
  return inner != nullptr && std::any_of(inner->begin(), inner->end(), HoldsFunction);
}

}  // namespace invcong::script
