// Functions as values. They last only as long as the run: a session never holds one.

#ifndef CLIENT_CLI_SCRIPT_CALLABLE_H_
#define CLIENT_CLI_SCRIPT_CALLABLE_H_

#include <utility>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "client/cli/script/value.h"

namespace invcong::script {

class Context;
struct Function;

class Callable : public Handle {
 public:
  // The result may be Nothing.
  virtual absl::StatusOr<Value> Call(Context& context, absl::Span<const Value> values) const = 0;

  Summary summary() const final { return {"function"}; }

 protected:
  // What it captures are its arguments as a Handle, so the limits on nesting count through it.
  explicit Callable(Values captured) : Handle("->", std::move(captured)) {}
};

// A function of the table.
Value AsValue(const Function& function);

// As in GAP, a function equals only itself.
bool AreSameFunction(const Value& a, const Value& b);

// Whether it is a function, or has one in it at any depth.
bool HoldsFunction(const Value& value);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_CALLABLE_H_
