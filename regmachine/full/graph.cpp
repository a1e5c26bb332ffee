#include "regmachine/full/graph.hpp"

#include "core/run/budget.hpp"
#include "core/run/deep.hpp"

namespace ctchain::regmachine {
namespace {

using solver::Counter;
using solver::Edge;
using solver::Linear;
using solver::Node;
using solver::NodeId;
using solver::Operation;

Operation operationOf(Operator op) {
  switch (op) {
    case Operator::Multiply: return Operation::Product;
    case Operator::Divide: return Operation::Quotient;
    case Operator::Modulo: return Operation::Remainder;
    case Operator::Power: return Operation::Power;
    case Operator::Pair: return Operation::Pair;
    case Operator::First: return Operation::First;
    default: return Operation::Second;
  }
}

class Builder {
 public:
  /// Adds the nodes of the command at `label`, one of `size`, to `graph`.
  Builder(Graph& graph, std::size_t size, std::size_t variables, flow::Label label)
      : graph_(graph),
        size_(size),
        variables_(variables),
        label_(label),
        at_(idAt<NodeId>(indexOf(label))) {}

  void add(const flow::Goto& jump) { place({Node::Kind::Jump, {}, {finish(jump.to)}}); }
  void add(const Assign& assign) { add(assign, next(label_)); }

  void add(const Assign& assign, flow::Label following) {
    const Counter value = valueOf(assign.value, 0);
    Edge edge = finish(following);
    edge.updates.push_back({idAt<Counter>(indexOf(assign.target)), {0, {{value, 1}}}});
    place({Node::Kind::Jump, {}, {edge}});
  }

  void add(const Return& stop) {
    const Counter answer = valueOf(stop.value, 0);
    graph_.roles[indexOf(at_)].answer = answer;
    place(solver::stopNode(1));
  }

  void add(const Branch& branch) {
    const Operator op = branch.test.op;
    const Counter left = valueOf(branch.test.operands[0], 0);
    const Counter right = valueOf(branch.test.operands[1], 1);
    const bool isNegated =
        op == Operator::NotEqual || op == Operator::Less || op == Operator::Greater;
    const Edge yes = finish(isNegated ? branch.otherwise : branch.then);
    const Edge no = finish(isNegated ? branch.then : branch.otherwise);
    if (op == Operator::Equal || op == Operator::NotEqual) {
      const NodeId onwards = fresh();
      compare(left, right, no, {onwards});
      at_ = onwards;
    }
    const bool isAtLeast = op == Operator::GreaterOrEqual || op == Operator::Less;
    compare(isAtLeast ? left : right, isAtLeast ? right : left, no, yes);
  }

 private:
  /// The first `waiting` temporaries hold values that are still needed.
  Counter valueOf(const Expression& expression, std::size_t waiting) {
    poll();
    if (expression.isVariable()) return idAt<Counter>(indexOf(expression.variable));
    const Counter result = temporary(waiting);
    if (expression.isConstant()) {
      placeAndGoOn({.kind = Node::Kind::Load, .counter = result, .constant = expression.constant});
      return result;
    }
    const auto operand = [&](std::size_t index) {
      return deeper([&] { return valueOf(expression.operands[index], waiting + index); });
    };
    const Counter left = operand(0);
    compute(expression.op, left, expression.operands.size() > 1 ? operand(1) : left, result);
    return result;
  }

  void compute(Operator op, Counter left, Counter right, Counter result) {
    const auto giving = [&](Linear value) { return Edge{{}, {{result, std::move(value)}}}; };
    if (op == Operator::Add)
      return placeAndGoOn({Node::Kind::Jump, {}, {giving({0, {{left, 1}, {right, 1}}})}});
    if (op == Operator::Subtract) {
      return placeAndGoOn({.kind = Node::Kind::Compare,
                           .counter = left,
                           .edges = {giving({}), giving({0, {{left, 1}, {right, -1}}})},
                           .operands = {right}});
    }
    if (op != Operator::Multiply && op != Operator::Power && op != Operator::Pair) {
      const NodeId test = at_;
      placeAndGoOn({Node::Kind::Test, right});
      const NodeId failure = fresh();
      graph_.roles.back().failed = op;
      graph_.nodes[indexOf(test)].edges[0].to = failure;
    }
    placeAndGoOn({Node::Kind::Compute, result, {}, operationOf(op), {left, right}});
  }

  void compare(Counter left, Counter right, const Edge& ifLess, const Edge& otherwise) {
    place({Node::Kind::Compare, left, {ifLess, otherwise}, {}, {right}});
  }

  Edge finish(flow::Label to) {
    Edge edge{indexOf(to) < size_ ? idAt<NodeId>(indexOf(to)) : fresh(), {}, {1}};
    for (std::size_t index = 0; index < used_; ++index) edge.updates.push_back({temporary(index)});
    return edge;
  }

  Counter temporary(std::size_t index) {
    used_ = std::max(used_, index + 1);
    const std::size_t counter = variables_ + index;
    while (graph_.counters.size() <= counter) graph_.counters.emplace_back();
    return idAt<Counter>(counter);
  }

  /// A Stop at no cost, until another node is placed there.
  NodeId fresh() {
    if (graph_.nodes.size() == graph_.nodes.capacity())
      requireMemory(2 * graph_.nodes.size() * sizeof(Node));
    graph_.nodes.emplace_back();
    graph_.roles.push_back({label_});
    return idAt<NodeId>(graph_.nodes.size() - 1);
  }

  void place(Node node) { graph_.nodes[indexOf(at_)] = std::move(node); }

  void placeAndGoOn(Node node) {
    const NodeId onwards = fresh();
    for (Edge& edge : node.edges) edge.to = onwards;
    place(std::move(node));
    at_ = onwards;
  }

  Graph& graph_;
  std::size_t size_;
  std::size_t variables_;
  flow::Label label_;
  NodeId at_;
  std::size_t used_ = 0;
};

}  // namespace

Graph::Graph(std::vector<std::string> variables, std::size_t size)
    : solver::Graph{std::move(variables), {}}, size_(size), variables_(counters.size()) {
  requireMemory(size * sizeof(Node));
  nodes.resize(size);
  for (std::size_t index = 0; index < size; ++index) roles.push_back({idAt<flow::Label>(index)});
}

void Graph::place(flow::Label label, const Command& command) {
  std::visit([&](const auto& own) { Builder(*this, size_, variables_, label).add(own); }, command);
}

void Graph::place(flow::Label label, const Assign& assign, flow::Label following) {
  Builder(*this, size_, variables_, label).add(assign, following);
}

Graph graphOf(const Program& program) {
  Graph graph(program.variables, program.commands.size());
  for (std::size_t index = 0; index < program.commands.size(); ++index)
    graph.place(idAt<flow::Label>(index), program.commands[index]);
  return graph;
}

}  // namespace ctchain::regmachine
