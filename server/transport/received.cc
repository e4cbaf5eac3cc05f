#include "server/transport/received.h"

#include <zlib.h>

#include <algorithm>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "absl/types/span.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "common/wire.h"

namespace invcong {
namespace {

constexpr size_t kFirstInflatedBytes = 4096;

absl::StatusOr<std::string> Inflate(absl::Span<grpc_slice> pieces, MemoryLease& lease) {
  constexpr int kGzipOrZlib = MAX_WBITS + 32;
  z_stream stream{};
  if (inflateInit2(&stream, kGzipOrZlib) != Z_OK)
    return OutOfMemoryError("the machine has no more");
  const absl::Cleanup end = [&] { inflateEnd(&stream); };
  std::string bytes;
  for (int result = Z_OK; result != Z_STREAM_END;) {
    for (; stream.avail_in == 0 && !pieces.empty(); pieces.remove_prefix(1)) {
      stream.next_in = GRPC_SLICE_START_PTR(pieces.front());
      stream.avail_in = GRPC_SLICE_LENGTH(pieces.front());
    }
    if (stream.avail_out == 0) {
      const size_t full = bytes.size();
      const size_t room = std::clamp<size_t>(2 * full, kFirstInflatedBytes, kMaxMessageBytes + 1);
      RETURN_IF_ERROR(lease.Grow(room));
      bytes.resize(room);
      lease.Shrink(full);
      stream.next_out = reinterpret_cast<Bytef*>(&bytes[full]);
      stream.avail_out = room - full;
    }
    result = inflate(&stream, Z_NO_FLUSH);
    if (result != Z_OK && result != Z_STREAM_END) {
      return absl::InvalidArgumentError("the request is not compressed as its headers say");
    }
    if (stream.total_out > kMaxMessageBytes) {
      return absl::ResourceExhaustedError(absl::StrCat(
          "the request unpacks to more than the limit of ", FormatBytes(kMaxMessageBytes)));
    }
  }
  bytes.resize(stream.total_out);
  return bytes;
}

}  // namespace

absl::StatusOr<std::string> BytesOf(Received received, MemoryLease& lease) {
  const size_t size = received.size();
  RETURN_IF_ERROR(lease.Grow(size));
  const absl::Cleanup release = [&] {
    received.buffer = nullptr;
    lease.Shrink(size);
  };
  const auto& raw = received.buffer->data.raw;
  const absl::Span<grpc_slice> pieces(raw.slice_buffer.slices, raw.slice_buffer.count);
  if (raw.compression != GRPC_COMPRESS_NONE) return Inflate(pieces, lease);
  RETURN_IF_ERROR(lease.Grow(size));
  std::string bytes;
  bytes.reserve(size);
  for (const grpc_slice& piece : pieces) {
    bytes.append(reinterpret_cast<const char*>(GRPC_SLICE_START_PTR(piece)),
                 GRPC_SLICE_LENGTH(piece));
  }
  return bytes;
}

}  // namespace invcong
