#include "regmachine/full/hand_over.hpp"

#include <algorithm>

#include "regmachine/solver/run.hpp"

namespace ctchain::regmachine {
namespace {

/// The solver hands a run back if it gains less than this.
constexpr std::uint32_t leastStepsPerMove = 64;
constexpr std::uint64_t movesOnTrial = 256;

/// Takes over a run that has paused, for as long as that pays.
class Accelerator {
 public:
  Accelerator(Graph graph, std::vector<bool> startsZero)
      : graph_(std::move(graph)), shape_(graph_, withTemporaries(std::move(startsZero))) {}

  /// Gives whether the run has ended. If not, `run` and `variables` are where it stands now.
  bool advance(Result<Natural>& run, std::span<Natural> variables, Count maxSteps) const {
    std::vector<Natural> counters(variables.begin(), variables.end());
    counters.resize(graph_.counters.size());
    const solver::Run solved = solver::resume(
        graph_, shape_, {idAt<flow::Label>(*run.place), counters, run.steps},
        {.maxSteps = maxSteps,
         .leastStepsPerMove = leastStepsPerMove,
         .movesBetweenReviews = std::min(movesOnTrial, solver::thresholds.movesBetweenReviews)});
    if (solved.outcome == Outcome::Unknown && solved.resource == Resource::Size) return false;
    const Graph::Role& role = graph_.roles[*solved.place];
    const bool hasStopped = graph_.nodes[*solved.place].kind == solver::Node::Kind::Stop;
    run = {solved};
    run.place = indexOf(role.command);
    if (solved.outcome != Outcome::Value) return true;
    if (solved.gaveUp && !(hasStopped && !role.answer)) {
      std::copy_n(solved.value.begin(), variables.size(), variables.begin());
      return false;
    }
    recordEnding(run, [&] {
      if (role.failed) Language::apply(*role.failed, 0, 0);  // for its message
      if (!role.answer) throw Undefined("the program runs off its end");
      run.value = solved.value[indexOf(*role.answer)];
      run.place.reset();
    });
    return true;
  }

 private:
  std::vector<bool> withTemporaries(std::vector<bool> zeros) const {
    zeros.resize(graph_.counters.size(), true);
    return zeros;
  }

  Graph graph_;
  solver::Shape shape_;
};

}  // namespace

Result<Natural> runWithSolver(const Stepwise& engine, const Options& options) {
  if (options.literal || options.observer) return engine.takeSteps(options, {}, 0);
  std::vector<bool> startsZero;
  for (const Natural& value : engine.variables()) startsZero.push_back(value.isZero());
  // A step is cheap here, and most runs gain nothing by the solver. So it gets its turn ever more
  // rarely.
  std::optional<Accelerator> accelerator;
  Result<Natural> result;
  for (Count more = solver::thresholds.stepsBeforeSolving;; more *= 4) {
    const Count pause = result.steps.count + more;
    const bool isLast = options.maxSteps != 0 && options.maxSteps <= pause;
    result = engine.takeSteps({.maxSteps = isLast ? options.maxSteps : pause},
                              idAt<flow::Label>(result.place.value_or(0)),
                              static_cast<std::uint64_t>(result.steps.count));
    if (isLast || result.outcome != Outcome::Unknown || result.resource != Resource::Steps)
      return result;
    bool hasEnded = true;
    recordEnding(result, [&] {
      if (!accelerator) accelerator.emplace(engine.graph(), startsZero);
      hasEnded = accelerator->advance(result, engine.variables(), options.maxSteps);
    });
    if (hasEnded) return result;
  }
}

}  // namespace ctchain::regmachine
