#include "core/platform/terminal.hpp"

namespace ctchain::platform {

bool isTerminal(std::FILE* /*stream*/) { return false; }

std::optional<std::size_t> terminalColumns(std::FILE* /*stream*/) { return std::nullopt; }

void handleSignals(void (* /*onInterrupt*/)()) {}

}  // namespace ctchain::platform
