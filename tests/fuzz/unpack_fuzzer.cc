// For libFuzzer: Unpack must answer or refuse any bytes, give back what was gzipped, and refuse
// that when it is cut short.

#include <zlib.h>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "client/cli/files/generator_file.h"

namespace invcong {
namespace {

std::string Gzipped(std::string bytes) {
  z_stream stream = {};
  if (deflateInit2(&stream, 1, Z_DEFLATED, 16 + 9, 1, Z_DEFAULT_STRATEGY) != Z_OK) std::abort();
  std::string packed(deflateBound(&stream, bytes.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  if (deflate(&stream, Z_FINISH) != Z_STREAM_END) std::abort();
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

void UnpackInEveryWay(const std::string& bytes) {
  const std::string packed = Gzipped(bytes);
  Unpack(bytes).IgnoreError();
  // With the header given, the bytes reach the decoder itself.
  Unpack(packed.substr(0, 10) + bytes).IgnoreError();
  Unpack(packed + bytes).IgnoreError();
  if (Unpack(packed + packed).value() != bytes + bytes) std::abort();
  if (Unpack(packed.substr(0, packed.size() - 1 - bytes.size() % 16)).ok()) std::abort();
}

}  // namespace
}  // namespace invcong

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  invcong::UnpackInEveryWay({reinterpret_cast<const char*>(data), size});
  return 0;
}
