#include "regmachine/while/run.hpp"

#include "core/flow/stepper.hpp"
#include "core/run/deep.hpp"
#include "regmachine/full/hand_over.hpp"

namespace ctchain::whilelang {
namespace {

using flow::Label;

Natural valueOf(const Expression& expression, std::span<const Natural> variables) {
  if (expression.isVariable()) return variables[indexOf(expression.variable)];
  if (expression.isConstant()) return expression.constant;
  poll();
  return deeper([&] {
    const Natural left = valueOf(expression.operands.front(), variables);
    const bool isUnary = expression.operands.size() == 1;
    return regmachine::Language::apply(
        expression.op, left, isUnary ? left : valueOf(expression.operands.back(), variables));
  });
}

/// Gives whether the command goes to its `to` rather than on.
bool execute(const Command& command, std::span<Natural> variables) {
  Natural& own = variables[indexOf(command.variable)];
  switch (command.op) {
    case Op::Assign:
    case Op::Loop: own = valueOf(command.value, variables); return command.op == Op::Loop;
    case Op::While:
    case Op::If: return valueOf(command.value, variables).isZero();
    case Op::IfGoto: return !valueOf(command.value, variables).isZero();
    case Op::EndLoop: return !std::exchange(own, own - 1).isZero();
    default: return true;
  }
}

regmachine::Graph graphOf(const Program& program) {
  regmachine::Graph graph(program.variables, program.commands.size() + 1);
  graph.roles.back().answer = idAt<solver::Counter>(indexOf(program.answer()));
  const auto node = [](Label label) { return idAt<solver::NodeId>(indexOf(label)); };
  for (Label label{}; label != program.end(); label = next(label)) {
    const auto& [op, variable, value, target, name] = program.commands[indexOf(label)];
    if (op == Op::EndIf) continue;
    const Label to = program.arriveAt(target);
    const Label on = program.arriveAt(next(label));
    if (op == Op::Assign || op == Op::Loop) {
      graph.place(label, {variable, value}, op == Op::Loop ? to : on);
    } else if (hasTest(op)) {
      graph.place(label, op == Op::IfGoto ? regmachine::Branch{value, to, on}
                                          : regmachine::Branch{value, on, to});
    } else if (op == Op::EndLoop) {
      solver::Node& test = graph.nodes[indexOf(label)];
      test = solver::decrementNode(idAt<solver::Counter>(indexOf(variable)), node(to));
      test.edges[0].to = node(on);
    } else {
      graph.place(label, flow::Goto{to});
    }
  }
  return graph;
}

}  // namespace

Result<Natural> run(const Program& program, std::span<const Natural> inputs,
                    const regmachine::Options& options) {
  std::vector<Natural> variables(program.variables.size());
  std::copy_n(inputs.begin(), std::min(inputs.size(), program.inputCount), variables.begin());
  const auto step = [&](Label label) {
    const Command& command = program.commands[indexOf(label)];
    const Label successor =
        program.arriveAt(execute(command, variables) ? command.to : next(label));
    return successor == program.end() ? flow::halted : successor;
  };
  const auto takeSteps = [&](const regmachine::Options& own, Label from,
                             std::uint64_t stepsBefore) {
    Result<Natural> result{{.steps = {stepsBefore}}};
    if (from != program.end())
      flow::Stepper<Natural>(program.commands.size(), variables, own)
          .run(result, step, from, stepsBefore);
    result.value = variables[indexOf(program.answer())];
    return result;
  };
  return regmachine::runWithSolver(
      {takeSteps, [&] { return std::span(variables); }, [&] { return graphOf(program); }}, options);
}

}  // namespace ctchain::whilelang
