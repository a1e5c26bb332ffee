#include "regmachine/solver/model/thresholds.hpp"

namespace ctchain::solver {

LowThresholds::LowThresholds(unsigned which) {
  Thresholds& low = thresholds;
  low.largestPlainConstant = 2;
  low.largestFoldedExponent = 2;
  low.largestBound = 3;
  low.plainBits = 32;
  low.movesBetweenReviews = 4;
  low.visitsBeforeSearch = 1;
  low.leastTurns = 1;
  low.stepsBeforeSolving = 2;
  if ((which & 1) != 0) low.exactSteps = 40;
  if ((which & 2) != 0) {
    low.largestCoefficient = 200;
    low.maxSummands = 6;
    low.maxDegree = 2;
  }
  if ((which & 4) != 0) {
    low.bodyNodes = 4;
    low.maxNodesOfForm = 3;
    low.maxRules = 2;
    low.maxMovesPerRound = 60;
    low.maxPathsPerRound = 6;
    low.bodyNodesWithCostlyLoops = 3;
    low.maxCertainTurns = 3;
    low.maxLaps = 2;
    low.freeMovesInVain = 10;
    low.maxBlocksOnInput = 3;
  }
  if ((which & 8) != 0) low.maxInequalities = 1;
  if ((which & 16) != 0) {
    low.forksBeforeRest = 1;
    low.forksBeforeMeeting = 1;
    low.maxForks = 3;
    low.movesBeforeRest = 3;
    low.maxMoves = 8;
    low.maxCostSummands = 2;
    low.maxValueSummands = 2;
    low.maxSummaries = 10;
  }
}

}  // namespace ctchain::solver
