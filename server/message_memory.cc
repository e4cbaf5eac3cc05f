#include "server/message_memory.h"

#include <google/protobuf/io/coded_stream.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <string>

#include "absl/container/flat_hash_map.h"
#include "common/status_macros.h"

namespace invcong {
namespace {

using google::protobuf::Descriptor;
using google::protobuf::FieldDescriptor;
using google::protobuf::io::CodedInputStream;

// From "Encoding" in the documentation of Protocol Buffers.
enum WireType : uint32_t { kVarint, kFixed64, kDelimited, kStartGroup, kEndGroup, kFixed32 };

// The allocator's header and rounding, and a place in an array that grows by doubling.
constexpr size_t kBlockBytes = 32;
// An unknown field is kept, in a set that the first one brings with it.
constexpr size_t kUnknownFieldBytes = 96;

class SizeCounter {
 public:
  explicit SizeCounter(absl::string_view bytes)
      : bytes_(bytes),
        input_(reinterpret_cast<const uint8_t*>(bytes.data()), static_cast<int>(bytes.size())) {}

  // To the current limit of the input.
  bool AddMessage(const Descriptor& type) {
    total_ += kBlockBytes + SizeOfEmpty(type);
    while (const uint32_t tag = input_.ReadTag()) {
      if (!AddField(type.FindFieldByNumber(static_cast<int>(tag >> 3)), tag & 7)) return false;
    }
    return input_.ConsumedEntireMessage();
  }

  size_t total() const { return total_; }

 private:
  size_t SizeOfEmpty(const Descriptor& type) {
    size_t& size = empty_sizes_[&type];
    if (size == 0) {
      size = google::protobuf::MessageFactory::generated_factory()
                 ->GetPrototype(&type)
                 ->SpaceUsedLong();
    }
    return size;
  }

  // `field` is null if it is unknown. The parser takes one of another wire type for unknown too.
  bool AddField(const FieldDescriptor* field, uint32_t wire_type) {
    if (wire_type == kDelimited) return AddDelimited(field);
    const bool known = field != nullptr && wire_type == kVarint &&
                       field->cpp_type() != FieldDescriptor::CPPTYPE_MESSAGE &&
                       field->cpp_type() != FieldDescriptor::CPPTYPE_STRING;
    total_ += !known ? kUnknownFieldBytes : field->is_repeated() ? 2 * sizeof(uint64_t) : 0;
    uint64_t ignored = 0;
    switch (wire_type) {
      case kVarint:
        return input_.ReadVarint64(&ignored);
      case kFixed64:
        return input_.Skip(8);
      case kFixed32:
        return input_.Skip(4);
      default:
        return false;  // Version 3 of the language has no groups.
    }
  }

  bool AddDelimited(const FieldDescriptor* field) {
    int length = 0;
    if (!input_.ReadVarintSizeAsInt(&length)) return false;
    const absl::string_view content = bytes_.substr(input_.CurrentPosition(), length);
    if (std::ssize(content) != length) return false;
    if (field != nullptr && field->type() == FieldDescriptor::TYPE_MESSAGE) {
      const auto [outer, levels_left] = input_.IncrementRecursionDepthAndPushLimit(length);
      return levels_left >= 0 && AddMessage(*field->message_type()) &&
             input_.DecrementRecursionDepthAndPopLimit(outer);
    }
    if (field != nullptr && field->is_packable()) {
      // Each number has one last byte.
      const size_t count = std::count_if(content.begin(), content.end(),
                                         [](char byte) { return (byte & 0x80) == 0; });
      const bool wide = field->cpp_type() == FieldDescriptor::CPPTYPE_UINT64 ||
                        field->cpp_type() == FieldDescriptor::CPPTYPE_INT64;
      total_ += kBlockBytes + std::bit_ceil(count + 2) * (wide ? 8 : 4);
    } else {
      const bool known = field != nullptr && field->cpp_type() == FieldDescriptor::CPPTYPE_STRING;
      total_ += (known ? kBlockBytes : kUnknownFieldBytes) + sizeof(std::string) + kBlockBytes +
                content.size();
    }
    return input_.Skip(length);
  }

  absl::string_view bytes_;
  CodedInputStream input_;
  absl::flat_hash_map<const Descriptor*, size_t> empty_sizes_;
  size_t total_ = 0;
};

}  // namespace

std::optional<size_t> ParsedSize(absl::string_view bytes, const Descriptor& type) {
  SizeCounter counter(bytes);
  if (bytes.size() > INT32_MAX || !counter.AddMessage(type)) return std::nullopt;
  return counter.total();
}

absl::Status ParseWithin(MemoryLease& lease, absl::string_view bytes,
                         google::protobuf::Message& message, const absl::Status& malformed) {
  const std::optional<size_t> size = ParsedSize(bytes, *message.GetDescriptor());
  if (!size) return malformed;
  RETURN_IF_ERROR(lease.Grow(*size));
  return message.ParseFromArray(bytes.data(), static_cast<int>(bytes.size())) ? absl::OkStatus()
                                                                              : malformed;
}

size_t HeldSize(const google::protobuf::Message& message) {
  const size_t used = message.SpaceUsedLong();
  return used + used / 4;
}

}  // namespace invcong
