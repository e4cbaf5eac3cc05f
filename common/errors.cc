#include "common/errors.h"

#include <utility>

#include "absl/strings/cord.h"
#include "absl/strings/str_cat.h"

namespace invcong {
namespace {

constexpr absl::string_view kReasonPayload = "invcong/reason";
constexpr absl::string_view kFieldPayload = "invcong/field";

std::pair<absl::string_view, absl::StatusCode> NameAndCode(Reason reason) {
  constexpr absl::StatusCode kInvalid = absl::StatusCode::kInvalidArgument;
  switch (reason) {
    case Reason::kMalformedElement:
      return {"MALFORMED_ELEMENT", kInvalid};
    case Reason::kNotAMember:
      return {"NOT_A_MEMBER", kInvalid};
    case Reason::kNotAnIdempotent:
      return {"NOT_AN_IDEMPOTENT", kInvalid};
    case Reason::kNotInverse:
      return {"NOT_INVERSE", kInvalid};
    case Reason::kNoIdentity:
      return {"NO_IDENTITY", kInvalid};
    case Reason::kDifferentHomes:
      return {"DIFFERENT_HOMES", kInvalid};
    case Reason::kDifferentSemigroups:
      return {"DIFFERENT_SEMIGROUPS", kInvalid};
    case Reason::kNotASubsemigroup:
      return {"NOT_A_SUBSEMIGROUP", kInvalid};
    case Reason::kNotACongruencePair:
      return {"NOT_A_CONGRUENCE_PAIR", kInvalid};
    case Reason::kWrongSortOfDefinition:
      return {"WRONG_SORT_OF_DEFINITION", kInvalid};
    case Reason::kOverLimit:
      return {"OVER_LIMIT", kInvalid};
    case Reason::kUnknownSession:
      return {"UNKNOWN_SESSION", absl::StatusCode::kNotFound};
    case Reason::kUnknownName:
      return {"UNKNOWN_NAME", absl::StatusCode::kNotFound};
    case Reason::kOutOfMemory:
      return {"OUT_OF_MEMORY", absl::StatusCode::kResourceExhausted};
  }
  return {"INTERNAL", absl::StatusCode::kInternal};
}

absl::Status WithPayload(absl::Status status, absl::string_view key, absl::string_view value) {
  if (!value.empty()) status.SetPayload(key, absl::Cord(value));
  return status;
}

}  // namespace

absl::Status Refusal(Reason reason, absl::string_view message) {
  const auto [name, code] = NameAndCode(reason);
  return WithReason({code, message}, name);
}

bool HasReason(const absl::Status& status, Reason reason) {
  const auto name = status.GetPayload(kReasonPayload);
  return name.has_value() && *name == NameAndCode(reason).first;
}

std::string ReasonOf(const absl::Status& status) {
  const auto name = status.GetPayload(kReasonPayload);
  return name.has_value() ? std::string(*name) : absl::StatusCodeToString(status.code());
}

std::string FieldAtFault(const absl::Status& status) {
  return std::string(status.GetPayload(kFieldPayload).value_or(absl::Cord()));
}

absl::Status WithReason(absl::Status status, absl::string_view name_of_reason) {
  return WithPayload(std::move(status), kReasonPayload, name_of_reason);
}

absl::Status WithField(absl::Status status, absl::string_view field) {
  return WithPayload(std::move(status), kFieldPayload, field);
}

absl::Status InField(absl::string_view field, const absl::Status& status) {
  if (status.ok()) return status;
  return WithField(Reworded(status, absl::StrCat(field, ": ", status.message())), field);
}

absl::Status BadField(absl::string_view field, absl::string_view cause) {
  return InField(field, absl::InvalidArgumentError(cause));
}

absl::Status Reworded(const absl::Status& status, absl::string_view message) {
  absl::Status reworded(status.code(), message);
  status.ForEachPayload(
      [&](absl::string_view key, const absl::Cord& value) { reworded.SetPayload(key, value); });
  return reworded;
}

}  // namespace invcong
