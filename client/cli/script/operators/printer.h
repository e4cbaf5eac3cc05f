// How values are shown, as text and as JSON. docs/language.md describes both.

#ifndef CLIENT_CLI_SCRIPT_OPERATORS_PRINTER_H_
#define CLIENT_CLI_SCRIPT_OPERATORS_PRINTER_H_

#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "client/cli/script/sets/collection.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

// A JSON string that is one line for any reader.
std::string JsonText(absl::string_view text);

// On one line, with a summary for whatever lives on the server.
absl::Status PrintLine(Context& context, const Value& value);

// As the result of a statement: a stream takes one line for each member, and a string is its text.
absl::Status PrintResult(Context& context, const Value& value);

// As GAP's Print: one after the other, with strings as their text and no end of line. With JSON,
// all that text is one string.
absl::Status PrintText(Context& context, const Values& values);

// Prints to the context's output. Rows go under a header, or are one JSON object each; their widths
// are taken from the first ones, so that a long table can be streamed.
class Printer final : public Display {
 public:
  explicit Printer(Context& context) : context_(context) {}

  absl::Status Add(const Value& member) override { return PrintLine(context_, member); }
  absl::Status AddElement(const Literal& x) override;
  absl::Status AddRow(const Row& row) override;

  // Prints the rows that are still waiting.
  absl::Status Finish();

 private:
  Context& context_;
  std::vector<std::vector<std::string>> waiting_;
  std::vector<size_t> widths_;
  std::vector<bool> is_number_;
};

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_OPERATORS_PRINTER_H_
