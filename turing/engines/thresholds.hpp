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
  /// A final tape that repeats a word of several symbols more often is given as phrases.
  std::uint64_t maxWrittenWords = 1 << 17;

  /// The work of the other engines before a macro machine is first lifted to counters.
  std::uint64_t workBeforeLifting = 1 << 14;
  /// The tape must have a run of this many words by then.
  std::uint64_t runWorthLifting = 12;
  /// The work that a lifted run gets at first, however little the others have done.
  std::uint64_t leastLiftedWork = 1 << 16;
  /// The most runs of words on a lifted tape, and the most of them that are longer than one word.
  std::size_t maxLiftedRuns = 200;
  std::size_t liftedCounters = 24;
  std::size_t maxLiftedNodes = 100'000;
  /// The macro machine's moves in one edge. At most 2^14, so that its cost cannot overflow.
  std::size_t maxMovesPerEdge = 256;
  /// With up to this many states, a long run on blocks of 1s is also tried on words.
  std::size_t maxStatesLiftedBothWays = 32;
};

/// Only tests change them, and not during a run.
inline constinit EngineThresholds engineThresholds;

}  // namespace ctchain::turing
