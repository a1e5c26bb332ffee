// Counts an engine's steps against the budgets.
#pragma once

#include <cstdint>

#include "core/run/outcome.hpp"

namespace ctchain::theory {

class StepCounter {
 public:
  explicit StepCounter(Count maxSteps) : maxSteps_(maxSteps) {}

  /// Throws Exhausted if there is no room for another step.
  void step() {
    if (count_ == maxSteps_ && maxSteps_ != 0) throwOutOfSteps(maxSteps_);
    if (++count_ % stepsBetweenReports == 0) reportSteps({count_});
    poll();
  }
  std::uint64_t count() const { return count_; }

 private:
  static constexpr std::uint64_t stepsBetweenReports = 1024;

  Count maxSteps_;
  std::uint64_t count_ = 0;
};

}  // namespace ctchain::theory
