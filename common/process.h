// Files and child processes. Arguments go to the program as they are: there is no shell.

#ifndef COMMON_PROCESS_H_
#define COMMON_PROCESS_H_

#include <sys/types.h>

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace invcong {

// Owns a file descriptor.
class File {
 public:
  File() = default;
  explicit File(int descriptor) : descriptor_(descriptor) {}
  File(File&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}
  File& operator=(File&& other) noexcept {
    std::swap(descriptor_, other.descriptor_);
    return *this;
  }
  ~File() { Close(); }

  // A nameless file in memory, with the position at its start.
  static absl::StatusOr<File> InMemory(absl::string_view content);

  // The end to read from, and the end to write to.
  static absl::StatusOr<std::pair<File, File>> Pipe();

  int descriptor() const { return descriptor_; }
  void Close();

  // The whole of a file that can seek, wherever its position is.
  absl::StatusOr<std::string> Content() const;

 private:
  int descriptor_ = -1;
};

// Reads to the end. More than `limit` bytes are an error.
absl::StatusOr<std::string> ReadAll(int descriptor, size_t limit);
absl::StatusOr<std::string> ReadFile(const std::string& path, size_t limit);
absl::Status WriteAll(int descriptor, absl::string_view content);

// Empty if the variable is not set.
std::string Environment(const char* name);

// The error in errno, after `context`.
absl::Status SystemError(absl::string_view context);

class Process {
 public:
  struct Options {
    // Descriptors for its standard streams; -1 to share ours.
    int input = -1;
    int output = -1;
    int error = -1;
    // Changes to our environment: "NAME=value" sets, and "NAME" removes.
    std::vector<std::string> environment{};
    // Whether it leaves our process group, so that Ctrl-C on the terminal does not reach it.
    bool own_group = false;
  };

  // Looks the program up in PATH, unless it has a slash.
  static absl::StatusOr<Process> Start(std::vector<std::string> arguments, const Options& options);

  Process(Process&& other) noexcept : id_(std::exchange(other.id_, -1)), status_(other.status_) {}
  Process& operator=(Process&&) = delete;

  // Kills it if it still runs.
  ~Process();

  pid_t id() const { return id_; }
  void Signal(int number) const;

  // The exit status, or 128 plus the number of the signal that ended it.
  int Wait();
  std::optional<int> TryWait();

 private:
  explicit Process(pid_t id) : id_(id) {}
  void Reap(int flags);

  pid_t id_;
  std::optional<int> status_;
};

}  // namespace invcong

#endif  // COMMON_PROCESS_H_
