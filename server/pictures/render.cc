#include "server/pictures/render.h"

#include <chrono>
#include <thread>
#include <vector>

#include "absl/strings/str_cat.h"
#include "common/process.h"
#include "common/status_macros.h"
#include "common/text.h"

namespace invcong {
namespace {

constexpr auto kLayoutTime = std::chrono::seconds(60);

}  // namespace

absl::StatusOr<std::string> Render(const std::string& dot, const std::string& format,
                                   Progress& progress) {
  ASSIGN_OR_RETURN(const File input, File::InMemory(dot));
  ASSIGN_OR_RETURN(const File output, File::InMemory(""));
  ASSIGN_OR_RETURN(const File errors, File::InMemory(""));
  std::vector<std::string> command = {"dot", "-T" + format};
  // At most 6,000 pixels each way.
  if (format == "png") command.insert(command.end(), {"-Gdpi=120", "-Gsize=50,50"});
  absl::StatusOr<Process> graphviz = Process::Start(
      command,
      {.input = input.descriptor(), .output = output.descriptor(), .error = errors.descriptor()});
  if (!graphviz.ok()) {
    return absl::FailedPreconditionError(absl::StrCat(
        "the server needs Graphviz for any format but DOT: ", graphviz.status().message()));
  }
  const auto deadline = std::chrono::steady_clock::now() + kLayoutTime;
  while (!graphviz->TryWait()) {
    RETURN_IF_ERROR(progress.Check());
    if (std::chrono::steady_clock::now() > deadline) {
      return absl::OutOfRangeError(absl::StrCat("Graphviz did not lay the picture out in ",
                                                kLayoutTime.count(), " s: ask for DOT instead"));
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  if (graphviz->Wait() == 0) return output.Content();
  return absl::InternalError(
      absl::StrCat("Graphviz failed: ", Quoted(errors.Content().value_or(""))));
}

}  // namespace invcong
