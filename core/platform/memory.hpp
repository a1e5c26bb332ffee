// What the system knows about this process's memory.
//
// The headers of core/platform/ are all that ctchain asks of an operating system. Each is written
// twice: in linux/, and in portable/ with the standard library alone. A build takes one of the two.
#pragma once

#include <cstddef>
#include <optional>

namespace ctchain::platform {

/// What the process holds, through every allocator and stack, if the system tells.
std::optional<std::size_t> residentBytes();
/// Lets the system have what has been freed.
void returnFreedMemory();
/// Whether the system would grant that many more bytes now.
bool canAllocate(std::size_t bytes);

inline constexpr std::size_t hugePageBytes = std::size_t{2} << 20;
/// As std::malloc, for a multiple of hugePageBytes that is to be read in no order.
void* allocateHugePages(std::size_t bytes);

}  // namespace ctchain::platform
