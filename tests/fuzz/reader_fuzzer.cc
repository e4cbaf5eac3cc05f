// For libFuzzer: all that reads users' bytes must answer or refuse, and what it prints must read
// back the same.

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "client/cli/files/generator_file.h"
#include "client/cli/files/table_file.h"
#include "common/syntax/element_text.h"
#include "common/syntax/parser.h"
#include "common/syntax/source.h"
#include "common/text.h"

namespace invcong {
namespace {

void Require(bool condition) {
  if (!condition) std::abort();
}

void CheckReadsBack(const Node& node) {
  for (const Node& child : node.children) CheckReadsBack(child);
  if (node.kind != Node::Kind::kElement) return;
  const std::string text = ToString(node.element);
  const Node again = Parser(text).Next().value().value().value;
  // One chain is read as a list, and an identity as a call.
  Require(again.kind != Node::Kind::kElement || again.element == node.element);
}

void ReadScript(absl::string_view bytes) {
  const absl::StatusOr<Source> source = Source::Decode("fuzz", bytes);
  if (!source.ok()) return;
  for (Parser parser(source->code()); !parser.AtEnd();) {
    const auto statement = parser.Next();
    if (!statement.ok()) {
      Require(IsUtf8(source->Annotate(parser.error_offset(), statement.status().message())));
      return;
    }
    CheckReadsBack(statement->value().value);
  }
}

void ReadElement(absl::string_view bytes) {
  size_t reserved = 0;
  const auto reserve = [&](size_t more) {
    return (reserved += more) < (size_t{64} << 20) ? absl::OkStatus()
                                                   : absl::ResourceExhaustedError("");
  };
  const absl::StatusOr<Literal> x = ReadElementText(bytes, reserve);
  if (!x.ok() || std::holds_alternative<Permutation>(*x)) return;
  const auto again = ReadElementText(ToString(*x), [](size_t) { return absl::OkStatus(); });
  Require(again.ok() && *again == *x);
}

void ReadTable(absl::string_view bytes) {
  const MatrixRows table = ParseTableFile(bytes).value_or(MatrixRows());
  for (const auto& row : table) {
    Require(row.size() == table.size());
    for (const uint32_t entry : row) Require(entry >= 1 && entry <= table.size());
  }
}

}  // namespace
}  // namespace invcong

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const absl::string_view bytes(reinterpret_cast<const char*>(data), size);
  invcong::ReadScript(bytes);
  invcong::ReadElement(bytes);
  invcong::ReadTable(bytes);
  invcong::ParseGeneratorFile(bytes).IgnoreError();
  return 0;
}
