#include "turing/engines/word_loops.hpp"

#include "regmachine/solver/run.hpp"
#include "turing/engines/word_graph.hpp"

namespace ctchain::turing {
namespace {

// What things cost, where a move of the macro machine costs 1.
constexpr std::uint64_t workPerLook = 128;
constexpr std::uint64_t workPerSummary = 4;
/// Twice the work gives a macro machine that sweeps a growing tape only four times the steps.
constexpr Count growthThatPays = 10;

}  // namespace

std::optional<Run> solveWordLoops(const Table& table, MacroMachine& machine, std::uint64_t work,
                                  Count maxSteps) {
  if (!WordGraph::canHold(machine.standing())) return std::nullopt;
  WordGraph words(machine);
  Count stepsAtReview = machine.steps().count;
  const auto isInVain = [&](const Steps& steps, std::uint64_t moves) {
    if (!steps.exact || words.looks() * workPerLook + moves * workPerSummary < work) return false;
    work *= 2;
    return steps.count < growthThatPays * std::exchange(stepsAtReview, steps.count);
  };
  const std::vector<Natural> counters = words.countersOf(machine.standing());
  const solver::Run solved =
      solver::resume(words.graph(), words.shape(), {flow::Label{}, counters, machine.steps()},
                     {.maxSteps = maxSteps, .isInVain = isInVain, .movesBetweenReviews = 1});
  const auto node = idAt<solver::NodeId>(*solved.place);
  if (solved.outcome == Outcome::Value) {
    machine.skipTo(words.standingAt(node, solved.value), solved.steps);
    return std::nullopt;
  }
  // The machine may manage what a formula cannot hold, unless it would never get so far.
  const bool isFarAhead = machine.steps().exact && !solved.steps.exact;
  if (solved.outcome == Outcome::Unknown && solved.resource == Resource::Size && !isFarAhead)
    return std::nullopt;
  Run run{{static_cast<const Ending&>(solved)}};
  if (run.outcome == Outcome::Undefined) run.reason = loopsOverWords;
  run.place = placeOf(table, words.stateAt(node));
  return run;
}

}  // namespace ctchain::turing
