#include "regmachine/urm/run.hpp"

#include "core/flow/stepper.hpp"
#include "regmachine/full/hand_over.hpp"

namespace ctchain::urm {
namespace {

using flow::Label;

Label execute(const Program& program, Label label, std::span<Natural> registers) {
  const Instruction& instruction = program.instructions[indexOf(label)];
  Natural& first = registers[indexOf(instruction.first)];
  Natural& second = registers[indexOf(instruction.second)];
  if (instruction.op == Op::Zero) first = 0;
  if (instruction.op == Op::Successor) first = first + 1;
  if (instruction.op == Op::Transfer) second = first;
  const bool jumps = instruction.op == Op::Jump && first == second;
  const Label successor = program.arriveAt(jumps ? instruction.to : next(label));
  return successor == program.end() ? flow::halted : successor;
}

}  // namespace

regmachine::Graph graphOf(const Program& program) {
  using solver::Counter;
  using Kind = solver::Node::Kind;
  regmachine::Graph graph(program.variables, program.instructions.size() + 1);
  graph.roles.back().answer = idAt<Counter>(indexOf(answer));
  const auto stepTo = [&](Label to, std::vector<solver::Update> updates = {}) {
    return solver::Edge{
        idAt<solver::NodeId>(indexOf(program.arriveAt(to))), std::move(updates), {1}};
  };
  for (Label label{}; label != program.end(); label = next(label)) {
    poll();
    const Instruction& instruction = program.instructions[indexOf(label)];
    const auto first = idAt<Counter>(indexOf(instruction.first));
    const auto second = idAt<Counter>(indexOf(instruction.second));
    solver::Node node{Kind::Jump};
    solver::Edge& edge = node.edges[0];
    switch (instruction.op) {
      case Op::Zero: edge = stepTo(next(label), {{first}}); break;
      case Op::Successor: edge = stepTo(next(label), {{first, {1, {{first, 1}}}}}); break;
      case Op::Transfer: edge = stepTo(next(label), {{second, {0, {{first, 1}}}}}); break;
      case Op::Jump: edge = stepTo(instruction.to); break;
      case Op::Halt: edge = {stepTo(label).to}; break;
    }
    if (instruction.op == Op::Jump && first != second) {
      const solver::Edge onwards{idAt<solver::NodeId>(graph.nodes.size())};
      graph.nodes.push_back({Kind::Compare, second, {stepTo(next(label)), edge}, {}, {first}});
      graph.roles.push_back({label});
      node = {Kind::Compare, first, {stepTo(next(label)), onwards}, {}, {second}};
    }
    graph.nodes[indexOf(label)] = std::move(node);
  }
  return graph;
}

Result<Natural> run(const Program& program, std::span<const Natural> inputs,
                    const regmachine::Options& options) {
  std::vector<Natural> registers(program.variables.size());
  std::copy_n(inputs.begin(), std::min(inputs.size(), program.inputCount), registers.begin());
  const auto takeSteps = [&](const regmachine::Options& own, Label from,
                             std::uint64_t stepsBefore) {
    Result<Natural> result{{.steps = {stepsBefore}}};
    if (program.arriveAt(from) != program.end()) {
      flow::Stepper<Natural>(program.instructions.size(), registers, own)
          .run(
              result, [&](Label label) { return execute(program, label, registers); }, from,
              stepsBefore);
    }
    result.value = registers[indexOf(answer)];
    return result;
  };
  return regmachine::runWithSolver(
      {takeSteps, [&] { return std::span(registers); }, [&] { return graphOf(program); }}, options);
}

}  // namespace ctchain::urm
