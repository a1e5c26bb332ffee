// The user's terminal, and the signals that come from it. Only a program uses these.
#pragma once

#include <cstddef>
#include <cstdio>
#include <optional>

namespace ctchain::platform {

/// Whether `stream` is known to be a terminal that obeys escape sequences.
bool isTerminal(std::FILE* stream);
std::optional<std::size_t> terminalColumns(std::FILE* stream);

/// From here on the first Ctrl-C calls `onInterrupt`, as a signal handler, and the second ends the
/// process. A closed pipe or a file past its limit only fails the write. A system without signals
/// goes on as before.
void handleSignals(void (*onInterrupt)());

}  // namespace ctchain::platform
