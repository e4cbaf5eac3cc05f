// Environment variables that stand for options.

#ifndef COMMON_OPTION_VARIABLES_H_
#define COMMON_OPTION_VARIABLES_H_

#include <CLI/CLI.hpp>
#include <cstdlib>

namespace invcong {

// Throws the CLI::ParseError of a variable that `app` has passed over while parsing. CLI11 2.1
// refuses a value that fails its check, but 2.4 silently takes the default instead.
inline void RefuseBadVariables(CLI::App& app) {
  for (CLI::Option* option : app.get_options()) {
    if (option->count() > 0 || option->get_envname().empty()) continue;
    // NOLINTNEXTLINE(concurrency-mt-unsafe): there are no threads yet.
    const char* value = std::getenv(option->get_envname().c_str());
    if (value != nullptr && *value != '\0') option->add_result(value)->run_callback();
  }
}

}  // namespace invcong

#endif  // COMMON_OPTION_VARIABLES_H_
