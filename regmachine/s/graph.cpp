#include "regmachine/s/graph.hpp"

#include "core/run/budget.hpp"

namespace ctchain::slang {
namespace {

solver::Node nodeOf(const Instruction& instruction, solver::NodeId following) {
  const auto counter = idAt<solver::Counter>(indexOf(instruction.variable));
  switch (instruction.op) {
    case Op::Increment: return solver::incrementNode(counter, following);
    case Op::Decrement: return solver::decrementNode(counter, following);
    case Op::Dummy: return solver::jumpNode(following);
    case Op::Branch: break;
  }
  return solver::testNode(counter, following, idAt<solver::NodeId>(indexOf(instruction.to)));
}

}  // namespace

solver::Graph graphOf(const Program& program) {
  solver::Graph graph{program.variables, {}};
  requireMemory(program.instructions.size() * sizeof(solver::Node));
  graph.nodes.reserve(program.instructions.size() + 1);
  for (const Instruction& instruction : program.instructions) {
    poll();
    graph.nodes.push_back(nodeOf(instruction, idAt<solver::NodeId>(graph.nodes.size() + 1)));
  }
  graph.nodes.push_back(solver::stopNode(0));
  return graph;
}

solver::Graph graphWithPlainJumps(const Program& program) {
  const std::vector<Instruction>& instructions = program.instructions;
  std::vector<bool> isTarget(instructions.size() + 1);
  for (const Instruction& instruction : instructions) {
    if (instruction.op == Op::Branch) isTarget[indexOf(instruction.to)] = true;
  }
  solver::Graph graph = graphOf(program);
  for (std::size_t index = 1; index < instructions.size(); ++index) {
    const Instruction& before = instructions[index - 1];
    if (instructions[index].op == Op::Branch && !isTarget[index] && before.op == Op::Increment &&
        before.variable == instructions[index].variable) {
      graph.nodes[index] = solver::jumpNode(graph.nodes[index].edges[1].to);
    }
  }
  return graph;
}

}  // namespace ctchain::slang
