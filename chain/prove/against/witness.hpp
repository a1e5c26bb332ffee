// Finds numbers that satisfy some guards: x = 987654321 for `x - 987654321 >= 0`.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "regmachine/solver/walker.hpp"

namespace ctchain::chain {

/// Small values for the counters, in order. The search is short and may find none. What it finds is
/// only a guess, to be tried by running.
std::optional<std::vector<Natural>> findWitness(solver::Walker& walker, solver::NodeId origin,
                                                std::vector<solver::Term> guards,
                                                std::span<const solver::Counter> counters);

}  // namespace ctchain::chain
