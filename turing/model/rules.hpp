// A state table as people write it: for each state, a few rules and what it does otherwise.
#pragma once

#include <string>
#include <vector>

#include "turing/model/machine.hpp"

namespace ctchain::turing {

struct Rule {
  Symbol read{};
  /// It may write Imported::keep.
  Transition transition;
};

struct Row {
  std::string name;
  bool accepting = false;
  /// Of two for one symbol, the later counts.
  std::vector<Rule> rules;
  Transition otherwise;

  /// Whether the machine halts here whatever it scans.
  bool isFinal() const;
  /// Whether a rule for some one symbol halts.
  bool hasHaltingRule() const;
};

/// Its transitions continue, or halt without writing or moving.
struct Rules {
  Alphabet alphabet;
  State start{};
  std::vector<Row> rows;
  /// As in Conventions.
  bool decides = false;

  /// Adds a state that halts on every symbol.
  State addState(std::string name);
  Row& operator[](State state) { return rows[indexOf(state)]; }
  const Row& operator[](State state) const { return rows[indexOf(state)]; }
};

constexpr char letterOf(Move move) { return "LSR"[static_cast<int>(move) + 1]; }

/// One step.
constexpr Transition stepTo(State next, Symbol write = Imported::keep, Move move = Move::Stay) {
  return {write, move, Fate::Continue, next, 1};
}

constexpr Transition haltIn(State state, std::uint32_t steps = 0) {
  return {Imported::keep, Move::Stay, Fate::Halt, state, steps};
}

/// These give a row one rule for each symbol on which it differs from its `otherwise`, in order.
Rules rulesOf(const Imported& machine);
/// The states that fold() finds and that can be reached, named `q` and their label. To be undefined
/// is to stay in the state `undefined` for ever.
Rules rulesOf(const Program& program);

/// Throws Exhausted if the table would be too large.
Imported tabulate(const Rules& rules, Format format);

}  // namespace ctchain::turing
