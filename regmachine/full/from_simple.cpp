#include "regmachine/full/from_simple.hpp"

#include "core/run/budget.hpp"

namespace ctchain::regmachine {
namespace {

Expression withConstant(flow::Variable variable, Operator op, std::uint64_t constant) {
  return Expression::of(op, Expression::of(variable), Expression::of(Natural(constant)));
}

Command translate(const simple::Command& command) {
  return std::visit(
      Overloaded{
          [](flow::Goto jump) -> Command { return jump; },
          [](simple::IfZero branch) -> Command {
            return Branch{withConstant(branch.test, Operator::Equal, 0), branch.then,
                          branch.otherwise};
          },
          [](simple::Increment step) -> Command {
            return Assign{step.variable, withConstant(step.variable, Operator::Add, 1)};
          },
          [](simple::Decrement step) -> Command {
            return Assign{step.variable, withConstant(step.variable, Operator::Subtract, 1)};
          },
          [](simple::Return exit) -> Command { return Return{Expression::of(exit.variable)}; },
      },
      command);
}

}  // namespace

Compiled<Program> fromSimple(const simple::Program& source) {
  Compiled<Program> result{{source.variables, source.inputCount}};
  for (const simple::Command& command : source.commands) {
    poll();
    result.program.commands.push_back(translate(command));
    result.map.origins.push_back(static_cast<std::uint32_t>(result.program.commands.size()));
  }
  return result;
}

}  // namespace ctchain::regmachine
