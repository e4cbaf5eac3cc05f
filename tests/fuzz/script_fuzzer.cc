// For libFuzzer: the interpreter must answer or refuse any script, the same with and without a
// lasting session, and the export of that session must run and do nothing else.

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>

#include "absl/strings/match.h"
#include "client/cli/script/interpreter/exporter.h"
#include "common/syntax/lexer.h"
#include "tests/client/fake_host.h"
#include "tests/client/fake_server.h"

namespace invcong::testing {
namespace {

void Insist(bool condition) {
  if (!condition) std::abort();
}

// Presses Ctrl-C after so many steps, as a loop may take any time.
class ImpatientHost final : public script::Host {
 public:
  explicit ImpatientHost(FakeHost& host) : host_(host) {}

  absl::Status Write(absl::string_view bytes) override {
    steps_ += bytes.size() / 100;
    return host_.Write(bytes);
  }

  bool IsTerminal() const override { return false; }

  // That a session keeps no functions is the one difference that it makes.
  void Warn(absl::string_view message) override {
    if (!absl::StartsWith(message, "warning: a session keeps no functions")) host_.Warn(message);
  }

  absl::Status CheckInterrupt() const override {
    return ++steps_ > kMaxSteps ? absl::CancelledError("interrupted") : absl::OkStatus();
  }

  absl::StatusOr<std::string> ReadFile(const std::string& path) override {
    return host_.ReadFile(path);
  }

  absl::Status WriteFile(const std::string& path, absl::string_view content) override {
    return host_.WriteFile(path, content);
  }

 private:
  static constexpr size_t kMaxSteps = 5000;

  FakeHost& host_;
  mutable size_t steps_ = 0;
};

// Nothing if it took too many steps.
std::optional<absl::Status> RunBriefly(FakeServer& server, FakeHost& host, const Source& source,
                                       script::Interpreter::Options options) {
  ImpatientHost impatient(host);
  absl::Status status = script::Interpreter(server, impatient, options).Run(source);
  if (!impatient.CheckInterrupt().ok()) return std::nullopt;
  return status;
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
  const auto without = RunBriefly(temporary, first, *source, {.json = json});
  // A short loop can double a list until it takes minutes to store.
  if (!without || absl::StrContains(without->message(), "a list may have")) return;
  const auto with = RunBriefly(lasting, second, *source, {.json = json, .lasting = true});
  if (!with) return;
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
