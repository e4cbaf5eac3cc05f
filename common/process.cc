#include "common/process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <system_error>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "common/text.h"

namespace invcong {
namespace {

std::vector<char*> NullTerminated(std::vector<std::string>& strings) {
  std::vector<char*> pointers(strings.size() + 1);
  for (size_t i = 0; i < strings.size(); ++i) pointers[i] = strings[i].data();
  return pointers;
}

std::vector<std::string> EnvironmentWith(const std::vector<std::string>& changes) {
  std::vector<std::string> variables;
  for (char** variable = environ; *variable != nullptr; ++variable)
    variables.emplace_back(*variable);
  for (const std::string& change : changes) {
    const std::string prefix = change.substr(0, change.find('=')) + "=";
    std::erase_if(variables, [&](const std::string& old) { return absl::StartsWith(old, prefix); });
    if (absl::StrContains(change, '=')) variables.push_back(change);
  }
  return variables;
}

}  // namespace

std::string Environment(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing here sets any.
  return value == nullptr ? "" : value;
}

absl::Status SystemError(absl::string_view context) {
  const int number = errno;
  return {absl::ErrnoToStatusCode(number),
          absl::StrCat(context, ": ", std::generic_category().message(number))};
}

absl::StatusOr<File> File::InMemory(absl::string_view content) {
  File file(memfd_create("invcong", MFD_CLOEXEC));
  if (file.descriptor_ < 0) return SystemError("cannot make a file in memory");
  RETURN_IF_ERROR(WriteAll(file.descriptor_, content));
  lseek(file.descriptor_, 0, SEEK_SET);
  return file;
}

absl::StatusOr<std::pair<File, File>> File::Pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) return SystemError("cannot make a pipe");
  return std::pair(File(ends[0]), File(ends[1]));
}

void File::Close() {
  if (descriptor_ >= 0) close(std::exchange(descriptor_, -1));
}

absl::StatusOr<std::string> File::Content() const {
  std::string content;
  std::array<char, 1 << 16> buffer{};
  while (true) {
    const ssize_t count =
        pread(descriptor_, buffer.data(), buffer.size(), static_cast<off_t>(content.size()));
    if (count < 0) return SystemError("cannot read");
    if (count == 0) return content;
    content.append(buffer.data(), count);
  }
}

absl::StatusOr<std::string> ReadAll(int descriptor, size_t limit) {
  std::string content;
  std::array<char, 1 << 16> buffer{};
  while (content.size() <= limit) {
    const ssize_t count = TEMP_FAILURE_RETRY(read(descriptor, buffer.data(), buffer.size()));
    if (count < 0) return SystemError("cannot read it");
    if (count == 0) return content;
    content.append(buffer.data(), count);
  }
  return absl::InvalidArgumentError(absl::StrCat("it is larger than ", FormatBytes(limit)));
}

absl::StatusOr<std::string> ReadFile(const std::string& path, size_t limit) {
  const File file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (file.descriptor() < 0) return SystemError(absl::StrCat("cannot open ", Quoted(path)));
  absl::StatusOr<std::string> content = ReadAll(file.descriptor(), limit);
  if (!content.ok()) return Prefixed(Quoted(path), content.status());
  return content;
}

absl::Status WriteAll(int descriptor, absl::string_view content) {
  while (!content.empty()) {
    const ssize_t count = TEMP_FAILURE_RETRY(write(descriptor, content.data(), content.size()));
    if (count < 0) return SystemError("cannot write");
    content.remove_prefix(count);
  }
  return absl::OkStatus();
}

absl::StatusOr<Process> Process::Start(std::vector<std::string> arguments, const Options& options) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  int stream = 0;
  for (const int descriptor : {options.input, options.output, options.error}) {
    if (descriptor >= 0) posix_spawn_file_actions_adddup2(&actions, descriptor, stream);
    ++stream;
  }
  posix_spawn_file_actions_addclosefrom_np(&actions, stream);
  // The child starts with no signal blocked or ignored, whatever we do with them.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  sigfillset(&signals);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF |
                                            (options.own_group ? POSIX_SPAWN_SETSID : 0));
  std::vector<std::string> environment = EnvironmentWith(options.environment);
  pid_t id = -1;
  const int error =
      posix_spawnp(&id, arguments[0].c_str(), &actions, &attributes,
                   NullTerminated(arguments).data(), NullTerminated(environment).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error == 0) return Process(id);
  errno = error;
  return SystemError(absl::StrCat("cannot start ", Quoted(arguments[0])));
}

Process::~Process() {
  if (id_ < 0) return;
  Signal(SIGKILL);
  Reap(0);
}

void Process::Signal(int number) const {
  if (!status_) kill(id_, number);
}

void Process::Reap(int flags) {
  if (status_) return;
  int status = 0;
  const pid_t result = TEMP_FAILURE_RETRY(waitpid(id_, &status, flags));
  if (result == 0) return;
  status_ = result < 0 ? -1 : WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int Process::Wait() {
  Reap(0);
  return status_.value();
}

std::optional<int> Process::TryWait() {
  Reap(WNOHANG);
  return status_;
}

}  // namespace invcong
