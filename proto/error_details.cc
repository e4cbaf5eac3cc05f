#include "proto/error_details.h"

#include <utility>

#include "common/errors.h"
#include "invcong/v1/errors.pb.h"

namespace invcong {
namespace {

constexpr const char* kErrorInfoType = "type.googleapis.com/google.rpc.ErrorInfo";
constexpr const char* kErrorDomain = "invcong";
constexpr const char* kFieldKey = "field";

}  // namespace

std::string DetailsOf(const absl::Status& status) {
  if (status.ok()) return "";
  v1::ErrorInfo info;
  info.set_reason(ReasonOf(status));
  info.set_domain(kErrorDomain);
  if (std::string field = FieldAtFault(status); !field.empty()) {
    (*info.mutable_metadata())[kFieldKey] = std::move(field);
  }
  v1::ErrorDetails details;
  details.set_code(static_cast<int>(status.code()));
  details.set_message(std::string(status.message()));
  v1::ErrorDetails::Detail& detail = *details.add_details();
  detail.set_type_url(kErrorInfoType);
  detail.set_value(info.SerializeAsString());
  return details.SerializeAsString();
}

absl::Status WithDetails(absl::Status status, const std::string& details) {
  v1::ErrorDetails read;
  if (!read.ParseFromString(details)) return status;
  for (const v1::ErrorDetails::Detail& detail : read.details()) {
    v1::ErrorInfo info;
    if (detail.type_url() != kErrorInfoType || !info.ParseFromString(detail.value()) ||
        info.domain() != kErrorDomain) {
      continue;
    }
    const auto field = info.metadata().find(kFieldKey);
    return WithField(WithReason(std::move(status), info.reason()),
                     field == info.metadata().end() ? "" : field->second);
  }
  return status;
}

}  // namespace invcong
