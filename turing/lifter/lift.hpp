// Turns a Turing machine into a program over counters, one for each block of 1s on its tape.
//
// The machine is run on blocks of unknown length. A sweep crosses a block whatever its length, so
// the run goes on without a choice until it must know whether a block is empty. Such a place
// becomes a node of the graph, and what happens from there to the next becomes an edge.
#pragma once

#include <optional>
#include <vector>

#include "regmachine/solver/model/graph.hpp"
#include "turing/lifter/situation.hpp"

namespace ctchain::turing {

struct Lifted {
  solver::Graph graph;
  std::vector<Situation> situations;
  std::vector<Natural> counters;
  /// Whether no node is Lost.
  bool isComplete = true;
};

/// Gives nothing for a tape with other symbols than the blank and `1`, or if the work is too much.
std::optional<Lifted> lift(const Table& table, const Tape& tape);

}  // namespace ctchain::turing
