#include "client/cli/files/generator_file.h"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "common/process.h"
#include "common/status_macros.h"
#include "common/syntax/source.h"
#include "common/text.h"

namespace invcong {
namespace {

using Numbers = std::vector<uint32_t>;
using Entries = std::vector<std::vector<Literal>>;

// How many points a pickle may hold, counting ranges and repeated lists in full.
constexpr size_t kMaxPickledNumbers = 50'000'000;

absl::StatusOr<Literal> ElementOfLine(char kind, const Numbers& numbers) {
  if (kind == 't') return Transformation::Make(numbers);
  if (kind == 'p') return PartialPerm::FromImages(numbers);
  if (numbers.size() % 2 != 0)
    return absl::InvalidArgumentError("a bipartition has an odd number of points");
  const auto degree = static_cast<int32_t>(numbers.size() / 2);
  std::map<uint32_t, Bipartition::Block> by_label;
  for (int32_t i = 0; i < 2 * degree; ++i)
    by_label[numbers[i]].push_back(i < degree ? i + 1 : degree - i - 1);
  std::vector<Bipartition::Block> blocks;
  blocks.reserve(by_label.size());
  for (auto& [label, block] : by_label) blocks.push_back(std::move(block));
  return Bipartition::Make(blocks);
}

// A letter for the kind; then for each element a digit w, and in fields of w characters the number
// of entries and the entries.
absl::StatusOr<std::vector<Literal>> ParseLine(absl::string_view line) {
  const char kind = line[0];
  if (!absl::StrContains("tpb", kind)) {
    return absl::InvalidArgumentError(
        "it does not start with t, p or b, so WriteGenerators did not write it");
  }
  line.remove_prefix(1);
  const auto take = [&line](size_t width, uint32_t& number) {
    const absl::string_view field = absl::StripLeadingAsciiWhitespace(line.substr(0, width));
    if (line.size() < width || !std::all_of(field.begin(), field.end(), absl::ascii_isdigit))
      return false;
    line.remove_prefix(width);
    return absl::SimpleAtoi(field, &number);
  };
  std::vector<Literal> elements;
  while (!line.empty()) {
    const std::string which = absl::StrCat("element ", elements.size() + 1);
    uint32_t width = 0;
    uint32_t count = 0;
    Numbers numbers;
    bool whole = take(1, width) && take(width, count);
    while (whole && numbers.size() < count) whole = take(width, numbers.emplace_back());
    if (!whole) return absl::InvalidArgumentError(which + " is cut short or damaged");
    absl::StatusOr<Literal> x = ElementOfLine(kind, numbers);
    if (!x.ok()) return Prefixed(which, x.status());
    elements.push_back(*std::move(x));
  }
  return elements;
}

absl::StatusOr<Entries> ParseLines(absl::string_view bytes) {
  ASSIGN_OR_RETURN(const std::string text, DecodeText(bytes));
  const std::string plain = absl::StrReplaceAll(text, {{"\u00A0", " "}});
  Entries entries;
  size_t number = 0;
  for (absl::string_view line : absl::StrSplit(plain, '\n')) {
    ++number;
    line = absl::StripAsciiWhitespace(line);
    if (line.empty() || line[0] == '#') continue;
    absl::StatusOr<std::vector<Literal>> elements = ParseLine(line);
    if (!elements.ok()) return Prefixed(absl::StrCat("line ", number), elements.status());
    entries.push_back(*std::move(elements));
  }
  if (entries.empty()) return absl::InvalidArgumentError("there are no generators in it");
  return entries;
}

// The format of GAP's IO package: each object is a tag of four letters and its parts. Within one
// entry, lists are numbered from 1 as they start, and SREF stands for one that came before.
class Unpickler {
 public:
  explicit Unpickler(absl::string_view bytes) : rest_(bytes), size_(bytes.size()) {}

  absl::StatusOr<Entries> ReadAll() {
    Entries entries;
    while (!absl::StripAsciiWhitespace(rest_).empty()) {
      lists_.assign(1, {});
      if (!TakeTag("LIS")) return Unreadable();
      ASSIGN_OR_RETURN(const size_t count, TakeSmall());
      entries.emplace_back();
      while (entries.back().size() < count) {
        ASSIGN_OR_RETURN(entries.back().emplace_back(), TakeElement());
      }
    }
    return entries;
  }

 private:
  absl::Status Unreadable() const {
    return absl::InvalidArgumentError(absl::StrCat(
        "at byte ", size_ - rest_.size(),
        " the pickle is damaged, or holds something other than partial permutations and "
        "transformations: write it with WriteGenerators(file, list, "
        "SEMIGROUPS.WriteGeneratorsLine)"));
  }

  // For a mutable or an immutable object.
  bool TakeTag(const std::string& type) {
    return absl::ConsumePrefix(&rest_, "M" + type) || absl::ConsumePrefix(&rest_, "I" + type);
  }

  absl::StatusOr<uint32_t> TakeHex(size_t length) {
    uint32_t number = 0;
    if (rest_.size() < length || !absl::SimpleHexAtoi(rest_.substr(0, length), &number))
      return Unreadable();
    rest_.remove_prefix(length);
    return number;
  }

  // One byte for the number of hexadecimal digits, and then those.
  absl::StatusOr<uint32_t> TakeSmall() {
    if (rest_.empty()) return Unreadable();
    const auto length = static_cast<unsigned char>(rest_[0]);
    rest_.remove_prefix(1);
    return TakeHex(length);
  }

  absl::Status Count(size_t more) {
    if ((total_ += more) <= kMaxPickledNumbers) return absl::OkStatus();
    return absl::InvalidArgumentError(
        absl::StrCat("it has more than ", kMaxPickledNumbers, " points"));
  }

  absl::StatusOr<Numbers> TakeRange() {
    ASSIGN_OR_RETURN(const int64_t first, TakeSmall());
    ASSIGN_OR_RETURN(const int64_t second, TakeSmall());
    ASSIGN_OR_RETURN(const int64_t last, TakeSmall());
    if (first == second || (last - first) / (second - first) < 1) return Unreadable();
    const int64_t count = (last - first) / (second - first) + 1;
    RETURN_IF_ERROR(Count(count));
    Numbers numbers(count);
    for (int64_t i = 0; i < count; ++i) numbers[i] = first + i * (second - first);
    return numbers;
  }

  absl::StatusOr<Numbers> TakeNumbers() {
    if (TakeTag("RNG")) return TakeRange();
    if (absl::ConsumePrefix(&rest_, "SREF")) {
      ASSIGN_OR_RETURN(const size_t number, TakeSmall());
      if (number < 2 || number > lists_.size()) return Unreadable();
      RETURN_IF_ERROR(Count(lists_[number - 1].size()));
      return lists_[number - 1];
    }
    if (!TakeTag("LIS")) return Unreadable();
    ASSIGN_OR_RETURN(const size_t count, TakeSmall());
    Numbers& numbers = lists_.emplace_back();
    while (numbers.size() < count) {
      if (!absl::ConsumePrefix(&rest_, "INTG")) return Unreadable();
      ASSIGN_OR_RETURN(const size_t length, TakeSmall());
      ASSIGN_OR_RETURN(numbers.emplace_back(), TakeHex(length));
    }
    return numbers;
  }

  absl::StatusOr<Literal> TakeElement() {
    const bool total = absl::ConsumePrefix(&rest_, "TRAN");
    if (!total && !absl::ConsumePrefix(&rest_, "PPER")) return Unreadable();
    ASSIGN_OR_RETURN(const Numbers first, TakeNumbers());
    if (total) return Transformation::Make(first);
    ASSIGN_OR_RETURN(const Numbers images, TakeNumbers());
    return PartialPerm::Make(first, images);
  }

  absl::string_view rest_;
  size_t size_;
  std::vector<Numbers> lists_;
  size_t total_ = 0;
};

}  // namespace

absl::StatusOr<Entries> ParseGeneratorFile(absl::string_view bytes) {
  const absl::string_view start = absl::StripPrefix(bytes, "\xEF\xBB\xBF");
  const bool pickled = absl::StartsWith(start, "ILIS") || absl::StartsWith(start, "MLIS");
  return pickled ? Unpickler(start).ReadAll() : ParseLines(bytes);
}

absl::StatusOr<std::string> Unpack(std::string bytes) {
  if (absl::StartsWith(bytes,
                       "\xFD"
                       "7zXZ") ||
      absl::StartsWith(bytes, "BZh") || absl::StartsWith(bytes, "PK\x03\x04")) {
    return absl::InvalidArgumentError("it is an xz, bzip2 or zip file: unpack it, or use gzip");
  }
  if (!absl::StartsWith(bytes, "\x1F\x8B")) return bytes;
  z_stream stream = {};
  if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) return absl::InternalError("zlib failed");
  const absl::Cleanup end = [&stream] { inflateEnd(&stream); };
  stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  std::string unpacked;
  std::array<Bytef, 1 << 16> buffer{};
  while (unpacked.size() <= kMaxFileBytes) {
    stream.next_out = buffer.data();
    stream.avail_out = buffer.size();
    const int result = inflate(&stream, Z_NO_FLUSH);
    unpacked.append(buffer.begin(), buffer.end() - stream.avail_out);
    if (result == Z_STREAM_END && stream.avail_in == 0) return unpacked;
    // Appending to a gzipped file gives several streams.
    if (result == Z_STREAM_END ? inflateReset(&stream) != Z_OK : result != Z_OK) {
      return absl::InvalidArgumentError("it is gzipped, but cut short or damaged");
    }
  }
  return absl::InvalidArgumentError(
      absl::StrCat("it unpacks to more than ", FormatBytes(kMaxFileBytes)));
}

absl::StatusOr<std::string> ReadUnpacked(const std::string& path) {
  ASSIGN_OR_RETURN(std::string bytes, ReadFile(path, kMaxFileBytes));
  absl::StatusOr<std::string> unpacked = Unpack(std::move(bytes));
  if (!unpacked.ok()) return Prefixed(Quoted(path), unpacked.status());
  return unpacked;
}

}  // namespace invcong
