// For libFuzzer: the interpreter must answer or refuse any script, the same with and without a
// lasting session, and the export of that session must run and do nothing else.

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "client/cli/script/exporter.h"
#include "client/cli/syntax/lexer.h"
#include "tests/client/fake_host.h"
#include "tests/client/fake_server.h"

namespace invcong::testing {
namespace {

void Insist(bool condition) {
  if (!condition) std::abort();
}

// Random cannot be repeated, and a range of millions takes seconds to store.
bool IsWorthRunning(const Source& source) {
  bool has_range = false;
  bool has_large_number = false;
  Lexer lexer(source.code());
  for (Token token = lexer.Next(); token.kind != Token::Kind::kEnd; token = lexer.Next()) {
    if (token.Is("Random")) return false;
    if (token.kind == Token::Kind::kError) break;
    has_range = has_range || token.Is("..");
    has_large_number = has_large_number || token.Is("^") || token.Is("*") ||
                       (token.kind == Token::Kind::kInteger && token.text.size() > 3);
  }
  return !has_range || !has_large_number;
}

void RunScript(absl::string_view bytes) {
  const absl::StatusOr<Source> source = Source::Decode("fuzz", bytes);
  if (!source.ok() || !IsWorthRunning(*source)) return;
  const bool json = bytes.size() % 2 == 0;
  FakeServer temporary;
  FakeServer lasting;
  FakeHost first;
  FakeHost second;
  const absl::Status without = first.Run(temporary, bytes, {.json = json});
  const absl::Status with = second.Run(lasting, bytes, {.json = json, .lasting = true});
  Insist(without == with && first.output == second.output && first.warnings == second.warnings);

  FakeServer fresh;
  FakeHost third;
  Insist(third.Run(fresh, script::ExportScript(lasting).value(), {.lasting = true}).ok());
  Insist(fresh.names().size() == lasting.names().size());
  Insist(third.output.empty() && third.files.empty() && third.reads == 0);
}

}  // namespace
}  // namespace invcong::testing

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  invcong::testing::RunScript({reinterpret_cast<const char*>(data), size});
  return 0;
}
