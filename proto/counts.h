// Counts of idempotents and of trace classes, which a message gives twice: as decimal text, and as
// a 64-bit integer that is 0 if the count does not fit. Use these in place of either field.

#ifndef PROTO_COUNTS_H_
#define PROTO_COUNTS_H_

#include <cstdint>

#include "common/big_int.h"

namespace invcong {
namespace counts_internal {

inline uint64_t Narrow(const BigInt& count) { return count.fits_ulong_p() ? count.get_ui() : 0; }

}  // namespace counts_internal

// Of a SemigroupInfo or a DClass.
template <typename Message>
void SetNumIdempotents(const BigInt& count, Message& message) {
  message.set_num_idempotents(counts_internal::Narrow(count));
  message.set_num_idempotents_decimal(count.get_str());
}

template <typename Message>
BigInt NumIdempotents(const Message& message) {
  return BigInt(message.num_idempotents_decimal(), 10);
}

// Of a CongruenceInfo or a LatticeMember.
template <typename Message>
void SetNumTraceClasses(const BigInt& count, Message& message) {
  message.set_num_trace_classes(counts_internal::Narrow(count));
  message.set_num_trace_classes_decimal(count.get_str());
}

template <typename Message>
BigInt NumTraceClasses(const Message& message) {
  return BigInt(message.num_trace_classes_decimal(), 10);
}

}  // namespace invcong

#endif  // PROTO_COUNTS_H_
