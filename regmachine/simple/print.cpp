#include "regmachine/simple/print.hpp"

#include <fmt/core.h>

#include "core/flow/print_control.hpp"

namespace ctchain::simple {

std::string print(const Program& program, flow::Label label) {
  const auto name = [&](flow::Variable variable) { return program.variables[indexOf(variable)]; };
  return std::visit(
      Overloaded{[](flow::Goto jump) { return flow::printGoto(jump); },
                 [&](IfZero branch) {
                   return flow::printBranch(name(branch.test) + " = 0", branch.then,
                                            branch.otherwise);
                 },
                 [&](Increment step) { return fmt::format("{0} := {0} + 1", name(step.variable)); },
                 [&](Decrement step) { return fmt::format("{0} := {0} - 1", name(step.variable)); },
                 [&](Return halt) { return "return " + name(halt.variable); }},
      program.commands[indexOf(label)]);
}

std::string print(const Program& program) {
  return flow::printChart(inputsOf(program), program.commands.size(),
                          [&](flow::Label label) { return print(program, label); });
}

}  // namespace ctchain::simple
