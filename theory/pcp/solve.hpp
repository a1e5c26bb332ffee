// Searches for a solution of a correspondence problem, which no method can always do.
#pragma once

#include "core/run/outcome.hpp"
#include "theory/pcp/syntax.hpp"

namespace ctchain::pcp {

/// A solution with the fewest pairs. The outcome is Undefined if there provably is none. A step is
/// one partial solution extended.
Result<Solution> solve(const Problem& problem, Count maxSteps = 0);

}  // namespace ctchain::pcp
