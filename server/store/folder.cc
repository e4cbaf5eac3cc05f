#include "server/store/folder.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <filesystem>

#include "absl/strings/str_cat.h"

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
