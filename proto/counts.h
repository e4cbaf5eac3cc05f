// Counts of idempotents and of trace classes, which a message gives twice: as decimal text, and as
// a 64-bit integer that is 0 if the count does not fit. Use these in place of either field.

#ifndef PROTO_COUNTS_H_
#define PROTO_COUNTS_H_

#include <cstdint>
#include <string>

#include "common/big_int.h"

namespace invcong {
namespace counts_internal {

inline uint64_t Narrow(const BigInt& count) { return count.fits_ulong_p() ? count.get_ui() : 0; }

// A server of release 0.1.0 sends no text.
inline BigInt Widen(const std::string& decimal, uint64_t narrow) {
  return decimal.empty() ? BigInt(narrow) : BigInt(decimal, 10);
}

}  // namespace counts_internal

// Of a SemigroupInfo or a DClass.
template <typename Message>
void SetNumIdempotents(const BigInt& count, Message& message) {
  message.set_num_idempotents(counts_internal::Narrow(count));
  message.set_num_idempotents_decimal(count.get_str());
}

template <typename Message>
BigInt NumIdempotents(const Message& message) {
  return counts_internal::Widen(message.num_idempotents_decimal(), message.num_idempotents());
}

// Of a CongruenceInfo or a LatticeMember.
template <typename Message>
void SetNumTraceClasses(const BigInt& count, Message& message) {
  message.set_num_trace_classes(counts_internal::Narrow(count));
  message.set_num_trace_classes_decimal(count.get_str());
}

template <typename Message>
BigInt NumTraceClasses(const Message& message) {
  return counts_internal::Widen(message.num_trace_classes_decimal(), message.num_trace_classes());
}

}  // namespace invcong

#endif  // PROTO_COUNTS_H_
