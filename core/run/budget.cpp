#include "core/run/budget.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <chrono>

#include "core/platform/memory.hpp"
#include "core/run/cell.hpp"

namespace ctchain {
namespace {

constexpr std::int64_t workBetweenChecks = 8192;
constexpr double secondsBetweenMemoryChecks = 0.004;
constexpr double secondsBetweenProgress = 0.2;
constexpr std::size_t mebibyte = std::size_t{1} << 20;
// More than is allocated between two checks. GMP aborts when it is refused memory, so work has to
// end while the system still has some.
constexpr std::size_t systemReserve = 16 * mebibyte;

constinit Budget* current = nullptr;
constinit std::atomic<bool> interruptRequested = false;

double now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

// Resident memory covers every allocator at once: cells, GMP, containers and stacks.
std::size_t bytesInUse() {
  const auto resident = platform::residentBytes();
  if (!resident) return liveCells() * sizeof(Cell);
  return *resident - std::min(*resident, idleCellBytes());
}

void checkSystemMemory(std::size_t extra) {
  if (extra <= SIZE_MAX - systemReserve && platform::canAllocate(extra + systemReserve)) return;
  throw Exhausted(Resource::Memory, "the system has no more memory");
}

void checkMemory(std::size_t mebibytes, std::size_t extra) {
  const auto fits = [&] { return bytesInUse() / mebibyte + extra / mebibyte < mebibytes; };
  if (mebibytes != 0 && !fits()) {
    platform::returnFreedMemory();  // what an earlier run freed must not count against this one
    if (!fits())
      throw Exhausted(Resource::Memory, fmt::format("out of memory at {} MiB", mebibytes));
  }
  checkSystemMemory(extra);
}

}  // namespace

Budget::Budget(Limits limits, std::function<void(const Progress&)> onProgress)
    : limits_(limits),
      onProgress_(std::move(onProgress)),
      outer_(std::exchange(current, this)),
      start_(now()),
      nextMemoryCheck_(secondsBetweenMemoryChecks) {
  reportSteps({});
}

Budget::~Budget() { current = outer_; }

double Budget::elapsedSeconds() const { return now() - start_; }

void checkBudget() {
  detail::workUntilCheck = workBetweenChecks;
  if (interruptRequested) throw Exhausted(Resource::Interrupt, "interrupted");
  if (current == nullptr) return;
  const Limits& limits = current->limits_;
  const double elapsed = current->elapsedSeconds();
  if (limits.seconds > 0 && elapsed > limits.seconds) {
    throw Exhausted(Resource::Time, fmt::format("out of time after {} s", limits.seconds));
  }
  if (elapsed >= current->nextMemoryCheck_) {
    current->nextMemoryCheck_ = elapsed + secondsBetweenMemoryChecks;
    checkMemory(limits.mebibytes, 0);
  }
  if (elapsed >= current->nextProgress_ && current->onProgress_) {
    current->nextProgress_ = elapsed + secondsBetweenProgress;
    current->onProgress_({elapsed, bytesInUse(), detail::stepsSoFar});
  }
}

void requireMemory(std::size_t bytes) {
  if (bytes >= mebibyte) checkMemory(current == nullptr ? 0 : current->limits_.mebibytes, bytes);
}

void setInterrupted(bool interrupted) { interruptRequested = interrupted; }

}  // namespace ctchain
