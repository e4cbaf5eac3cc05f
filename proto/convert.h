// Between the messages for elements and the values that both programs compute with.

#ifndef PROTO_CONVERT_H_
#define PROTO_CONVERT_H_

#include <cstddef>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "common/literal.h"
#include "invcong/v1/elements.pb.h"

namespace invcong {

namespace v1 {
class ListElementsResponse;
}  // namespace v1

// An error that names the cause if the message is no element.
absl::StatusOr<Literal> FromMessage(const v1::Element& message);

// Reuses the storage of `message`.
void ToMessage(const Literal& x, v1::Element& message);

// Visits the elements of a batch, packed or not, and returns their number.
absl::StatusOr<size_t> ForEachElement(const v1::ListElementsResponse& batch,
                                      absl::FunctionRef<absl::Status(const Literal&)> visit);

}  // namespace invcong

#endif  // PROTO_CONVERT_H_
