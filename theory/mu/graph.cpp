#include "theory/mu/graph.hpp"

#include <algorithm>
#include <span>

#include "core/limits.hpp"
#include "core/run/budget.hpp"
#include "core/run/deep.hpp"
#include "regmachine/solver/model/thresholds.hpp"

namespace ctchain::mu {
namespace {

using solver::Counter;
using solver::Linear;
using solver::Node;
using solver::NodeId;
using Updates = std::vector<solver::Update>;
/// Each is a constant, or a counter plus a constant.
using Values = std::vector<Linear>;

Linear valueIn(Counter counter, std::int64_t added = 0) { return {added, {{counter, 1}}}; }

/// Counters are taken as from a stack, and all above its top are 0.
class Builder {
 public:
  explicit Builder(const Program& program)
      : program_(program), loop_(program.definitions.back().body) {}

  Graph build(std::size_t inputCount) && {
    at_ = newNode();
    Values inputs;
    while (inputs.size() < inputCount) inputs.push_back(valueIn(push()));
    Linear value = apply(loop_, inputs);
    graph_.answer = push();
    goOn({{graph_.answer, std::move(value)}});
    return std::move(graph_);
  }

 private:
  Linear apply(ExpressionId id, const Values& arguments) {
    poll(arguments.size() / 16 + 1);
    if (++written_ > maxProgramSize)
      throw Exhausted(Resource::Size, "the function is too large to write out");
    const Expression& expression = program_[id];
    if (expression.form < Form::Name) ++cost_;
    switch (expression.form) {
      case Form::Constant: return constant(expression.constant);
      case Form::Successor: return {arguments[0].constant + 1, arguments[0].parts};
      case Form::Projection: return arguments[expression.index];
      case Form::Name:
        return deeper(
            [&] { return apply(program_.definitions[expression.index].body, arguments); });
      case Form::Composition: return deeper([&] { return compose(expression, arguments); });
      default: break;
    }
    const ExpressionId outer = std::exchange(loop_, id);
    const Linear value = deeper([&] {
      return expression.form == Form::Recursion ? recurse(expression, arguments)
                                                : minimise(expression, arguments);
    });
    loop_ = outer;
    return value;
  }

  Linear constant(const Natural& value) {
    if (value <= solver::thresholds.largestPlainConstant)
      return {static_cast<std::int64_t>(value.small())};
    const Counter counter = push();
    const NodeId load = std::exchange(at_, newNode());
    node(load) = {.kind = Node::Kind::Load,
                  .counter = counter,
                  .edges = {solver::Edge{at_}},
                  .constant = value};
    return valueIn(counter);
  }

  Linear compose(const Expression& expression, const Values& arguments) {
    const std::size_t base = top_;
    Values inner;
    for (const ExpressionId operand : std::span(expression.operands).subspan(1))
      inner.push_back(apply(operand, arguments));
    Linear value = apply(expression.operands[0], inner);
    if (top_ <= base + 1) return value;
    goOn(popTo(base + 1, {{idAt<Counter>(base), std::move(value)}}));
    return valueIn(idAt<Counter>(base));
  }

  Linear recurse(const Expression& expression, Values others) {
    Linear turns = takeOwn(program_.family, others);
    const Counter value = push();
    const Counter y = push();
    const Counter left = push();
    const std::size_t base = top_;
    Linear first = apply(expression.operands[0], others);
    const NodeId head = goOn(popTo(base, {{value, std::move(first)}, {left, std::move(turns)}}));
    const NodeId body = at_ = newNode();
    Linear next = apply(expression.operands[1],
                        withOwn(program_.family, others, {valueIn(y), valueIn(value)}));
    node(at_) = {Node::Kind::Jump,
                 {},
                 {edgeTo(head, popTo(base, {{value, std::move(next)}, {y, valueIn(y, 1)}}))}};
    at_ = newNode();
    node(head) = {Node::Kind::Test,
                  left,
                  {edgeTo(at_, popTo(base - 2, {})), edgeTo(body, {{left, valueIn(left, -1)}})}};
    return valueIn(value);
  }

  Linear minimise(const Expression& expression, const Values& others) {
    const Counter y = push();
    const Counter tested = push();
    const std::size_t base = top_;
    const NodeId head = goOn({});
    Linear value = apply(expression.operands[0], withOwn(program_.family, others, {valueIn(y)}));
    const NodeId test = goOn(popTo(base, {{tested, std::move(value)}}));
    at_ = newNode();
    node(test) = {Node::Kind::Test,
                  tested,
                  {edgeTo(at_, {}), edgeTo(head, popTo(base - 1, {{y, valueIn(y, 1)}}))}};
    return valueIn(y);
  }

  Counter push() {
    if (top_ == graph_.counters.size()) graph_.counters.emplace_back();
    return idAt<Counter>(top_++);
  }

  /// Adds the clearing of the counters that are given up.
  Updates popTo(std::size_t top, Updates updates) {
    while (top_ > top) updates.push_back({idAt<Counter>(--top_)});
    return updates;
  }

  /// It pays for the steps since the last edge.
  solver::Edge edgeTo(NodeId to, Updates updates) {
    return {to, std::move(updates), {std::exchange(cost_, 0)}};
  }

  NodeId goOn(Updates updates) {
    const NodeId from = std::exchange(at_, newNode());
    node(from) = {Node::Kind::Jump, {}, {edgeTo(at_, std::move(updates))}};
    return at_;
  }

  /// A Stop at no cost, until another node is put there.
  NodeId newNode() {
    if (graph_.nodes.size() == maxProgramSize / 16)
      throw Exhausted(Resource::Size, "the function is too large to write out");
    graph_.nodes.emplace_back();
    graph_.origins.push_back(loop_);
    return idAt<NodeId>(graph_.nodes.size() - 1);
  }

  Node& node(NodeId id) { return graph_.nodes[indexOf(id)]; }

  const Program& program_;
  Graph graph_;
  ExpressionId loop_;
  NodeId at_{};
  std::size_t top_ = 0;
  std::int64_t cost_ = 0;
  std::size_t written_ = 0;
};

}  // namespace

Graph graphOf(const Program& program, std::size_t inputCount) {
  return Builder(program).build(inputCount);
}

}  // namespace ctchain::mu
