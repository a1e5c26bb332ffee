#include "regmachine/solver/check/checker.hpp"

#include <algorithm>

#include "core/run/budget.hpp"

namespace ctchain::solver::check {
namespace {

template <class Check>
bool passes(Check&& check) {
  try {
    check();
    return true;
  } catch (const Unconfirmed&) {
    return false;
  } catch (const Exhausted& error) {
    if (error.resource != Resource::Size) throw;
    return false;
  }
}

}  // namespace

Checker::Checker(const Context& context, NodeId origin)
    : context_(context), origin_(origin), known_(context.graph.counters.size()) {}

void Checker::assume(std::span<const Term> guards) {
  for (const Term guard : guards) known_.assume(readWhole(guard, start_));
}

bool Checker::provesEqual(Term one, Term other) {
  return known_.provesEqual(read(one, start_), read(other, start_));
}

void Checker::confirm(const Path& path) {
  require(path.origin == origin_, "the path begins elsewhere");
  assume(path.guards);
  State state;
  Sum cost;
  NodeId node = origin_;
  Path::End end = Path::End::Open;
  for (const Leg& leg : path.legs) {
    require(end == Path::End::Open, "the path goes on after its end");
    if (leg.rule != nullptr) {
      require(leg.rule->head == node, "a rule belongs to another loop");
      requireZeros(node, state);
      if (leg.rule->original != nullptr) {
        useOriginal(leg, state, cost);
      } else {
        useRule(*leg.rule, leg.turns, {&state}, state, cost);
      }
      if (leg.rule->limits.empty()) end = Path::End::Endless;
    } else {
      if (context_.graph[node].kind == Node::Kind::Stop) end = Path::End::Stopped;
      const NodeId next = takeEdge(context_.graph[node], leg.edge, state, cost);
      if (end == Path::End::Open) node = next;
    }
  }
  require(node == path.node && end == path.end, "the path ends elsewhere");
  require(!context_.withCosts || known_.provesEqual(read(path.cost, start_), cost),
          "the path has another cost");
  if (end == Path::End::Endless) return;
  // The next path takes these for granted, so the shape's analysis need not be trusted.
  requireZeros(node, state);
  requireSame(path, start_, state);
}

NodeId Checker::takeEdge(const Node& node, std::size_t index, State& state, Sum& cost) {
  require(index < std::max<std::size_t>(node.edgeCount(), 1), "there is no such edge");
  if (node.branches()) {
    const Sum excess = valueOf(node.counter, state) -
                       (node.kind == Node::Kind::Test ? 1 : valueOf(node.operands[0], state));
    // Counters are whole, even where their formulas have fractions.
    require(known_.proves(index == 1 ? excess : Sum(-1) - Sum(excess).tightened()),
            "a test may go the other way");
    if (node.kind == Node::Kind::Test && index == 0) state[node.counter] = {};
  } else if (node.kind == Node::Kind::Load) {
    state[node.counter] = known_.constant(node.constant);
  } else if (node.kind == Node::Kind::Compute) {
    state[node.counter] =
        apply(node.operation, valueOf(node.operands[0], state), valueOf(node.operands[1], state));
  }
  const Edge& edge = node.edges[index];
  if (context_.withCosts) cost.add(valueOf(edge.cost, state));
  std::vector<Sum> values;
  values.reserve(edge.updates.size());
  for (const Update& update : edge.updates) values.push_back(valueOf(update.value, state));
  for (std::size_t at = 0; at < values.size(); ++at)
    state[edge.updates[at].counter] = std::move(values[at]);
  return edge.to;
}

// The other counters play no part in either loop, so the original may take them all to be 0.
void Checker::useOriginal(const Leg& leg, State& state, Sum& cost) {
  const Rule& copy = *leg.rule;
  const Rule& original = *copy.original;
  require(original.original == nullptr && original.form != nullptr && copy.form != nullptr &&
              original.form->nodes().front() == original.head &&
              copy.form->nodes().front() == copy.head &&
              original.form->code() == copy.form->code() &&
              original.limits.empty() == copy.limits.empty(),
          "a rule is copied from a loop of another form");
  const std::vector<Counter>& here = copy.form->counters();
  const std::vector<Counter>& there = original.form->counters();
  State renamed;
  for (std::size_t at = 0; at < here.size(); ++at) renamed[there[at]] = valueOf(here[at], state);
  useRule(original, leg.turns, {.state = &renamed, .isClosed = true}, renamed, cost);
  require(renamed.size() == there.size(), "a rule changes a counter outside its loop");
  for (std::size_t at = 0; at < here.size(); ++at) state[here[at]] = std::move(renamed[there[at]]);
}

void Checker::useRule(const Rule& rule, Term claimedTurns, Scope here, State& state, Sum& cost) {
  for (const Term guard : rule.guards)
    require(known_.proves(read(guard, here)), "a rule's guard may not hold");
  if (rule.limits.empty()) return;
  const Sum turns = read(claimedTurns, start_);
  for (const Term term : rule.limits) {
    Sum limit = read(term, here);
    require(known_.proves(limit - turns), "a loop may pass its limit");
    if (!here.turns && known_.proves(turns - limit)) here.turns = std::move(limit);
  }
  require(here.turns.has_value(), "a loop's turns may not be a natural number");
  if (context_.withCosts) cost.add(read(rule.cost, here));
  for (auto& [counter, value] : after(rule, here)) state[counter] = std::move(value);
}

Checker::State Checker::after(const Rule& rule, Scope& scope) {
  State state;
  for (const auto& [counter, value] : rule.effect)
    state[counter] = known_.normal(read(value, scope));
  return state;
}

void Checker::requireZeros(NodeId node, const State& state) {
  poll(context_.graph.counters.size() / 64);
  for (std::size_t index = 0; index < context_.graph.counters.size(); ++index) {
    const auto counter = idAt<Counter>(index);
    require(
        !context_.shape.isZero(node, counter) || known_.provesEqual(valueOf(counter, state), {}),
        "a counter may not be 0");
  }
}

/// The path's counters, read in `scope`, must be the expected ones.
void Checker::requireSame(const Path& path, Scope& scope, const State& expected) {
  for (std::size_t index = 0; index < context_.graph.counters.size(); ++index) {
    const auto counter = idAt<Counter>(index);
    const Term term = path.counters[index];
    const bool isUntouched = !expected.contains(counter) && !scope.state->contains(counter) &&
                             context_.terms.asAtom(term) == Algebra::atomOf(counter);
    require(isUntouched || known_.provesEqual(read(term, scope), valueOf(counter, expected)),
            "a counter may have another value");
  }
}

void Checker::confirm(const Rule& rule, const Path& turn) {
  const auto isEdge = [](const Leg& leg) { return leg.rule == nullptr; };
  require(rule.head == origin_ && turn.origin == origin_ && turn.node == origin_ &&
              turn.end == Path::End::Open &&
              std::any_of(turn.legs.begin(), turn.legs.end(), isEdge),
          "the path is no turn of this loop");
  for (const Term guard : rule.guards) known_.assume(read(guard, start_));
  std::vector<Sum> limits;
  limits.reserve(rule.limits.size());
  for (const Term limit : rule.limits) limits.push_back(readNatural(limit, start_));

  Scope noTurns{&unchanged_, Sum()};
  for (const auto& [counter, value] : after(rule, noTurns))
    require(known_.provesEqual(value, valueOf(counter, unchanged_)), "no turns change a counter");
  require(known_.provesEqual(read(rule.cost, noTurns), {}), "no turns have a cost");

  const Sum k = Sum::of({turnNumber});
  for (const Sum& limit : limits) known_.assume(limit - k - 1);
  Scope kTurns{&unchanged_, k};
  Scope oneMore{&unchanged_, k + 1};
  const State present = after(rule, kTurns);
  const State following = after(rule, oneMore);
  // By the hypothesis these are the values of counters.
  for (const auto& [counter, value] : present) known_.assume(value);
  Scope now{&present};
  Scope next{&following};
  for (const Term guard : turn.guards) {
    const Sum value = read(guard, now);
    const auto neverFalls = [&] {
      return known_.proves(read(guard, start_)) && known_.proves(read(guard, next) - value);
    };
    require(known_.proves(value) || neverFalls(), "a turn's guard may fail within the limits");
    known_.assume(value);
  }
  requireSame(turn, now, following);
  require(!context_.withCosts || known_.provesEqual(read(rule.cost, kTurns) + read(turn.cost, now),
                                                    read(rule.cost, oneMore)),
          "a turn has another cost");
}

bool confirms(const Context& context, const Path& path) {
  return passes([&] { Checker(context, path.origin).confirm(path); });
}

bool confirms(const Context& context, const Rule& rule, const Path& turn) {
  return confirms(context, turn) &&
         passes([&] { Checker(context, rule.head).confirm(rule, turn); });
}

bool staysWithin(const Graph& graph, const Path& turn, const LoopForm& form) {
  const auto isInside = [&](NodeId node) { return form.has(node); };
  NodeId node = turn.origin;
  for (const Leg& leg : turn.legs) {
    if (leg.rule == nullptr) node = graph[node].edges[leg.edge].to;
    const bool stays =
        leg.rule == nullptr
            ? isInside(node)
            : leg.rule->form != nullptr && std::ranges::all_of(leg.rule->form->nodes(), isInside);
    if (!stays) return false;
  }
  return turn.origin == form.nodes().front();
}

}  // namespace ctchain::solver::check
