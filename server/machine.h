// What the machine, or the container that we run in, gives this process.

#ifndef SERVER_MACHINE_H_
#define SERVER_MACHINE_H_

#include <cstddef>
#include <string>

namespace invcong {

// `root` is put before the paths of /proc and /sys.
size_t AvailableMemory(const std::string& root = "");
size_t AvailableCores(const std::string& root = "");

}  // namespace invcong

#endif  // SERVER_MACHINE_H_
