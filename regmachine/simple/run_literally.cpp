#include "core/flow/stepper.hpp"
#include "regmachine/simple/run.hpp"

namespace ctchain::simple {

Run runLiterally(const Program& program, std::span<const Natural> inputs, const Options& options) {
  Run run;
  run.variables = flow::initialVariables(program, inputs);
  const auto valueOf = [&](flow::Variable variable) -> Natural& {
    return run.variables[indexOf(variable)];
  };
  flow::Stepper<Natural>(program.commands.size(), run.variables, options)
      .run(run, [&](flow::Label label) {
        return std::visit(Overloaded{[](flow::Goto jump) { return jump.to; },
                                     [&](IfZero branch) {
                                       return valueOf(branch.test).isZero() ? branch.then
                                                                            : branch.otherwise;
                                     },
                                     [&](Increment step) {
                                       valueOf(step.variable) = valueOf(step.variable) + 1;
                                       return next(label);
                                     },
                                     [&](Decrement step) {
                                       valueOf(step.variable) = valueOf(step.variable) - 1;
                                       return next(label);
                                     },
                                     [&](Return halt) {
                                       run.value = valueOf(halt.variable);
                                       return flow::halted;
                                     }},
                          program.commands[indexOf(label)]);
      });
  return run;
}

}  // namespace ctchain::simple
