#ifndef SERVER_FREED_MEMORY_H_
#define SERVER_FREED_MEMORY_H_

#include <malloc.h>

namespace invcong {

// Has the allocator give back to the system what was freed, so that the process follows the budget.
inline void ReturnFreedMemory() {
  // A sanitizer replaces the allocator, and two threads that both set up the unused one would
  // crash.
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
  malloc_trim(0);
#endif
}

}  // namespace invcong

#endif  // SERVER_FREED_MEMORY_H_
