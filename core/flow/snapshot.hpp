// What an observer sees of a flow chart's run.
#pragma once

#include <span>
#include <string>

#include "core/flow/control.hpp"
#include "core/natural/natural.hpp"
#include "core/run/steps.hpp"

namespace ctchain::flow {

/// A loop that an accelerated run takes as one move.
struct SolvedLoop {
  /// What one turn does, such as "X -= 1, Y += 3".
  std::string rule;
  Natural turns;
};

template <class Value>
struct Snapshot {
  Label label;
  std::span<const Value> variables;
  /// Steps taken before this snapshot.
  Steps steps;
  /// Set if the move from here is a solved loop rather than the command at `label`.
  const SolvedLoop* loop = nullptr;
};

}  // namespace ctchain::flow
