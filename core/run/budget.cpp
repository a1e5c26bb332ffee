#include "core/run/budget.hpp"

#include <fmt/core.h>
#include <malloc.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdio>

#include "core/run/cell.hpp"

namespace ctchain {
namespace {

constexpr std::int64_t workBetweenChecks = 8192;
constexpr double secondsBetweenMemoryChecks = 0.004;
constexpr double secondsBetweenProgress = 0.2;
constexpr std::size_t mebibyte = std::size_t{1} << 20;

constinit Budget* current = nullptr;
constinit std::atomic<bool> interruptRequested = false;

double now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

// Resident memory covers every allocator at once: cells, GMP, containers and stacks.
std::size_t bytesInUse() {
  std::FILE* file = std::fopen("/proc/self/statm", "r");
  if (file == nullptr) return liveCells() * sizeof(Cell);
  std::size_t pages = 0;
  if (std::fscanf(file, "%*u %zu", &pages) != 1) pages = 0;
  std::fclose(file);
  const std::size_t resident = pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  return resident - std::min(resident, idleCellBytes());
}

void checkMemory(std::size_t mebibytes, std::size_t extra) {
  const auto fits = [&] { return bytesInUse() / mebibyte + extra / mebibyte < mebibytes; };
  if (mebibytes == 0 || fits()) return;
  malloc_trim(0);  // what an earlier run freed must not count against this one
  if (fits()) return;
  throw Exhausted(Resource::Memory, fmt::format("out of memory at {} MiB", mebibytes));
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
  if (current != nullptr && bytes >= mebibyte) checkMemory(current->limits_.mebibytes, bytes);
}

void setInterrupted(bool interrupted) { interruptRequested = interrupted; }

}  // namespace ctchain
