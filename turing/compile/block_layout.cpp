#include "turing/compile/block_layout.hpp"

#include <algorithm>

namespace ctchain::turing {

std::vector<flow::Variable> layOutBlocks(const simple::Program& program) {
  std::vector<std::size_t> uses(program.variables.size());
  for (const simple::Command& command : program.commands) {
    std::visit(Overloaded{[](const flow::Goto&) {},
                          [&](const simple::IfZero& branch) { ++uses[indexOf(branch.test)]; },
                          [&](const auto& other) { ++uses[indexOf(other.variable)]; }},
               command);
  }
  std::vector<flow::Variable> order;
  for (std::size_t index = program.inputCount; index < uses.size(); ++index) {
    if (uses[index] > 0) order.push_back(idAt<flow::Variable>(index));
  }
  std::stable_sort(order.begin(), order.end(), [&](flow::Variable one, flow::Variable other) {
    return uses[indexOf(one)] > uses[indexOf(other)];
  });
  for (std::size_t input = 0; input < program.inputCount; ++input) {
    order.push_back(idAt<flow::Variable>(input));
  }
  return order;
}

}  // namespace ctchain::turing
