// Runs a program over counters, taking each loop that has a rule as one move.
//
//   read X; while X != 0 do [X := X - 1; Y := Y + 1]; return Y
//
// On 10^30 that is one summary, Y := Y + X and X := 0, and 4*10^30 + 2 steps.
#pragma once

#include <vector>

#include "core/flow/snapshot.hpp"
#include "core/natural/natural.hpp"
#include "core/run/outcome.hpp"
#include "regmachine/solver/model/shape.hpp"
#include "regmachine/solver/model/thresholds.hpp"

namespace ctchain::solver {

/// Its label is the index of a node.
using Snapshot = flow::Snapshot<Natural>;

struct Options {
  /// A run that needs more steps is Unknown. Zero lifts the limit.
  Count maxSteps = 0;
  /// Sees the state before each edge and each solved loop, and at the Stop node.
  std::function<void(const Snapshot&)> observer;
  /// Gives up on a long run that takes fewer steps than this in an average move.
  std::uint32_t leastStepsPerMove = 0;
  /// It also gives up if this says so, of the steps and the moves so far.
  std::function<bool(const Steps&, std::uint64_t)> isInVain;
  /// How often it looks at those two.
  std::uint64_t movesBetweenReviews = thresholds.movesBetweenReviews;
};

/// The value is every counter, also of a run that gave up. `place` is always set, and after a halt
/// it is the Stop node.
struct Run : Result<std::vector<Natural>> {
  bool gaveUp = false;
};

Run run(const Graph& graph, const std::vector<Natural>& counters, const Options& options = {});

/// Goes on with a run that has come to `from`, having begun as `shape` was told.
Run resume(const Graph& graph, const Shape& shape, const Snapshot& from, const Options& options);

}  // namespace ctchain::solver
