// The limits of control groups, read from made-up trees of /proc and /sys.

#include "server/machine.h"

#include <filesystem>
#include <fstream>
#include <string>

#include "common/text.h"
#include "gtest/gtest.h"

namespace invcong::testing {
namespace {

class MachineTest : public ::testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove_all(root); }

  void Put(const std::string& path, const std::string& content) const {
    std::filesystem::create_directories(std::filesystem::path(root + path).parent_path());
    std::ofstream(root + path) << content << '\n';
  }

  const std::string root = ::testing::TempDir() + RandomId();
};

TEST_F(MachineTest, TakesTheTightestLimitOfItsControlGroups) {
  Put("/proc/self/cgroup", "0::/outer/inner");
  Put("/sys/fs/cgroup/outer/inner/memory.max", "max");
  Put("/sys/fs/cgroup/outer/memory.max", "123456789");
  Put("/sys/fs/cgroup/outer/inner/cpu.max", "50000 100000");
  EXPECT_EQ(AvailableMemory(root), 123456789);
  EXPECT_EQ(AvailableCores(root), 1);
}

TEST_F(MachineTest, ReadsEachLevelOfVersionOne) {
  const size_t all_cores = AvailableCores(root);
  Put("/proc/self/cgroup", "5:cpuset:/\n4:memory:/slurm/job:7/step\n3:cpu,cpuacct:/a/b\n0::/");
  Put("/proc/self/mountinfo",
      "30 22 0:28 / /sys/fs/cgroup rw - tmpfs tmpfs rw\n"
      "31 30 0:29 / /sys/fs/cgroup/cpuset rw - cgroup cgroup rw,cpuset\n"
      "32 30 0:30 / /sys/fs/cgroup/cpu,cpuacct rw shared:9 - cgroup cgroup rw,cpu,cpuacct\n"
      "33 30 0:31 / /control\\040groups rw shared:10 master:2 - cgroup none rw,memory");
  Put("/control groups/slurm/job:7/step/memory.limit_in_bytes", "9223372036854771712");
  Put("/control groups/slurm/job:7/memory.limit_in_bytes", "200000000");
  Put("/control groups/slurm/memory.limit_in_bytes", "300000000");
  EXPECT_EQ(AvailableMemory(root), 200000000);
  for (const std::string level : {"/a", "/a/b"}) {
    Put("/sys/fs/cgroup/cpu,cpuacct" + level + "/cpu.cfs_quota_us", "-1");
    Put("/sys/fs/cgroup/cpu,cpuacct" + level + "/cpu.cfs_period_us", "100000");
  }
  EXPECT_EQ(AvailableCores(root), all_cores);
  Put("/sys/fs/cgroup/cpu,cpuacct/a/cpu.cfs_quota_us", "30000");
  EXPECT_EQ(AvailableCores(root), 1);
}

TEST_F(MachineTest, ReadsAContainerThatSeesOnlyItsOwnGroup) {
  Put("/proc/self/cgroup", "4:memory:/docker/abc/inner");
  Put("/proc/self/mountinfo",
      "33 30 0:31 /docker/abc /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n"
      "34 30 0:31 /docker/ab /other ro - cgroup cgroup rw,memory");
  Put("/other/memory.limit_in_bytes", "1000");
  Put("/sys/fs/cgroup/memory/inner/memory.limit_in_bytes", "200000000");
  EXPECT_EQ(AvailableMemory(root), 200000000);
  Put("/sys/fs/cgroup/memory/memory.stat", "cache 0\nhierarchical_memory_limit 100000000");
  EXPECT_EQ(AvailableMemory(root), 100000000);
}

TEST_F(MachineTest, ReadsBothVersionsOfAHybrid) {
  Put("/proc/self/cgroup", "1:cpu:/job\n0::/user");
  Put("/proc/self/mountinfo",
      "32 30 0:30 / /sys/fs/cgroup/cpu rw - cgroup cgroup rw,cpu\n"
      "41 30 0:38 / /sys/fs/cgroup/unified rw - cgroup2 cgroup2 rw");
  Put("/sys/fs/cgroup/unified/user/memory.max", "123456789");
  Put("/sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "100000");
  Put("/sys/fs/cgroup/cpu/job/cpu.cfs_period_us", "100000");
  EXPECT_EQ(AvailableMemory(root), 123456789);
  EXPECT_EQ(AvailableCores(root), 1);
}

}  // namespace
}  // namespace invcong::testing
