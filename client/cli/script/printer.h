// How values are shown, as text and as JSON. docs/language.md describes both.

#ifndef CLIENT_CLI_SCRIPT_PRINTER_H_
#define CLIENT_CLI_SCRIPT_PRINTER_H_

#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "client/cli/script/context.h"
#include "client/cli/script/value.h"

namespace invcong {

void AppendElement(const Literal& x, bool json, std::string& out);

// A string as the script language reads it.
std::string StringLiteral(absl::string_view text);

// On one line, with a summary for whatever lives on the server.
absl::Status PrintLine(Context& context, const Value& value);

// As the result of a statement: a stream takes one line for each member.
absl::Status PrintResult(Context& context, const Value& value);

// Rows under a header, or one JSON object for each. Widths are taken from the first rows, so that a
// long table can be streamed.
class TablePrinter {
 public:
  using Row = std::vector<std::pair<const char*, Value>>;

  explicit TablePrinter(Context& context) : context_(context) {}

  absl::Status Add(const Row& row);
  absl::Status Finish();

 private:
  Context& context_;
  std::vector<std::vector<std::string>> waiting_;
  std::vector<size_t> widths_;
  std::vector<bool> is_number_;
};

}  // namespace invcong

#endif  // CLIENT_CLI_SCRIPT_PRINTER_H_
