#include "regmachine/simple/run.hpp"

#include "core/flow/stepper.hpp"
#include "regmachine/simple/graph.hpp"
#include "regmachine/solver/run.hpp"

namespace ctchain::simple {

Run run(const Program& program, std::span<const Natural> inputs, const Options& options) {
  if (options.literal) return runLiterally(program, inputs, options);
  const std::vector<Natural> variables = flow::initialVariables(program, inputs);
  const auto end = idAt<flow::Label>(program.commands.size());
  solver::Options solving{.maxSteps = options.maxSteps};
  if (options.observer) {
    solving.observer = [&](const Snapshot& snapshot) {
      if (snapshot.label != end) options.observer(snapshot);
    };
  }
  Run result;
  recordEnding(result, [&] {
    solver::Run solved = solver::run(graphOf(program), variables, solving);
    static_cast<Ending&>(result) = solved;
    result.place = std::min(*solved.place, indexOf(end) - 1);
    if (solved.outcome != Outcome::Value) return;
    if (solved.place == indexOf(end)) throw Undefined("the program runs off its end");
    result.variables = std::move(solved.value);
    result.value =
        result.variables[indexOf(std::get<Return>(program.commands[*solved.place]).variable)];
  });
  return result;
}

}  // namespace ctchain::simple
