#include "server/machine.h"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <optional>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"

namespace invcong {
namespace {

// In what follows, a `controller` names its hierarchy of version 1, and "" is that of version 2.

bool IsAmong(absl::string_view word, absl::string_view list) {
  const std::vector<absl::string_view> words = absl::StrSplit(list, ',');
  return std::find(words.begin(), words.end(), word) != words.end();
}

// A path within the hierarchy, without a slash at its end.
std::string OwnGroup(const std::string& root, const std::string& controller) {
  std::ifstream memberships(root + "/proc/self/cgroup");
  for (std::string line; std::getline(memberships, line);) {
    const std::vector<absl::string_view> fields = absl::StrSplit(line, absl::MaxSplits(':', 2));
    if (fields.size() == 3 && IsAmong(controller, fields[1])) {
      return std::string(absl::StripSuffix(fields[2], "/"));
    }
  }
  return "";
}

struct Mount {
  std::string group;  // The one that is seen at `folder`. In a container it is not the top one.
  std::string folder;
};

std::string UnescapeMountPath(absl::string_view path) {
  return absl::StrReplaceAll(absl::StripSuffix(path, "/"),
                             {{"\\040", " "}, {"\\011", "\t"}, {"\\012", "\n"}, {"\\134", "\\"}});
}

// See proc(5) for the fields of mountinfo.
std::vector<Mount> MountsOf(const std::string& root, const std::string& controller) {
  std::ifstream table(root + "/proc/self/mountinfo");
  if (!table) return {{"", "/sys/fs/cgroup/" + controller}};
  std::vector<Mount> mounts;
  for (std::string line; std::getline(table, line);) {
    const std::vector<absl::string_view> fields = absl::StrSplit(line, ' ');
    const auto dash = std::find(fields.begin(), fields.end(), "-");
    if (dash - fields.begin() < 6 || fields.end() - dash < 4) continue;
    if (controller.empty() ? dash[1] == "cgroup2"
                           : dash[1] == "cgroup" && IsAmong(controller, dash[3])) {
      mounts.push_back({UnescapeMountPath(fields[3]), UnescapeMountPath(fields[4])});
    }
  }
  return mounts;
}

// The folders of this process's control group and of those above it, as far as they can be seen.
std::vector<std::string> ControlGroups(const std::string& root, const std::string& controller) {
  const std::string own = OwnGroup(root, controller);
  std::vector<std::string> folders;
  for (const Mount& mount : MountsOf(root, controller)) {
    if (!absl::StartsWith(own + "/", mount.group + "/")) continue;
    std::string path = own.substr(mount.group.size());
    // The group lies outside the namespace, so what is mounted does not hold for it.
    if (absl::StartsWith(path + "/", "/../")) continue;
    folders.push_back(root + mount.folder);
    for (; !path.empty(); path.resize(path.rfind('/')))
      folders.push_back(absl::StrCat(root, mount.folder, path));
  }
  return folders;
}

// Where there is no limit, a file says "max", -1 or a huge number.
std::optional<size_t> ReadLimit(std::istream&& file) {
  int64_t limit = 0;
  if (file >> limit && limit > 0) return limit;
  return std::nullopt;
}

// Version 1 also tells of the groups above those that can be seen.
std::optional<size_t> InheritedMemoryLimit(const std::string& folder) {
  std::ifstream file(folder + "/memory.stat");
  for (std::string word; file >> word;) {
    if (word == "hierarchical_memory_limit") return ReadLimit(std::move(file));
  }
  return std::nullopt;
}

}  // namespace

size_t AvailableMemory(const std::string& root) {
  auto bytes = static_cast<size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  const auto keep_to = [&](std::optional<size_t> limit) {
    bytes = std::min(bytes, limit.value_or(bytes));
  };
  for (const std::string& folder : ControlGroups(root, "")) {
    keep_to(ReadLimit(std::ifstream(folder + "/memory.max")));
  }
  for (const std::string& folder : ControlGroups(root, "memory")) {
    keep_to(ReadLimit(std::ifstream(folder + "/memory.limit_in_bytes")));
    keep_to(InheritedMemoryLimit(folder));
  }
  return bytes;
}

size_t AvailableCores(const std::string& root) {
  cpu_set_t allowed;
  size_t cores = sched_getaffinity(0, sizeof(allowed), &allowed) == 0
                     ? CPU_COUNT(&allowed)
                     : sysconf(_SC_NPROCESSORS_ONLN);
  const auto keep_to = [&](std::optional<size_t> quota, std::optional<size_t> period) {
    if (quota && period) cores = std::min(cores, (*quota + *period - 1) / *period);
  };
  for (const std::string& folder : ControlGroups(root, "")) {
    size_t quota = 0;
    size_t period = 0;
    if (std::ifstream(folder + "/cpu.max") >> quota >> period && period > 0) keep_to(quota, period);
  }
  for (const std::string& folder : ControlGroups(root, "cpu")) {
    keep_to(ReadLimit(std::ifstream(folder + "/cpu.cfs_quota_us")),
            ReadLimit(std::ifstream(folder + "/cpu.cfs_period_us")));
  }
  return std::max<size_t>(cores, 1);
}

}  // namespace invcong
