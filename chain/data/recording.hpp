// What an engine's observer saw of one level's run: the languages fill it in, and the viewer shows
// it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/run/steps.hpp"
#include "turing/model/machine.hpp"
#include "turing/model/tape.hpp"

namespace ctchain::view {

inline constexpr std::size_t mostVariables = 200;

/// What a Move's state holds. A value is an index into the ValueTable.
enum class StateKind {
  None,       ///< no move was recorded
  Calls,      ///< the event, the function, the value, and from 1 the move of the waiting call
  Terms,      ///< the term, and the lambda::Rule that reduces it next
  Stacks,     ///< the values, the bindings and the returns
  Variables,  ///< a value for each variable, up to mostVariables
  Lists,      ///< the same, where each is a list
  Codes,      ///< the same, where each is the code of a list
  Tape,       ///< each TapeEntry, and then a symbol and length for each block
  Text,       ///< the line of the trace
  Tapes,      ///< for each tape, the length of what Tape would hold, and then that
};

enum class TapeEntry {
  Head,  ///< the index of its block
  IsCutLeft,
  IsCutRight,
  LeftCounter,  ///< this and the next two are a turing::BlocksAtHead
  ScannedCounter,
  RightCounter,
  RightVariable,  ///< from 1, which variable of the layout RightCounter is, or 0 if none is known
};

/// A snapshot, and what the engine does from it.
struct Move {
  /// An index into the program. A call or return with no expression is past its end.
  std::uint32_t place = 0;
  Steps steps;
  std::vector<std::uint32_t> state;

  struct Loop {
    std::uint32_t rule;
    std::uint32_t turns;
    /// The number of turns, or the most that this can hold.
    std::uint64_t count;
  };
  std::optional<Loop> loop;
  /// On the tape of a compiled simple machine, the values from the first to the last that is not 0.
  std::vector<std::uint32_t> counters;
  /// The engine's number for the first of those, if it has one.
  std::optional<std::int64_t> firstCounter;
};

struct Recording {
  StateKind kind = StateKind::None;
  /// Of the functions, variables or symbols.
  std::vector<std::string> names;
  std::vector<Move> moves;
  /// Why the run goes on past the last move, if it does.
  std::string cut;
  /// These two are set for a Turing machine.
  std::optional<turing::Machine> machine;
  std::optional<turing::Tape> startTape;

  /// Past the recorded ones for a name that is not among them.
  std::size_t indexOfName(const std::string& name) const {
    const auto recorded = std::span(names).first(std::min(names.size(), mostVariables));
    return static_cast<std::size_t>(std::ranges::find(recorded, name) - recorded.begin());
  }
};

}  // namespace ctchain::view
