// Turns a Turing machine into a program over counters, one for each block of 1s on its tape.
//
// The machine is run on blocks of unknown length. A sweep, which is a state that moves on over 1s,
// crosses a block whatever its length. So the run goes on without a choice until it must know
// whether a block is empty. Such a place becomes a node, and the way to the next becomes an edge:
//
//   1: if * goto 7        the head faces B1:  Test B1
//   2: Print *            if B1 > 0, it takes a 1 from B1,
//   3: Right(*) ...       sweeps over the rest, adds a 1 to B2, and sweeps back:
//   6: goto 1             an edge with B1 := B1 - 1 and B2 := B2 + 1, at a cost linear in both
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
