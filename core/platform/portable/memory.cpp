#include "core/platform/memory.hpp"

#include <cstdlib>

namespace ctchain::platform {

std::optional<std::size_t> residentBytes() { return std::nullopt; }

void returnFreedMemory() {}

bool canAllocate(std::size_t bytes) {
  // Unless it is volatile, a compiler may take it that a block which nobody uses is granted.
  void* volatile block = std::malloc(bytes);
  const bool isGranted = block != nullptr;
  std::free(block);
  return isGranted;
}

void* allocateHugePages(std::size_t bytes) { return std::malloc(bytes); }

}  // namespace ctchain::platform
