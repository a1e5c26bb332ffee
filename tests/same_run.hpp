// Compares an accelerated run with a literal one that has ended.
#pragma once

#include <gtest/gtest.h>

#include "core/run/outcome.hpp"

namespace ctchain {

/// A count that is not exact must be a true lower bound.
template <class Run>
testing::AssertionResult isSameRun(const Run& solved, const Run& literal) {
  const bool countsAlike =
      solved.steps.exact ? solved.steps == literal.steps : solved.steps.count < literal.steps.count;
  if (solved.outcome == literal.outcome &&
      (solved.outcome != Outcome::Value || (solved.value == literal.value && countsAlike)))
    return testing::AssertionSuccess();
  return testing::AssertionFailure()
         << "solved: " << toString(solved.steps) << " steps " << solved.reason
         << "; literally: " << toString(literal.steps) << " steps " << literal.reason << "\n";
}

}  // namespace ctchain
