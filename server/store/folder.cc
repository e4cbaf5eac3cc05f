#include "server/store/folder.h"

#include <fcntl.h>
#include <pwd.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <filesystem>
#include <system_error>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "common/text.h"

namespace invcong {
namespace {

constexpr auto kNetworkFileSystems = std::to_array<uint32_t>({
    0x00006969,  // NFS
    0x0000517B,  // SMB
    0xFF534D42,  // CIFS
    0xFE534D42,  // SMB2
    0x5346414F,  // OpenAFS
    0x6B414653,  // kAFS
    0x73757245,  // Coda
    0x00C36400,  // Ceph
    0x0BD00BD0,  // Lustre
    0x47504653,  // GPFS
    0x19830326,  // BeeGFS
    0xAAD7AAEA,  // PanFS
    0x20030528,  // OrangeFS
    0x01161970,  // GFS2
    0x7461636F,  // OCFS2
    0x01021997,  // 9P
    0x786F4256,  // VirtualBox
    0x65735546,  // FUSE, which does not say whether it is sshfs, GlusterFS or something local
});

// SQLite follows a symbolic link, and keeps its other files beside the target.
std::filesystem::path Resolved(const std::string& file) {
  std::error_code error;
  std::filesystem::path path = std::filesystem::weakly_canonical(file, error);
  return error ? std::filesystem::path(file) : path;
}

// As in "root (0)". A user in a container often has only a number.
std::string NameOfUser(uid_t user) {
  passwd entry{};
  passwd* found = nullptr;
  std::array<char, 4096> strings{};
  getpwuid_r(user, &entry, strings.data(), strings.size(), &found);
  return found == nullptr ? absl::StrCat("user ", user)
                          : absl::StrCat(entry.pw_name, " (", user, ")");
}

// The path itself, or the nearest folder above it that this process can see.
std::filesystem::path NearestVisible(std::filesystem::path path) {
  std::error_code ignored;
  while (!std::filesystem::exists(path, ignored) && path.has_relative_path()) {
    path = path.parent_path();
  }
  return path;
}

// Empty if the absolute `path` allows `access`, or does not exist.
std::string ObstacleAt(const std::filesystem::path& path, int access) {
  if (faccessat(AT_FDCWD, path.c_str(), access, AT_EACCESS) == 0 || errno == ENOENT) return "";
  std::string reason = std::generic_category().message(errno);
  const std::filesystem::path culprit = NearestVisible(path);
  struct stat status {};
  if (stat(culprit.c_str(), &status) != 0) return reason;
  return absl::StrFormat("%s: invcongd runs as %s, and %s belongs to %s and has mode %03o", reason,
                         NameOfUser(geteuid()), Quoted(culprit.string()), NameOfUser(status.st_uid),
                         status.st_mode & ACCESSPERMS);
}

}  // namespace

bool IsOnNetwork(const std::string& file) {
  struct statfs system {};
  return statfs(Resolved(file).parent_path().c_str(), &system) == 0 &&
         std::ranges::count(kNetworkFileSystems, static_cast<uint32_t>(system.f_type)) > 0;
}

bool IsWritable(const std::string& file) {
  const auto may_write = [](const std::filesystem::path& path) {
    return faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) == 0 || errno == ENOENT;
  };
  return may_write(file) && may_write(Resolved(file).parent_path());
}

std::string ObstacleToReading(const std::string& file) {
  return ObstacleAt(Resolved(std::filesystem::absolute(file)), R_OK);
}

std::string ObstacleToWriting(const std::string& file) {
  const std::filesystem::path path = Resolved(std::filesystem::absolute(file));
  // A file that cannot even be read is the greater obstacle, so it is named first.
  for (const int access : {R_OK, W_OK}) {
    for (const char* suffix : {"", "-wal", "-shm", "-journal"}) {
      std::string obstacle = ObstacleAt(path.string() + suffix, access);
      if (!obstacle.empty()) return obstacle;
    }
  }
  return ObstacleAt(NearestVisible(path.parent_path()), W_OK);
}

bool HasLog(const std::string& file) {
  return access((Resolved(file).string() + "-wal").c_str(), F_OK) == 0;
}

std::string StampOf(const std::string& file) {
  std::string stamp;
  for (const char* suffix : {"", "-wal"}) {
    struct stat status {};
    if (stat((Resolved(file).string() + suffix).c_str(), &status) != 0) continue;
    absl::StrAppend(&stamp, " ", status.st_ino, " ", status.st_size, " ", status.st_mtim.tv_sec,
                    ".", status.st_mtim.tv_nsec);
  }
  return stamp;
}

}  // namespace invcong
