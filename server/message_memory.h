// What messages cost in memory. Two bytes on the wire can take a hundred once they are parsed.

#ifndef SERVER_MESSAGE_MEMORY_H_
#define SERVER_MESSAGE_MEMORY_H_

#include <google/protobuf/message.h>

#include <cstddef>
#include <optional>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "core/base/memory.h"

namespace invcong {

// About the most that `bytes` take as a message of this type, found without allocating. Nothing if
// they are no message. Takes one pass.
std::optional<size_t> ParsedSize(absl::string_view bytes, const google::protobuf::Descriptor& type);

// Grows `lease` by that, and only then parses. `malformed` gives the error for other bytes.
absl::Status ParseWithin(MemoryLease& lease, absl::string_view bytes,
                         google::protobuf::Message& message, const absl::Status& malformed);

// What a message takes now, with the allocator's overhead.
size_t HeldSize(const google::protobuf::Message& message);

}  // namespace invcong

#endif  // SERVER_MESSAGE_MEMORY_H_
