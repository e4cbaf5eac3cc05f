// Functions as values. They last only as long as the run: a session never holds one.

#ifndef CLIENT_CLI_SCRIPT_VALUES_CALLABLE_H_
#define CLIENT_CLI_SCRIPT_VALUES_CALLABLE_H_

#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

class Callable : public Handle {
 public:
  // The result may be Nothing.
  virtual absl::StatusOr<Value> Call(absl::Span<const Value> values) const = 0;

  // As in GAP, a function equals only itself. Two values are one function if they agree in this.
  virtual const void* identity() const { return this; }

  Summary summary() const final { return {"function"}; }
  std::string Describe() const final { return "a function"; }

 protected:
  // The values that it captures are kept as the arguments of the Handle, so that they count towards
  // the limits on nesting.
  explicit Callable(Values captured) : Handle("->", std::move(captured)) {}
};

// Whether it is a function, or has one in it at any depth.
bool HoldsFunction(const Value& value);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_VALUES_CALLABLE_H_
