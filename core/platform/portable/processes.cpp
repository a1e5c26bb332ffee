#include "core/platform/processes.hpp"

namespace ctchain::platform {

void shareAmongCores(const SharedJobs& jobs) {
  for (std::size_t index = 0; index < jobs.count; ++index) {
    jobs.whileWaiting();
    if (!jobs.take(index, {jobs.work(index)})) return;
  }
}

}  // namespace ctchain::platform
