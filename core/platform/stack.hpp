// More stack than a thread was given.
#pragma once

#include <cstddef>
#include <functional>

namespace ctchain::platform {

/// Runs `body`, which must not throw, on a new stack of that size. Gives false, and does not run
/// it, if there is no such stack to be had.
[[nodiscard]] bool runOnNewStack(std::size_t bytes, const std::function<void()>& body);

}  // namespace ctchain::platform
