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

}  // namespace ctchain::slang
