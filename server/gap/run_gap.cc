#include "server/gap/run_gap.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <fstream>
#include <thread>

#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/process.h"
#include "common/status_macros.h"
#include "common/text.h"

namespace invcong {
namespace {

// About what GAP takes to start. With less to spare it is not started.
constexpr size_t kGapStartBytes = size_t{128} << 20;

// Has the kernel kill `child` when the other end of the pipe is read or closed. That end closes
// however this process dies, and GAP itself would not notice before it had finished.
absl::Status KillOnHangUp(const File& child_end, const Process& child) {
  const int descriptor = child_end.descriptor();
  if (fcntl(descriptor, F_SETOWN, child.id()) != 0 || fcntl(descriptor, F_SETSIG, SIGKILL) != 0 ||
      fcntl(descriptor, F_SETFL, O_ASYNC | O_NONBLOCK) != 0) {
    return absl::InternalError(SystemError("cannot tie GAP to the server").message());
  }
  return absl::OkStatus();
}

size_t ResidentBytes(const Process& child) {
  size_t mapped = 0;
  size_t resident = 0;
  std::ifstream(absl::StrCat("/proc/", child.id(), "/statm")) >> mapped >> resident;
  return resident * getpagesize();
}

size_t SizeOf(const File& file) {
  struct stat status {};
  fstat(file.descriptor(), &status);
  return status.st_size;
}

// What is in the pipe, without waiting for its end.
std::string Pending(const File& pipe) {
  std::array<char, 1024> buffer{};
  fcntl(pipe.descriptor(), F_SETFL, O_NONBLOCK);
  const ssize_t count = read(pipe.descriptor(), buffer.data(), buffer.size());
  return {buffer.data(), count > 0 ? static_cast<size_t>(count) : 0};
}

// Lets `lease` grow to `bytes`. A refusal says that GAP is what needs them.
absl::Status ChargeForGap(MemoryLease& lease, size_t bytes) {
  absl::Status status = bytes > lease.bytes() ? lease.Resize(bytes) : absl::OkStatus();
  if (status.ok()) return status;
  return Reworded(status, absl::StrCat(status.message(),
                                       "; GAP, which the server runs to find the normal subgroups "
                                       "of a large group, takes at least ",
                                       FormatBytes(bytes)));
}

}  // namespace

absl::StatusOr<std::string> RunGap(absl::string_view program, Progress& progress) {
  MemoryLease lease = progress.NewLease();
  RETURN_IF_ERROR(ChargeForGap(lease, program.size() + kGapStartBytes));
  ASSIGN_OR_RETURN(auto input, File::Pipe());
  ASSIGN_OR_RETURN(const File output, File::InMemory(""));
  ASSIGN_OR_RETURN(const auto errors, File::Pipe());
  // -r leaves out ~/.gap, and -R a saved workspace, which Debian's script would load from
  // /var/lib/gap. That script also looks for a library in $HOME/gap. With -o 0 GAP sets no limit of
  // its own to its memory.
  absl::StatusOr<Process> gap = Process::Start(
      {"gap", "--bare", "-q", "-A", "-r", "-R", "--quitonbreak", "-m", "64m", "-o", "0"},
      {.input = input.first.descriptor(),
       .output = output.descriptor(),
       .error = errors.second.descriptor(),
       .environment = {"HOME=/nonexistent", "GAP_PRG", "BASH_ENV"},
       .own_group = true});
  if (absl::IsNotFound(gap.status())) {
    return absl::UnimplementedError(
        "install GAP where the server runs, with `gap` in its PATH (on Debian, gap-core)");
  }
  if (!gap.ok()) return absl::InternalError(gap.status().message());
  RETURN_IF_ERROR(KillOnHangUp(errors.second, *gap));
  // The program is sent only once GAP is tied, so a GAP that was orphaned before has nothing to do.
  fcntl(input.second.descriptor(), F_SETFL, O_NONBLOCK);
  for (absl::string_view unsent = program; !gap->TryWait();) {
    RETURN_IF_ERROR(progress.Check());
    if (!unsent.empty()) {
      const ssize_t count = write(input.second.descriptor(), unsent.data(), unsent.size());
      if (count > 0) unsent.remove_prefix(count);
      if (unsent.empty()) input.second.Close();
    }
    RETURN_IF_ERROR(ChargeForGap(lease, program.size() + ResidentBytes(*gap) + 2 * SizeOf(output)));
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  if (gap->Wait() == 0) return output.Content();
  return absl::InternalError(
      absl::StrCat("GAP ended with status ", gap->Wait(), ": ", Quoted(Pending(errors.first))));
}

}  // namespace invcong
