// Reading a part of a stream of rows, such as D-classes or congruences.

#ifndef CLIENT_CLI_SCRIPT_SETS_ROWS_H_
#define CLIENT_CLI_SCRIPT_SETS_ROWS_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "client/cli/script/sets/collection.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/values/value.h"
#include "common/status_macros.h"

namespace invcong::script {

// The number, or the largest one that a request can hold.
uint64_t Clamp(const BigInt& number);

// Calls `visit` on each row within the window of a stream whose request has an offset.
template <typename Request, typename Response, typename Row, typename VisitRow>
absl::Status ReadRows(Context& context, Request request, const Window& window,
                      const google::protobuf::RepeatedPtrField<Row>& (Response::*rows)() const,
                      VisitRow visit) {
  uint64_t left = Clamp(window.limit.value_or(BigInt(UINT64_MAX)));
  if (left == 0) return absl::OkStatus();
  request.set_offset(Clamp(window.offset));
  const absl::Status status = context.server().Stream(request, [&](const Response& batch) {
    for (const Row& row : (batch.*rows)()) {
      RETURN_IF_ERROR(visit(row));
      request.set_offset(request.offset() + 1);
      if (--left == 0) return absl::AbortedError("that is enough");
    }
    return context.host().CheckInterrupt();
  });
  return left == 0 ? absl::OkStatus() : status;
}

// The rows of the D-classes of a Semigroup or a Quotient.
absl::Status ReadDClasses(Context& context, const Value& subject, const Window& window,
                          absl::FunctionRef<absl::Status(const v1::DClass&)> visit);

// The list of these elements of the semigroup with this id.
absl::StatusOr<Value> ListOf(Context& context, const std::string& semigroup,
                             const std::vector<const v1::Element*>& messages);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_SETS_ROWS_H_
