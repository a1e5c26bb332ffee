// Numbered jobs, each done in one of several copies of this process.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

namespace ctchain::platform {

struct JobResult {
  std::string bytes;
  /// If there are no bytes because the worker died: how. "Segmentation fault (signal 11)".
  std::optional<std::string> crash;
};

struct SharedJobs {
  std::size_t count = 0;
  /// Runs in a worker, and must not throw.
  std::function<std::string(std::size_t index)> work;
  /// Runs here, in any order, and says whether to go on.
  std::function<bool(std::size_t index, JobResult result)> take;
  /// Runs here before each result, and now and then while none comes.
  std::function<void()> whileWaiting;
  /// Whether each job gets a fresh worker, which has nothing left over from another.
  bool isolates = false;
};

/// No worker outlives the call, even if `take` or `whileWaiting` throws. Throws std::system_error
/// if one cannot be started. A system without processes does the jobs in this one, in order.
void shareAmongCores(const SharedJobs& jobs);

}  // namespace ctchain::platform
