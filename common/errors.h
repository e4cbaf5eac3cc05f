// What a program can read of an error: its reason, and the field of the request that is at fault.
// Both travel with an absl::Status, and proto/error_details.h carries them across a connection.
// No code should look at the words of a message.

#ifndef COMMON_ERRORS_H_
#define COMMON_ERRORS_H_

#include <string>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"

namespace invcong {

// proto/invcong/v1/errors.proto says what each of these means.
enum class Reason {
  kMalformedElement,
  kNotAMember,
  kNotAnIdempotent,
  kNotInverse,
  kNoIdentity,
  kDifferentHomes,
  kDifferentSemigroups,
  kNotASubsemigroup,
  kNotACongruencePair,
  kWrongSortOfDefinition,
  kOverLimit,
  kUnknownSession,
  kUnknownName,
  kOutOfMemory,
};

// An error with this reason, and with the status code that belongs to the reason.
absl::Status Refusal(Reason reason, absl::string_view message);

bool HasReason(const absl::Status& status, Reason reason);

// The name of the reason, such as "NO_IDENTITY". An error without one gives the name of its code.
std::string ReasonOf(const absl::Status& status);

// The field that is at fault, such as "pairs[0].b", or "" if there is none.
std::string FieldAtFault(const absl::Status& status);

// These leave the message as it is, and leave a success alone.
absl::Status WithReason(absl::Status status, absl::string_view name_of_reason);
absl::Status WithField(absl::Status status, absl::string_view field);

// The same error with the field at fault, which is also put before the message.
absl::Status InField(absl::string_view field, const absl::Status& status);

// INVALID_ARGUMENT in a field, for a cause that has no reason of its own.
absl::Status BadField(absl::string_view field, absl::string_view cause);

// The same code, reason and field with other words.
absl::Status Reworded(const absl::Status& status, absl::string_view message);

}  // namespace invcong

#endif  // COMMON_ERRORS_H_
