// Measures a whole process.
#pragma once

#include <string>
#include <vector>

namespace ctchain::bench {

struct Measurement {
  /// By the clock on the wall.
  double seconds = 0;
  /// Peak resident memory.
  double megabytes = 0;
  bool succeeded = false;
  std::string output;
};

/// The program is looked for on PATH, unless its name has a slash.
Measurement measure(std::vector<std::string> command);

}  // namespace ctchain::bench
