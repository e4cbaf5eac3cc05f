#include "server/log.h"

#include <spdlog/logger.h>
#include <spdlog/pattern_formatter.h>
#include <spdlog/sinks/stdout_sinks.h>

#include <array>
#include <memory>

#include "absl/strings/str_cat.h"
#include "common/overloaded.h"
#include "common/text.h"

namespace invcong {
namespace {

spdlog::level::level_enum Translate(LogLevel level) {
  constexpr std::array kLevels = {spdlog::level::debug, spdlog::level::info, spdlog::level::warn,
                                  spdlog::level::err, spdlog::level::off};
  return kLevels[static_cast<size_t>(level)];
}

spdlog::logger& Logger() {
  static spdlog::logger* const logger = [] {
    auto* made = new spdlog::logger("invcongd", std::make_shared<spdlog::sinks::stderr_sink_mt>());
    made->set_pattern(R"({"time":"%Y-%m-%dT%H:%M:%S.%eZ","level":"%l",%v})",
                      spdlog::pattern_time_type::utc);
    return made;
  }();
  return *logger;
}

}  // namespace

void SetLogLevel(LogLevel level) { Logger().set_level(Translate(level)); }

void Log(LogLevel level, absl::string_view event, std::initializer_list<LogField> fields) {
  if (!Logger().should_log(Translate(level))) return;
  std::string line = absl::StrCat("\"event\":", JsonString(event));
  for (const LogField& field : fields) {
    absl::StrAppend(&line, ",\"", field.name, "\":",
                    std::visit(Overloaded{[](absl::string_view text) { return JsonString(text); },
                                          [](double number) { return absl::StrCat(number); }},
                               field.value));
  }
  Logger().log(Translate(level), spdlog::string_view_t(line));
}

}  // namespace invcong
