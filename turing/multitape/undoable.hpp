// A machine's steps in so much detail that each can be undone.
#pragma once

#include <vector>

#include "turing/model/multitape.hpp"

namespace ctchain::turing {

constexpr Move opposite(Move move) { return static_cast<Move>(-static_cast<int>(move)); }

struct UndoableStep {
  struct Effect {
    /// Both are Imported::keep if the cell stays as it is.
    Symbol before = Imported::keep;
    Symbol after = Imported::keep;
    /// Stay, if a wall has stopped the head.
    Move move = Move::Stay;

    bool writes() const { return before != after; }
  };

  State from{};
  State to{};
  /// One for each tape.
  std::vector<Effect> effects;
  /// False if no run from a configuration to itself can take this step.
  bool mayCycle = true;
};

/// Clears `mayCycle` where a step's state, move or write cannot be made good by those that follow.
void findCycles(std::vector<UndoableStep>& steps, std::size_t stateCount);

}  // namespace ctchain::turing
