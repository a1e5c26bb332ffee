// Running another program. A failure to start it is a std::system_error, as is every call on a
// system without processes.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace ctchain::platform {

struct Invocation {
  /// The program, which is looked for on the PATH, and its arguments. No shell sees them.
  std::vector<std::string> words;
  std::string folder;
  /// The most memory that it may have, or 0. Its stack may grow as far as the system allows.
  std::size_t mebibytes = 0;
  /// Runs now and then. If it throws, the program is ended.
  std::function<void()> whileWaiting;
};

struct Finished {
  bool succeeded = false;
  /// Both of its streams, and the signal that ended it if one did.
  std::string output;
};

Finished runProgram(const Invocation& invocation);

/// Makes a new folder for such a program that only this user may enter, and gives its path.
std::string makePrivateFolder(const std::string& pathPrefix);

}  // namespace ctchain::platform
