#include "chain/check/workers.hpp"

#include <fmt/core.h>

#include <system_error>
#include <utility>

#include "chain/data/words.hpp"
#include "core/text/diagnostic.hpp"

namespace ctchain::chain {
namespace {

// The last byte that a worker sends tells what the others are.
constexpr char isResult = 'r';
constexpr char isInputError = 'i';
constexpr char isCrash = 'c';

std::string doJob(const Jobs& jobs, std::size_t index, const Settings& settings) {
  const Budget silent(noLimits);
  try {
    return jobs.work(index, settings) + isResult;
  } catch (const InputError& error) {
    return error.diagnostic.message + isInputError;
  } catch (const std::bad_alloc&) {
    return std::string("the system has no more memory") + isCrash;
  } catch (const std::exception& error) {
    return std::string(error.what()) + isCrash;
  }
}

JobResult opened(JobResult result) {
  if (result.crash) return result;
  const char kind = result.bytes.back();
  result.bytes.pop_back();
  if (kind == isInputError) throw InputError(result.bytes);
  if (kind == isCrash) result.crash = std::exchange(result.bytes, {});
  return result;
}

void distribute(const Jobs& jobs, const Settings& settings) {
  std::size_t done = 0;
  const Budget budget(noLimits, [&](const Progress& progress) {
    if (!settings.onProgress) return;
    settings.onProgress(fmt::format("{} of {}", grouped(done), counted(jobs.count, jobs.noun)),
                        {.seconds = progress.seconds});
  });
  Settings quiet = settings;
  quiet.onProgress = nullptr;
  const auto work = [&](std::size_t index) { return doJob(jobs, index, quiet); };
  const auto take = [&](std::size_t index, JobResult result) {
    ++done;
    return jobs.take(index, opened(std::move(result)));
  };
  try {
    platform::shareAmongCores({jobs.count, work, take, checkBudget, jobs.isolates});
  } catch (const std::system_error& error) {
    throw Exhausted(Resource::Size,
                    "the system cannot start another process: " + error.code().message());
  }
}

}  // namespace

bool runInParallel(const Jobs& jobs, const Settings& settings) {
  try {
    if (jobs.count == 1 && !jobs.isolates) {
      jobs.take(0, {jobs.work(0, settings)});
    } else {
      distribute(jobs, settings);
    }
    return true;
  } catch (const Exhausted& error) {
    if (error.resource != Resource::Interrupt) throw;
    setInterrupted(false);
    return false;
  }
}

}  // namespace ctchain::chain
