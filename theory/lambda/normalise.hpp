// Finds a normal form by evaluation: the machine evaluates the term, and then the body of each
// abstraction that it ends at, with a new variable for the parameter (Grégoire and Leroy, 2002).
#pragma once

#include "theory/lambda/run.hpp"

namespace ctchain::lambda {

/// They change only the speed.
struct Thresholds {
  std::size_t cellsInChunk = 1024;
  /// Environments get shortcuts if some variable's index is as large.
  std::uint32_t farIndex = 64;
};

/// Gives what `run` does in normal order, up to the names of bound variables. Work is shared, so
/// the steps are only a bound on those of normal order, and no arguments are counted.
Run normalise(const Program& program, const Thresholds& thresholds = {});

}  // namespace ctchain::lambda
