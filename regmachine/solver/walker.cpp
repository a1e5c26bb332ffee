#include "regmachine/solver/walker.hpp"

#include <algorithm>

namespace ctchain::solver {
namespace {

Move fork(Term condition, bool compares = false) { return {Move::Kind::Fork, condition, compares}; }

}  // namespace

Walker::Walker(const Graph& graph, const Shape& shape, bool withCosts)
    : graph_(graph), shape_(shape), withCosts_(withCosts), algebra_(graph.counters.size()) {}

Path Walker::startAt(NodeId node) {
  Path path{.origin = node, .node = node, .facts = Facts(algebra_)};
  for (std::size_t index = 0; index < graph_.counters.size(); ++index) {
    const auto counter = idAt<Counter>(index);
    path.counters.push_back(shape_.isZero(node, counter) ? zero : algebra_.variable(counter));
  }
  return path;
}

void Walker::assume(Path& path, Term condition) {
  path.guards.push_back(condition);
  if (!path.facts.assume(condition)) return;
  for (Term& value : path.counters) {
    if (value != zero) value = path.facts.simplify(value);
  }
}

Move Walker::advance(Path& path) {
  if (shape_.grows()) shape_.reach(path.node);
  if (shape_.grows() ? hasRules(path.node) : shape_.isHead(path.node)) {
    const std::deque<Rule>& rules = rulesAt(path.node);
    for (; path.rulesTried < rules.size(); ++path.rulesTried) {
      if (const auto move = tryRule(path, rules[rules.size() - 1 - path.rulesTried])) return *move;
    }
  }
  return takeEdge(path);
}

std::optional<Move> Walker::tryRule(Path& path, const Rule& rule) {
  Substitution here{path.counters, {}};
  const auto instance = [&](Term term) {
    return path.facts.simplify(algebra_.substitute(term, here));
  };
  // A guard may make sense only if those before it hold, but one that is false settles the matter.
  std::optional<Term> open;
  for (const Term guard : rule.guards) {
    const Term condition = instance(guard);
    const std::optional<bool> holds = path.facts.decide(condition);
    if (holds == false) return std::nullopt;
    if (!holds && !open) open = inLowestTerms(algebra_, condition);
  }
  if (open) return fork(*open);
  if (rule.limits.empty()) {
    path.legs.push_back({.rule = &rule});
    path.end = Path::End::Endless;
    return Move{.kind = Move::Kind::Forever, .rule = &rule};
  }

  Term turns = instance(rule.limits.front());
  Term least = rule.limits.front();
  for (std::size_t index = 1; index < rule.limits.size(); ++index) {
    const Term limit = instance(rule.limits[index]);
    const Term excess = algebra_.subtract(limit, turns);
    if (path.facts.entails(excess)) continue;
    if (!path.facts.entails(algebra_.scale(excess, -1)))
      return fork(inLowestTerms(algebra_, excess), true);
    turns = limit;
    least = rule.limits[index];
  }
  if (turns == zero) return std::nullopt;

  // x DIV 2^second(x) is seen to be odd only if the exponent is still written so.
  here.atoms = {
      {algebra_.turnsAtom(), rule.isGeometric ? algebra_.substitute(least, here) : turns}};
  std::vector<Term> values;
  values.reserve(rule.effect.size());
  for (const Assignment& change : rule.effect) values.push_back(instance(change.value));
  if (withCosts_) path.cost = algebra_.add(path.cost, algebra_.substitute(rule.cost, here));
  for (std::size_t index = 0; index < values.size(); ++index) {
    path.counters[indexOf(rule.effect[index].counter)] = values[index];
  }
  ++path.rulesTried;
  path.legs.push_back({.rule = &rule, .turns = turns});
  return Move{.kind = Move::Kind::Loop, .rule = &rule, .turns = turns};
}

/// What must hold for a branch to take edges[1].
Term Walker::conditionOf(const Node& node, const Path& path) {
  const Term value = path.counters[indexOf(node.counter)];
  if (node.kind == Node::Kind::Test) return inLowestTerms(algebra_, algebra_.plus(value, -1));
  return inLowestTerms(algebra_,
                       algebra_.subtract(value, path.counters[indexOf(node.operands[0])]));
}

Move Walker::takeEdge(Path& path) {
  const Node& node = graph_[path.node];
  std::size_t taken = 0;
  const auto tidy = [&](Term value) {
    return algebra_.isGround(value) ? algebra_.tidy(value) : value;
  };
  if (node.kind == Node::Kind::Compare ||
      (node.kind == Node::Kind::Test && path.counters[indexOf(node.counter)] != zero)) {
    const Term condition = conditionOf(node, path);
    const std::optional<bool> holds = path.facts.decide(condition);
    if (!holds) return fork(condition, node.kind == Node::Kind::Compare);
    taken = *holds ? 1 : 0;
    if (!*holds && node.kind == Node::Kind::Test) path.counters[indexOf(node.counter)] = zero;
  } else if (node.assigns()) {
    // Its edge has no updates and no cost, so nothing below can throw.
    path.counters[indexOf(node.counter)] =
        node.kind == Node::Kind::Load
            ? algebra_.constant(node.constant)
            : path.facts.simplify(algebra_.apply(node.operation,
                                                 path.counters[indexOf(node.operands[0])],
                                                 path.counters[indexOf(node.operands[1])]));
  }
  const Edge& edge = node.edges[taken];
  std::vector<Term> values;
  values.reserve(edge.updates.size());
  for (const Update& update : edge.updates)
    values.push_back(tidy(algebra_.valueOf(update.value, path.counters)));
  if (withCosts_) path.cost = algebra_.add(path.cost, algebra_.valueOf(edge.cost, path.counters));
  path.legs.push_back({taken});
  if (node.kind == Node::Kind::Stop) {
    path.end = Path::End::Stopped;
    return {Move::Kind::Stop};
  }
  for (std::size_t index = 0; index < values.size(); ++index) {
    path.counters[indexOf(edge.updates[index].counter)] = values[index];
  }
  if (shape_.isBackEdge(path.node, edge.to)) path.returns.push_back(edge.to);
  path.node = edge.to;
  path.rulesTried = 0;
  return {.kind = Move::Kind::Edge, .edge = taken};
}

}  // namespace ctchain::solver
