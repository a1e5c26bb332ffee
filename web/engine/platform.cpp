// Where WebAssembly can do better than the portable platform.
#include <unistd.h>

#include <cstdint>
#include <cstdlib>

#include "core/platform/memory.hpp"
#include "core/platform/terminal.hpp"

namespace ctchain::platform {
namespace {

std::size_t endOfHeap() { return reinterpret_cast<std::uintptr_t>(sbrk(0)); }

const std::size_t startOfHeap = endOfHeap();
constexpr std::size_t mostBytes = (std::size_t{1} << 31) - 1;

}  // namespace

// The most that the heap has held, since it never shrinks.
std::optional<std::size_t> residentBytes() { return endOfHeap() - startOfHeap; }

void returnFreedMemory() {}

// To try it would make the heap that much larger for good.
bool canAllocate(std::size_t bytes) { return bytes <= mostBytes - endOfHeap(); }

void* allocateHugePages(std::size_t bytes) { return std::malloc(bytes); }

// calls.js takes the lines of progress from there.
bool isTerminal(std::FILE* stream) { return stream == stderr; }

std::optional<std::size_t> terminalColumns(std::FILE* /*stream*/) { return 200; }

void handleSignals(void (* /*onInterrupt*/)()) {}

}  // namespace ctchain::platform
