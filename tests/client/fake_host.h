// Runs scripts on a machine that is only memory.

#ifndef TESTS_CLIENT_FAKE_HOST_H_
#define TESTS_CLIENT_FAKE_HOST_H_

#include <map>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "client/cli/script/interpreter/interpreter.h"
#include "client/cli/script/sets/host.h"
#include "common/syntax/source.h"

namespace invcong::testing {

struct FakeHost final : script::Host {
  absl::Status Write(absl::string_view bytes) override {
    if (is_full) return absl::ResourceExhaustedError("the disk is full");
    absl::StrAppend(&output, bytes);
    return absl::OkStatus();
  }

  bool IsTerminal() const override { return is_terminal; }
  void Warn(absl::string_view message) override { warnings.emplace_back(message); }
  absl::Status CheckInterrupt() const override { return absl::OkStatus(); }

  absl::StatusOr<std::string> ReadFile(const std::string& path) override {
    ++reads;
    if (files.contains(path)) return files.at(path);
    return absl::NotFoundError("there is no such file");
  }

  absl::Status WriteFile(const std::string& path, absl::string_view content) override {
    files[path] = std::string(content);
    return absl::OkStatus();
  }

  // As one run of the command line.
  absl::Status Run(script::Server& server, absl::string_view text,
                   script::Interpreter::Options options = {}, bool detach = false) {
    const absl::StatusOr<Source> source = Source::Decode("f", text);
    if (!source.ok()) return source.status();
    return script::Interpreter(server, *this, options).Run(*source, detach);
  }

  bool is_terminal = false;
  bool is_full = false;
  std::string output;
  std::vector<std::string> warnings;
  std::map<std::string, std::string> files;
  int reads = 0;
};

}  // namespace invcong::testing

#endif  // TESTS_CLIENT_FAKE_HOST_H_
