// A Turing machine as a state-by-symbol table: the form that the fast engines run.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "turing/model/syntax.hpp"

namespace ctchain::turing {

enum class State : std::uint32_t {};
enum class Move : std::int8_t { Left = -1, Stay = 0, Right = 1 };

enum class Fate : std::uint8_t {
  Continue,
  Halt,     ///< after writing and moving; `next` is the final state
  Stuck,    ///< the commands jump in a circle without moving the head; `next` is in or before it
  FallOff,  ///< the commands run off their end; `next` is the last of them
};

struct Transition {
  Symbol write{};
  Move move = Move::Stay;
  Fate fate = Fate::Halt;
  State next{};
  /// The steps that it counts for: in a folded flow chart, the commands that it stands for.
  std::uint32_t weight = 0;
  friend bool operator==(const Transition&, const Transition&) = default;
};

struct Table {
  Alphabet alphabet;
  State start{};
  /// One row for each state, with one entry for each symbol.
  std::vector<Transition> transitions;
  /// In a folded flow chart, the label at which each state resumes. Otherwise empty.
  std::vector<flow::Label> labels;
  /// In a machine from another tool, each state's name. Otherwise empty.
  std::vector<std::string> names;

  std::size_t stateCount() const { return transitions.size() / alphabet.size(); }
  const Transition& at(State state, Symbol symbol) const {
    return transitions[indexOf(state) * alphabet.size() + indexOf(symbol)];
  }
  friend bool operator==(const Table&, const Table&) = default;
};

inline constexpr std::size_t maxTableEntries = std::size_t{1} << 25;
/// The number of entries in such a table. Throws Exhausted if they are too many.
std::size_t checkTableSize(std::size_t rows, std::size_t symbols);

/// The states are the first and the last command, each command that follows a Left or a Right, each
/// `halt` and each jump to itself. Time and memory go by commands times symbols, and past
/// maxTableEntries of those it throws Exhausted.
Table fold(const Program& program);

}  // namespace ctchain::turing
