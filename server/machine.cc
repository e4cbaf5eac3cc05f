#include "server/machine.h"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <vector>

#include "absl/strings/match.h"

namespace invcong {
namespace {

// The folders of this process's control group (version 2) and of those above it.
std::vector<std::string> ControlGroups(const std::string& root) {
  std::string path;
  std::ifstream memberships(root + "/proc/self/cgroup");
  for (std::string line; std::getline(memberships, line);) {
    if (absl::StartsWith(line, "0::/")) path = line.substr(3);
  }
  const std::string top = root + "/sys/fs/cgroup";
  std::vector<std::string> folders = {top};
  for (; !path.empty(); path.resize(path.rfind('/'))) folders.push_back(top + path);
  return folders;
}

}  // namespace

size_t AvailableMemory(const std::string& root) {
  auto bytes = static_cast<size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  std::vector<std::string> files = {root + "/sys/fs/cgroup/memory/memory.limit_in_bytes"};
  for (const std::string& folder : ControlGroups(root)) files.push_back(folder + "/memory.max");
  for (const std::string& file : files) {
    // Where there is no limit, the file says "max".
    if (size_t limit = 0; std::ifstream(file) >> limit) bytes = std::min(bytes, limit);
  }
  return bytes;
}

size_t AvailableCores(const std::string& root) {
  cpu_set_t allowed;
  size_t cores = sched_getaffinity(0, sizeof(allowed), &allowed) == 0
                     ? CPU_COUNT(&allowed)
                     : sysconf(_SC_NPROCESSORS_ONLN);
  for (const std::string& folder : ControlGroups(root)) {
    size_t quota = 0;
    size_t period = 0;
    if (std::ifstream(folder + "/cpu.max") >> quota >> period && period > 0) {
      cores = std::min(cores, (quota + period - 1) / period);
    }
  }
  return std::max<size_t>(cores, 1);
}

}  // namespace invcong
