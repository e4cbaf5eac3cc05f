#include "client/cli/system_host.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>

#include "absl/strings/str_cat.h"
#include "client/cli/files/generator_file.h"
#include "client/cli/terminal.h"
#include "common/process.h"
#include "common/status_macros.h"
#include "common/text.h"

namespace invcong {
namespace {

constexpr const char* kCannotWrite = "cannot write the output";

// A network file system reports a failed write only when a descriptor of the file is closed.
bool ClosesWell(int descriptor) { return close(dup(descriptor)) == 0 || errno == EINTR; }

}  // namespace

SystemHost::SystemHost() {
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    // It is opened the wrong way round, so that using it stays an error.
    if (fcntl(descriptor, F_GETFD) < 0)
      open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

absl::Status SystemHost::Write(absl::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(STDOUT_FILENO, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(count);
    } else if (errno == EAGAIN) {
      pollfd room = {.fd = STDOUT_FILENO, .events = POLLOUT, .revents = 0};
      poll(&room, 1, -1);
    } else if (errno != EINTR) {
      closed_ = errno == EPIPE;
      return lost_ = SystemError(kCannotWrite);
    }
    RETURN_IF_ERROR(CheckInterrupt());
  }
  return absl::OkStatus();
}

bool SystemHost::IsTerminal() const { return isatty(STDOUT_FILENO) == 1; }

void SystemHost::Warn(absl::string_view message) { Report(message); }

absl::Status SystemHost::CheckInterrupt() const { return invcong::CheckInterrupt(); }

absl::StatusOr<std::string> SystemHost::ReadFile(const std::string& path) {
  return ReadUnpacked(path);
}

absl::Status SystemHost::WriteFile(const std::string& path, absl::string_view content) {
  const File file(open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  const std::string failure = absl::StrCat("cannot write ", Quoted(path));
  if (file.descriptor() < 0) return SystemError(failure);
  RETURN_IF_ERROR(Prefixed(Quoted(path), WriteAll(file.descriptor(), content)));
  return ClosesWell(file.descriptor()) ? absl::OkStatus() : SystemError(failure);
}

absl::Status SystemHost::Finish() {
  RETURN_IF_ERROR(lost_);
  if (std::fflush(stdout) != 0 || !ClosesWell(STDOUT_FILENO)) return SystemError(kCannotWrite);
  return std::ferror(stdout) == 0 ? absl::OkStatus() : absl::DataLossError(kCannotWrite);
}

}  // namespace invcong
