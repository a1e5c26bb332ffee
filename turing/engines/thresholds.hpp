// Every size at which an engine changes its ways. Tests lower them, so that runs which are short
// enough to take step by step go down every path.
#pragma once

#include <cstddef>
#include <cstdint>

namespace ctchain::turing {

struct EngineThresholds {
  /// The most cells of a tape that is written out.
  std::uint64_t maxCells = std::uint64_t{1} << 31;
  /// The most runs of symbols in a tape that a macro machine gives: 2 GiB of blocks.
  std::uint64_t maxRuns = std::uint64_t{1} << 27;
  /// The cells that are copied or scanned between two looks at the budget.
  std::size_t cellsAtOnce = 1 << 16;
  /// The stepper's transitions between two looks at the budget.
  std::uint64_t movesAtOnce = 1 << 14;
  /// Watching slows a step down, so the stepper watches one in this many. Callers ask for ever
  /// more moves, and so every cycle is found in time proportional to its length.
  std::uint64_t watchedShare = 64;
  /// A machine may drift for this many steps before it is watched, so that a trace shows its work.
  std::uint64_t stepsBeforeDrift = 4096;

  /// The literal steps before the first trial of macro machines.
  std::uint64_t firstStretch = 1 << 10;
  /// A trial does this much work, and one unit more for each `stepsPerTrialWork` of the stretch.
  std::uint64_t leastTrialWork = 256;
  std::uint64_t stepsPerTrialWork = 4096;
  unsigned widestWord = 12;
  /// A move of a macro machine takes about as long as this many literal steps.
  double gainThatPays = 64;
  /// Beyond this, to write a tape out would take more memory than speed is worth.
  std::uint64_t maxSteppedCells = std::uint64_t{1} << 28;
  /// The moves for which a macro machine keeps its first mark. At least 1.
  std::uint64_t firstMarkMoves = 16;
  /// The crossings of windows that a macro machine remembers.
  std::size_t maxCrossings = 1 << 18;
};

/// Only tests change them, and not during a run.
inline constinit EngineThresholds engineThresholds;

}  // namespace ctchain::turing
