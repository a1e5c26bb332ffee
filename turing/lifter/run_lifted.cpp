#include "turing/lifter/run_lifted.hpp"

#include "regmachine/solver/run.hpp"
#include "turing/engines/accelerated.hpp"
#include "turing/engines/configuration.hpp"
#include "turing/engines/thresholds.hpp"
#include "turing/lifter/lift.hpp"

namespace ctchain::turing {
namespace {

/// Below this, the engines that work on the tape itself are faster.
constexpr std::uint32_t leastStepsPerMove = 48;

BlocksAtHead blocksAtHead(const Situation& at, std::span<const Natural> counters) {
  BlocksAtHead blocks{.left = at.blocks[0], .right = at.blocks[0] + 1};
  const bool facesRight = at.facing == Move::Right;
  if (at.leftBlank) facesRight ? ++blocks.left : --blocks.right;
  std::uint32_t& ahead = facesRight ? blocks.right : blocks.left;
  if (at.held || at.blocks[facesRight ? 1 : 0] == 0) return blocks;
  if (counters[ahead - 1].isZero()) {
    facesRight ? ++ahead : --ahead;
  } else {
    blocks.scanned = ahead;
  }
  return blocks;
}

}  // namespace

std::optional<Run> runLifted(const Table& table, const Tape& tape, const Options& options) {
  const std::optional<Lifted> lifted = lift(table, tape);
  // What an observer has seen cannot be taken back, so that run must be sure to give a result.
  if (!lifted || (options.observer && !lifted->isComplete)) return std::nullopt;
  std::optional<Run> onWords;
  std::uint64_t nextTry = 0;
  solver::Options solving{.maxSteps = options.maxSteps};
  if (options.observer) {
    solving.observer = [&](const solver::Snapshot& seen) {
      const Situation& at = lifted->situations[indexOf(seen.label)];
      if (at.kind == Situation::Kind::Endless) return;
      options.observer({placeOf(table, at.state), tapeAt(at, seen.variables), seen.steps, seen.loop,
                        blocksAtHead(at, seen.variables)});
    };
  } else {
    solving.leastStepsPerMove = leastStepsPerMove;
    // Blocks of 1s may be the wrong way to see a machine that happens to allow it.
    solving.isInVain = [&](const Steps& steps, std::uint64_t moves) {
      if (!steps.exact || moves < nextTry ||
          table.stateCount() > engineThresholds.maxStatesLiftedBothWays)
        return false;
      nextTry = 16 * moves;
      onWords = tryAccelerated(table, tape, options.maxSteps,
                               2 * engineThresholds.workBeforeLifting + moves / 4);
      if (onWords && onWords->outcome == Outcome::Unknown) onWords.reset();
      return onWords.has_value();
    };
  }
  const solver::Run solved = solver::run(lifted->graph, lifted->counters, solving);
  if (onWords) return onWords;
  const Situation& end = lifted->situations[solved.place.value_or(0)];
  if (solved.gaveUp || end.kind == Situation::Kind::Lost) return std::nullopt;

  Run result{{static_cast<const Ending&>(solved)}};
  result.place = placeOf(table, end.state);
  if (solved.outcome != Outcome::Value) return result;
  recordEnding(result, [&] {
    if (end.kind == Situation::Kind::Endless)
      throw Undefined("never halts: it goes round the same states whatever it reads");
    requireDefined(end.fate);
    result.value = tapeAt(end, solved.value);
  });
  return result;
}

}  // namespace ctchain::turing
