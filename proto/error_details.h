// The reason and the field of an error (see common/errors.h) as gRPC's standard details.

#ifndef PROTO_ERROR_DETAILS_H_
#define PROTO_ERROR_DETAILS_H_

#include <string>

#include "absl/status/status.h"

namespace invcong {

// The bytes of a google.rpc.Status, or "" for a success. The message must be UTF-8.
std::string DetailsOf(const absl::Status& status);

// `status` with the reason and the field that `details` give. Other details are passed over.
absl::Status WithDetails(absl::Status status, const std::string& details);

}  // namespace invcong

#endif  // PROTO_ERROR_DETAILS_H_
