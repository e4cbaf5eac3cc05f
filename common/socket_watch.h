// Shuts down sockets of this process on which nothing moves. gRPC does not hand out its sockets,
// and cannot end a call, or even time a ping, while a write to one of them is blocked.
//
// Patience is counted in looks and not in seconds, so a pause of this process is not held against
// the other side. Not thread-safe.

#ifndef COMMON_SOCKET_WATCH_H_
#define COMMON_SOCKET_WATCH_H_

#include <fcntl.h>
#include <linux/sockios.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include <cstdint>
#include <filesystem>
#include <map>
#include <utility>

#include "absl/functional/function_ref.h"
#include "absl/strings/numbers.h"
#include "common/process.h"

namespace invcong {

class SocketWatch {
 public:
  struct Reading {
    uint64_t mark;     // Changes while the other side lives. 0 if nothing is expected of it.
    int64_t patience;  // For how many looks it may stay the same.
  };

  // A mark for a socket whose other side should take what it is sent.
  static uint64_t UnsentBytes(int socket) {
    int bytes = 0;
    return ioctl(socket, SIOCOUTQ, &bytes) == 0 ? bytes : 0;
  }

  // Reads each socket that the process has opened itself.
  void Look(absl::FunctionRef<Reading(int socket)> read) {
    std::map<ino_t, History> seen;
    std::error_code error;
    for (std::filesystem::directory_iterator entry("/proc/self/fd", error), end;
         !error && entry != end; entry.increment(error)) {
      int number = 0;
      struct stat status = {};
      if (!absl::SimpleAtoi(entry->path().filename().string(), &number) ||
          fcntl(number, F_GETFD) != FD_CLOEXEC || !IsSocket(number, status)) {
        continue;
      }
      // Its owner may close it at any time, and the number may then be given to another.
      const File copy(fcntl(number, F_DUPFD_CLOEXEC, 0));
      if (copy.descriptor() < 0 || !IsSocket(copy.descriptor(), status)) continue;
      const Reading reading = read(copy.descriptor());
      if (reading.mark == 0) continue;
      const History before = history_[status.st_ino];
      const int64_t looks = before.mark == reading.mark ? before.looks + 1 : 0;
      seen[status.st_ino] = {reading.mark, looks};
      if (looks >= reading.patience) shutdown(copy.descriptor(), SHUT_RDWR);
    }
    history_ = std::move(seen);
  }

 private:
  struct History {
    uint64_t mark = 0;
    int64_t looks = 0;
  };

  static bool IsSocket(int descriptor, struct stat& status) {
    return fstat(descriptor, &status) == 0 && S_ISSOCK(status.st_mode);
  }

  std::map<ino_t, History> history_;
};

}  // namespace invcong

#endif  // COMMON_SOCKET_WATCH_H_
