// Runs a machine with several tapes, choices or one-way tapes.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/run/outcome.hpp"
#include "turing/model/multitape.hpp"
#include "turing/model/tape.hpp"

namespace ctchain::turing {

struct MultiSnapshot {
  State state;
  std::span<const Tape> tapes;
  /// Steps taken before this snapshot.
  Steps steps;
};

using MultiOptions = RunOptions<MultiSnapshot>;

/// The value is the final tapes, and `place` the final state.
struct MultiRun : Result<std::vector<Tape>> {
  /// Of a machine that decides.
  std::optional<Decision> result = {};
  /// How many different ones a nondeterministic machine was found to reach.
  std::optional<std::uint64_t> configurations = {};
};

/// Tapes that are not given are blank. A one-way tape ends where its `left` does, blanks included.
///
/// A nondeterministic machine is searched breadth first, and the run that is given and observed is
/// one branch: the first that accepts, else the first that halts, else one of no steps. Of a
/// machine that does not decide, it is the first that halts. Branches are in the order of their
/// lengths, and then of their rules. `maxSteps` limits their length.
MultiRun run(const Multitape& machine, std::vector<Tape> tapes, const MultiOptions& options = {});

}  // namespace ctchain::turing
