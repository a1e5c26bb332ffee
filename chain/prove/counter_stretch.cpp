#include "chain/prove/counter_stretch.hpp"

#include "core/run/budget.hpp"

namespace ctchain::chain {
namespace {

using solver::Counter;
using solver::Move;
using solver::NodeId;
using solver::Path;
using solver::Term;

constexpr std::size_t movesPerNode = 200;
constexpr std::size_t maxUnsolvedTurns = 16;

struct Question {
  Term condition;
};

void confirm(bool follows) { require(follows, "the checker cannot follow the solver's argument"); }

}  // namespace

CounterStretch::CounterStretch(const solver::Graph& whole, NodeId start, const Entries& entries,
                               bool mayBeEmpty)
    : nodes_{start} {
  std::unordered_map<NodeId, NodeId> nodeNumbers{{start, NodeId{}}};
  for (std::size_t next = 0; next < nodes_.size(); ++next) {
    poll();
    const bool isEnd =
        (next > 0 || mayBeEmpty) && entries.contains(idAt<flow::Label>(indexOf(nodes_[next])));
    solver::Node node = isEnd ? solver::stopNode(0) : whole[nodes_[next]];
    isEntry_.push_back(isEnd);
    if (node.branches()) node.counter = include(node.counter);
    if (node.kind == solver::Node::Kind::Compare) node.operands[0] = include(node.operands[0]);
    for (std::size_t index = 0; index < node.edgeCount(); ++index) {
      solver::Edge& edge = node.edges[index];
      const auto [number, isNew] = nodeNumbers.try_emplace(edge.to, idAt<NodeId>(nodes_.size()));
      if (isNew) nodes_.push_back(edge.to);
      edge.to = number->second;
      for (solver::Update& update : edge.updates) {
        update.counter = include(update.counter);
        for (solver::Linear::Part& part : update.value.parts) part.counter = include(part.counter);
      }
    }
    graph_.nodes.push_back(std::move(node));
  }
}

Counter CounterStretch::include(Counter counter) {
  const auto [entry, isNew] = numbers_.try_emplace(counter, idAt<Counter>(counters_.size()));
  if (isNew) {
    counters_.push_back(counter);
    graph_.counters.emplace_back();
  }
  return entry->second;
}

std::optional<Counter> CounterStretch::find(Counter counter) const {
  const auto found = numbers_.find(counter);
  return found == numbers_.end() ? std::nullopt : std::optional(found->second);
}

bool CounterStretch::Exit::holds(Term condition) const {
  const Term simplified = path.facts.simplify(condition);
  const std::optional<bool> answer = path.facts.decide(simplified);
  if (!answer) throw Question{solver::inLowestTerms(algebra, simplified)};
  confirm(checker.proves(*answer ? condition
                                 : negation(algebra, solver::inLowestTerms(algebra, condition))));
  if (script != nullptr) script->claimCondition(algebra, path, condition, *answer);
  return *answer;
}

bool CounterStretch::Exit::areEqual(Term one, Term other) const {
  if (script != nullptr) script->claimEqual(algebra, path, one, other);
  const Term difference = path.facts.simplify(algebra.subtract(one, other));
  return path.facts.entails(difference) && path.facts.entails(algebra.scale(difference, -1)) &&
         checker.provesEqual(one, other);
}

void CounterStretch::explore(const std::vector<bool>& startsZero, SmtScript* script,
                             const std::function<void(const Exit&)>& check) const {
  const solver::Shape shape(graph_, startsZero);
  solver::Walker walker(graph_, shape, false);
  solver::Algebra& algebra = walker.algebra();
  std::vector<Path> pending{walker.startAt(NodeId{})};
  for (std::size_t index = 0; index < startsZero.size(); ++index) {
    if (const Term value = pending.back().counters[index];
        startsZero[index] && value != solver::zero)
      walker.assume(pending.back(), algebra.scale(value, -1));
  }
  const auto split = [&](const Path& path, Term condition) {
    for (const Term side : {condition, negation(algebra, condition)})
      walker.assume(pending.emplace_back(path), side);
  };
  std::size_t movesLeft = movesPerNode * graph_.nodes.size();
  while (!pending.empty()) {
    Path path = std::move(pending.back());
    pending.pop_back();
    solver::check::Checker checker(walker.context(), path.origin);
    if (path.facts.isContradictory()) {
      checker.assume(path.guards);
      confirm(checker.proves(algebra.integer(-1)));
      if (script != nullptr) script->claimImpossible(algebra, path);
      continue;
    }
    Move move{Move::Kind::Edge};
    while (path.end == Path::End::Open && move.kind != Move::Kind::Fork) {
      require(movesLeft-- > 0 && path.returns.size() <= maxUnsolvedTurns,
              "the stretch has a loop that no rule solves");
      const std::optional<Path> before = script != nullptr ? std::optional(path) : std::nullopt;
      move = walker.advance(path);
      if (script != nullptr) script->claimMove(algebra, graph_, *before, move, path);
    }
    if (move.kind == Move::Kind::Fork) {
      split(path, move.condition);
      continue;
    }
    checker.confirm(path);
    try {
      const bool ends = path.end == Path::End::Stopped;
      check({algebra, checker, path,
             ends ? std::optional(nodes_[indexOf(path.node)]) : std::nullopt,
             ends && isEntry_[indexOf(path.node)], script});
    } catch (const Question& question) {
      split(path, question.condition);
    }
  }
}

}  // namespace ctchain::chain
