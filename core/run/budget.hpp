// Limits on time and memory. Every loop that input can make long calls poll().
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>

#include "core/run/steps.hpp"

namespace ctchain {

enum class Resource {
  Time,
  Memory,
  Steps,
  Interrupt,
  Size,  ///< a number, tape or text that no representation can hold
};

/// Thrown when work cannot go on. It makes the outcome *unknown*.
class Exhausted : public std::runtime_error {
 public:
  Exhausted(Resource which, const std::string& why) : std::runtime_error(why), resource(which) {}
  Resource resource;
};

/// Zero lifts a limit.
struct Limits {
  double seconds = 10;
  std::size_t mebibytes = 4096;
};

struct Progress {
  double seconds = 0;
  std::size_t bytes = 0;
  Steps steps;
};

/// Puts limits in force while it lives. An inner budget replaces the outer one for its lifetime,
/// so each run gets its own clock.
class Budget {
 public:
  /// `onProgress` is called a few times a second, once the first second has passed.
  explicit Budget(Limits limits, std::function<void(const Progress&)> onProgress = {});
  Budget(const Budget&) = delete;
  Budget& operator=(const Budget&) = delete;
  ~Budget();

  double elapsedSeconds() const;

 private:
  friend void checkBudget();
  friend void requireMemory(std::size_t bytes);

  Limits limits_;
  std::function<void(const Progress&)> onProgress_;
  Budget* outer_;
  double start_;
  double nextMemoryCheck_ = 0;
  double nextProgress_ = 1;
};

namespace detail {
inline constinit std::int64_t workUntilCheck = 0;
inline constinit Steps stepsSoFar;
}  // namespace detail

/// Throws Exhausted if a limit is passed or an interrupt was requested.
void checkBudget();

/// Accounts for `work` units, each at most about a microsecond, and checks the budget now and then.
inline void poll(std::size_t work = 1) {
  detail::workUntilCheck -= static_cast<std::int64_t>(work);
  if (detail::workUntilCheck < 0) [[unlikely]]
    checkBudget();
}

/// Tells the progress display how far the current run is. Engines call it now and then.
inline void reportSteps(const Steps& steps) { detail::stepsSoFar = steps; }

/// Throws Exhausted unless `bytes` more would fit. For use before a large allocation.
void requireMemory(std::size_t bytes);

/// Makes every later check fail, until it is called with false. Safe in a signal handler.
void setInterrupted(bool interrupted);

}  // namespace ctchain
