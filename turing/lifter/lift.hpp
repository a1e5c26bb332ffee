// Turns a Turing machine into a program over counters, one for each block of 1s on its tape.
//
// The machine is run on blocks of unknown length. A sweep crosses a block whatever its length, so
// the run goes on without a choice until it must know whether a block is empty. Such a place
// becomes a node of the graph, and what happens from there to the next becomes an edge.
#pragma once

#include <optional>
#include <vector>

#include "regmachine/solver/graph.hpp"
#include "turing/table.hpp"
#include "turing/tape.hpp"

namespace ctchain::turing {

/// What a node of the graph stands for.
struct Situation {
  enum class Kind {
    Running,
    Ended,    ///< the machine has met `fate`
    Endless,  ///< it goes round the same states whatever it reads
    Lost,     ///< it left what counters can describe
  };

  Kind kind = Kind::Running;
  Fate fate = Fate::Continue;
  State state{};
  /// As in a BlockTape.
  std::optional<Symbol> held;
  Move facing = Move::Right;
  /// Whether the head has just left a blank. The empty block behind it then has no counter.
  bool leftBlank = false;
  /// The blocks on the left and on the right. Counters number them from left to right.
  std::array<std::uint32_t, 2> blocks{};
};

struct Lifted {
  solver::Graph graph;
  std::vector<Situation> situations;
  std::vector<Natural> counters;
  /// Whether no node is Lost.
  bool isComplete = true;
};

/// Gives nothing for a tape with other symbols than the blank and `1`, or if the work is too much.
std::optional<Lifted> lift(const Table& table, const Tape& tape);

/// The real tape at a node.
Tape tapeAt(const Situation& situation, std::span<const Natural> counters);

}  // namespace ctchain::turing
