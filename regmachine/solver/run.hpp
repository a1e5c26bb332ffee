// Runs a program over counters, taking each loop that has a rule as one move.
#pragma once

#include <vector>

#include "core/flow/snapshot.hpp"
#include "core/natural/natural.hpp"
#include "core/run/outcome.hpp"
#include "regmachine/solver/model/graph.hpp"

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
};

/// The value is every counter. `place` is always set, and after a halt it is the Stop node.
struct Run : Result<std::vector<Natural>> {
  bool gaveUp = false;
};

Run run(const Graph& graph, const std::vector<Natural>& counters, const Options& options = {});

}  // namespace ctchain::solver
