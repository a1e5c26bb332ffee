#include "turing/multitape/dispatch.hpp"

#include "core/run/budget.hpp"
#include "turing/multitape/rule_tree.hpp"

namespace ctchain::turing {

Dispatch::Dispatch(const Multitape& machine, std::size_t symbolCount) {
  const RuleTree tree = treeOf(machine);
  std::vector<Link> ofNode;
  for (const RuleTree::Node& node : tree.nodes) {
    poll(1 + symbolCount / 16 + node.rules.size());
    if (node.tape) {
      const std::size_t row = links_.size();
      links_.resize(checkTableSize(row / symbolCount + 1, symbolCount), ofNode[node.otherwise]);
      for (const auto& [symbol, next] : node.branches) links_[row + indexOf(symbol)] = ofNode[next];
      ofNode.push_back({*node.tape, static_cast<std::uint32_t>(row)});
      continue;
    }
    ofNode.push_back({none, node.rules.empty() ? none : static_cast<std::uint32_t>(steps_.size())});
    for (const std::uint32_t rule : node.rules) {
      addStep(machine[node.state].rules[rule]);
      steps_.back().hasRival = rule != node.rules.back();
    }
  }
  for (const std::uint32_t root : tree.roots) roots_.push_back(ofNode[root]);
  for (Step& step : steps_) step.root = rootOf(step.next);
}

void Dispatch::addStep(const MultiRule& rule) {
  checkTableSize(changes_.size() + steps_.size(), 1);
  Step step{.next = rule.next, .firstChange = static_cast<std::uint32_t>(changes_.size())};
  for (std::uint32_t tape = 0; tape < rule.tapes.size(); ++tape) {
    const TapeAction& action = rule.tapes[tape];
    const Symbol write = changeMadeBy(action);
    if (write == Imported::keep && action.move == Move::Stay) continue;
    changes_.push_back({tape, write, action.move});
    ++step.changeCount;
  }
  steps_.push_back(step);
}

}  // namespace ctchain::turing
