#include "regmachine/s/run.hpp"

#include <algorithm>

#include "core/flow/stepper.hpp"
#include "regmachine/s/graph.hpp"
#include "regmachine/solver/run.hpp"

namespace ctchain::slang {
namespace {

void takeEveryStep(const Program& program, const Options& options, Run& run) {
  const auto execute = [&](flow::Label index) {
    const Instruction& instruction = program.instructions[indexOf(index)];
    Natural& value = run.variables[indexOf(instruction.variable)];
    if (instruction.op == Op::Increment) value = value + 1;
    if (instruction.op == Op::Decrement) value = value - 1;
    const bool jumps = instruction.op == Op::Branch && !value.isZero();
    const flow::Label successor = jumps ? instruction.to : next(index);
    return successor == program.end() ? flow::halted : successor;
  };
  if (!program.instructions.empty()) {
    flow::Stepper<Natural>(program.instructions.size(), run.variables, options).run(run, execute);
  }
  if (run.outcome == Outcome::Value && options.observer) {
    recordEnding(run, [&] { options.observer({program.end(), run.variables, run.steps}); });
  }
}

void solveLoops(const Program& program, const Options& options, Run& run) {
  solver::Run solved = solver::run(graphWithPlainJumps(program), run.variables,
                                   {.maxSteps = options.maxSteps, .observer = options.observer});
  run.variables = std::move(solved.value);
  static_cast<Ending&>(run) = solved;
}

}  // namespace

Run run(const Program& program, std::span<const Natural> inputs, const Options& options) {
  Run result;
  result.variables.resize(program.variables.size());
  std::copy_n(inputs.begin(), std::min(inputs.size(), program.inputCount),
              result.variables.begin());
  recordEnding(result,
               [&] { (options.literal ? takeEveryStep : solveLoops)(program, options, result); });
  if (result.outcome == Outcome::Value) {
    result.value = result.variables[indexOf(program.output())];
    result.place.reset();
  }
  return result;
}

}  // namespace ctchain::slang
