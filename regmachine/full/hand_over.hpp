// Hands a long run from a literal engine to the loop solver, and back if that does not pay.
#pragma once

#include <functional>

#include "regmachine/full/graph.hpp"
#include "regmachine/full/run.hpp"

namespace ctchain::regmachine {

struct Stepwise {
  /// Goes on from a command, until the run ends or is out of steps.
  std::function<Result<Natural>(const Options&, flow::Label from, std::uint64_t stepsBefore)>
      takeSteps;
  std::function<std::span<Natural>()> variables;
  /// The same program for the solver.
  std::function<Graph()> graph;
};

/// Takes every step if the options say `literal` or have an observer.
Result<Natural> runWithSolver(const Stepwise& engine, const Options& options);

}  // namespace ctchain::regmachine
