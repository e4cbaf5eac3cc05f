#ifndef SERVER_PICTURES_RENDER_H_
#define SERVER_PICTURES_RENDER_H_

#include <string>

#include "absl/status/statusor.h"
#include "core/base/progress.h"

namespace invcong {

// Lays out `dot` with Graphviz, in one of its output formats. Graphviz runs as a process of its
// own, since its library can neither be cancelled nor be used by two threads.
absl::StatusOr<std::string> Render(const std::string& dot, const std::string& format,
                                   Progress& progress);

}  // namespace invcong

#endif  // SERVER_PICTURES_RENDER_H_
