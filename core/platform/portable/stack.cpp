#include "core/platform/stack.hpp"

namespace ctchain::platform {

bool runOnNewStack(std::size_t /*bytes*/, const std::function<void()>& /*body*/) { return false; }

}  // namespace ctchain::platform
