// Every size at which the solver changes its method or gives up.
//
// None may change an answer, only the time that it takes. Small tests would never cross most of
// them, so the property tests and `fuzz` also run with them set low.
#pragma once

#include <cstddef>
#include <cstdint>

#include "core/run/steps.hpp"

namespace ctchain::solver {

struct Thresholds {
  // Terms.
  /// Larger constants are atoms, so that products of coefficients rarely overflow.
  std::uint64_t largestPlainConstant = std::uint64_t{1} << 24;
  /// Other powers of constants are left to the run, which may never need them.
  std::uint64_t largestFoldedExponent = 256;
  /// Leaves room for negation, and for sums that callers make without checking.
  Count largestCoefficient = Count{1} << 120;
  /// Lower bounds are capped here, so that their products cannot overflow.
  std::uint64_t largestBound = std::uint64_t{1} << 40;
  std::size_t maxSummands = 4096;
  std::size_t maxDegree = 16;

  // The search for rules.
  std::size_t bodyNodes = 1000;
  /// A longer loop is seldom repeated, and is not compared with others.
  std::size_t maxNodesOfForm = 100;
  std::size_t maxRules = 12;
  std::size_t maxMovesPerRound = 6000;
  std::size_t maxPathsPerRound = 64;
  /// In a longer loop, the cases of an inner loop whose cost has no formula are not tried.
  std::size_t bodyNodesWithCostlyLoops = 100;
  /// Turns that need no assumption, as in working out 10 ** 9, are simply followed.
  std::size_t maxCertainTurns = 100;

  // The search in a graph that grows.
  /// It looks for a rule when a run has come to a node this often, and then ever more rarely.
  std::uint64_t visitsBeforeSearch = 2;
  /// Beyond this many moves that find nothing, the search takes only a share of the time.
  std::uint64_t freeMovesInVain = 1000;
  /// A rule must be good for this many turns at once.
  std::uint64_t leastTurns = 3;
  /// How often one turn may pass its own head.
  std::size_t maxLaps = 6;

  // The checker.
  /// It writes out constants of up to this many bits, at least 32, and treats longer ones as
  /// unknowns.
  std::uint64_t plainBits = 1 << 15;
  std::size_t maxInequalities = 400;

  // Summaries.
  std::size_t forksBeforeRest = 12;
  std::size_t forksBeforeMeeting = 8;
  std::size_t maxForks = 48;
  std::size_t movesBeforeRest = 600;
  std::size_t maxMoves = 3000;
  std::size_t maxCostSummands = 60;
  std::size_t maxValueSummands = 24;
  std::size_t maxSummaries = 400'000;

  // Runs.
  Count exactSteps = maxExactSteps;
  std::uint64_t movesBetweenReviews = 1 << 14;
  /// The register machine takes this many steps one by one before it tries the solver.
  std::uint64_t stepsBeforeSolving = 1 << 18;
  /// A Turing machine whose input has more blocks of 1s is not lifted.
  std::size_t maxBlocksOnInput = 4096;
};

/// A variable only so that tests and `fuzz` can lower it.
inline constinit Thresholds thresholds;

/// While it lives, a run of a few dozen steps crosses thresholds. Each bit of `which` lowers one
/// group of them: all at once would hide some behind others.
class LowThresholds {
 public:
  static constexpr unsigned choices = 32;

  explicit LowThresholds(unsigned which);
  LowThresholds(const LowThresholds&) = delete;
  LowThresholds& operator=(const LowThresholds&) = delete;
  ~LowThresholds() { thresholds = usual_; }

 private:
  Thresholds usual_ = thresholds;
};

}  // namespace ctchain::solver
