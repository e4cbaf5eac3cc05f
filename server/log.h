// The log: one JSON object a line, on standard error. Thread-safe.

#ifndef SERVER_LOG_H_
#define SERVER_LOG_H_

#include <initializer_list>
#include <string>
#include <variant>

#include "absl/strings/string_view.h"

namespace invcong {

enum class LogLevel { kDebug, kInfo, kWarning, kError, kOff };

struct LogField {
  const char* name;
  std::variant<absl::string_view, double> value;
};

void SetLogLevel(LogLevel level);
void Log(LogLevel level, absl::string_view event, std::initializer_list<LogField> fields = {});

}  // namespace invcong

#endif  // SERVER_LOG_H_
