// The bytes of files. A failure is a std::system_error.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace ctchain::platform {

/// `-` is standard input. `take` gets an empty piece when a signal has broken a wait.
void readPieces(const std::string& path, const std::function<void(std::string_view)>& take);

/// Replaces a file in one step, through any symbolic links and with its permissions kept, or writes
/// to a device or pipe. `afterSignal` is called when a signal has broken a wait.
void writeWhole(const std::string& path, std::string_view contents, void (*afterSignal)());

}  // namespace ctchain::platform
