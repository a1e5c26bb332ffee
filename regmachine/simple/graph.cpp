#include "regmachine/simple/graph.hpp"

#include "core/run/budget.hpp"

namespace ctchain::simple {

solver::Node nodeOf(const Command& command, flow::Label label) {
  const auto node = [](flow::Label to) { return idAt<solver::NodeId>(indexOf(to)); };
  const auto counter = [](flow::Variable name) { return idAt<solver::Counter>(indexOf(name)); };
  return std::visit(
      Overloaded{[&](const flow::Goto& jump) { return solver::jumpNode(node(jump.to)); },
                 [&](const IfZero& branch) {
                   return solver::testNode(counter(branch.test), node(branch.then),
                                           node(branch.otherwise));
                 },
                 [&](const Increment& step) {
                   return solver::incrementNode(counter(step.variable), node(next(label)));
                 },
                 [&](const Decrement& step) {
                   return solver::decrementNode(counter(step.variable), node(next(label)));
                 },
                 [](const Return&) { return solver::stopNode(1); }},
      command);
}

solver::Graph graphOf(const Program& program) {
  solver::Graph graph{program.variables, {}};
  requireMemory(program.commands.size() * sizeof(solver::Node));
  graph.nodes.reserve(program.commands.size() + 1);
  for (const Command& command : program.commands) {
    poll();
    graph.nodes.push_back(nodeOf(command, idAt<flow::Label>(graph.nodes.size())));
  }
  graph.nodes.push_back(solver::stopNode(0));
  return graph;
}

}  // namespace ctchain::simple
