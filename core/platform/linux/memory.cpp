#include "core/platform/memory.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

namespace ctchain::platform {

std::optional<std::size_t> residentBytes() {
  std::FILE* file = std::fopen("/proc/self/statm", "r");
  if (file == nullptr) return std::nullopt;
  std::size_t pages = 0;
  const bool isRead = std::fscanf(file, "%*u %zu", &pages) == 1;
  std::fclose(file);
  if (!isRead) return std::nullopt;
  return pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

void returnFreedMemory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

// To try malloc would teach it to keep blocks of this size rather than give them back.
bool canAllocate(std::size_t bytes) {
  void* block = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return block != MAP_FAILED && munmap(block, bytes) == 0;
}

void* allocateHugePages(std::size_t bytes) {
  void* block = std::aligned_alloc(hugePageBytes, bytes);
  if (block != nullptr) madvise(block, bytes, MADV_HUGEPAGE);
  return block;
}

}  // namespace ctchain::platform
