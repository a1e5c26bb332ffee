#include "regmachine/solver/model/loop_form.hpp"

#include <algorithm>

#include "core/run/budget.hpp"

namespace ctchain::solver {
namespace {

constexpr std::int64_t leavesLoop = -1;

}  // namespace

LoopForm::LoopForm(const Graph& graph, const Shape& shape, NodeId head,
                   const std::unordered_set<NodeId>& body, bool withCosts)
    : nodes_{head}, numbers_{{head, 0}} {
  code_.reserve(16 * body.size());
  // Spelling an edge adds to the nodes.
  for (std::size_t next = 0; next < nodes_.size();) {
    poll();
    const Node& node = graph[nodes_[next++]];
    code_.push_back(static_cast<std::int64_t>(node.kind));
    if (node.branches() || node.assigns()) spell(node.counter);
    if (node.kind == Node::Kind::Compare) spell(node.operands[0]);
    if (node.kind == Node::Kind::Load)
      code_.push_back(static_cast<std::int64_t>(node.constant.handle().identity()));
    if (node.kind == Node::Kind::Compute) {
      code_.push_back(static_cast<std::int64_t>(node.operation));
      for (const Counter operand : node.operands) spell(operand);
    }
    for (std::size_t edge = 0; edge < node.edgeCount(); ++edge) {
      if (body.contains(node.edges[edge].to)) {
        spell(node.edges[edge], withCosts);
      } else {
        code_.push_back(leavesLoop);
      }
    }
  }
  for (const Counter counter : counters_) code_.push_back(shape.isZero(head, counter) ? 1 : 0);
}

void LoopForm::spell(Counter counter) {
  const auto [known, isNew] = counterNumbers_.try_emplace(counter, std::ssize(counters_));
  if (isNew) counters_.push_back(counter);
  code_.push_back(known->second);
}

void LoopForm::spell(const Linear& linear) {
  code_.push_back(linear.constant);
  code_.push_back(std::ssize(linear.parts));
  for (const auto& [counter, factor] : linear.parts) {
    spell(counter);
    code_.push_back(factor);
  }
}

void LoopForm::spell(const Edge& edge, bool withCost) {
  const auto [target, isNew] = numbers_.try_emplace(edge.to, std::ssize(nodes_));
  if (isNew) nodes_.push_back(edge.to);
  code_.push_back(target->second);
  code_.push_back(std::ssize(edge.updates));
  // They are simultaneous, so they may go in the order of the counters' numbers.
  std::vector<std::pair<std::int64_t, const Update*>> updates;
  updates.reserve(edge.updates.size());
  for (const Update& update : edge.updates) {
    const auto known = counterNumbers_.find(update.counter);
    updates.emplace_back(known == counterNumbers_.end() ? std::ssize(counters_) : known->second,
                         &update);
  }
  std::ranges::sort(updates);
  for (const auto& [number, update] : updates) {
    spell(update->counter);
    spell(update->value);
  }
  if (withCost) spell(edge.cost);
}

}  // namespace ctchain::solver
